package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"shufflescope/model"
)

// An Item is one in a cache, as a policy sees it.
type Item struct {
	ID int // D, or from 1 to n−1
	// Arrived is the round in which the node got it, or 0. Receiving it again does not
	// renew it. Within a round the cache's order tells more: items that came together, or
	// were there at round 0, are in random order, and d is the origin's newest.
	Arrived int
	// Sent and Received say what happened to it in this exchange. They are for Drop.
	Sent, Received bool
}

// A Turn is one node's part in an exchange, as a policy sees it.
type Turn struct {
	Node, Partner int
	Calls         bool // whether Node made the call
	Round         int
	Params        model.Params
	Rand          *rand.Rand
	State         []int64 // the numbers that Node keeps, as Rival.State says; they may be changed
}

// sample moves so many uniformly chosen items to the front, and returns them.
func (t Turn) sample(items []Item, count int) []Item {
	for i := range count {
		other := i + t.Rand.IntN(len(items)-i)
		items[i], items[other] = items[other], items[i]
	}
	return items[:count]
}

// A fact about an item holds for the length of one turn.
type fact uint8

const (
	isHeld fact = 1 << iota
	isSent
	isReceived
	isDropped
)

func (p *policyRun) turn(node, partner int, calls bool) Turn {
	p.acting = node
	return Turn{
		Node: node, Partner: partner, Calls: calls, Round: p.counts.Round,
		Params: p.config.Params, Rand: p.rand, State: p.stateOf(node),
	}
}

// send asks the policy what a node sends, and lists that in ids.
func (p *policyRun) send(t Turn, ids []int32) []int32 {
	cache, choose := p.cache(t.Node), p.rival.Send
	if choose == nil {
		choose = sendAny
	}
	for _, e := range cache {
		p.facts[e.id] = isHeld
	}
	chosen := choose(t, p.show(cache))
	if len(chosen) > t.Params.Sent {
		panic(mistake(fmt.Sprintf("it sends %d items, but s is %d", len(chosen), t.Params.Sent)))
	}
	ids = ids[:0]
	for _, item := range chosen {
		p.mark(item.ID, isSent, "sends")
		ids = append(ids, int32(item.ID))
	}
	for _, e := range cache {
		p.facts[e.id] = 0
	}
	p.counts.Sent += int64(len(ids))
	p.charge(t.Node, len(ids))
	return ids
}

// receive adds the new items to a node's cache, and has the policy drop the excess.
func (p *policyRun) receive(t Turn, sent, received []int32) {
	all := append(p.merged[:0], p.cache(t.Node)...)
	for _, e := range all {
		p.facts[e.id] = isHeld
	}
	for _, id := range sent {
		p.facts[id] |= isSent
	}
	old := len(all)
	for _, id := range received {
		if p.facts[id] == 0 { // it takes a random place among the new ones
			all = append(all, entry{id, int32(t.Round)})
			last, place := len(all)-1, old+p.rng.IntN(len(all)-old)
			all[last], all[place] = all[place], all[last]
		}
		p.facts[id] |= isHeld | isReceived
	}
	if len(all) > t.Params.Cache {
		p.drop(t, all)
	}
	p.holds[t.Node] = 0
	if p.facts[D]&(isHeld|isDropped) == isHeld {
		p.holds[t.Node] = 1
	}
	kept := p.cache(t.Node)[:0]
	for _, e := range all {
		if p.facts[e.id]&isDropped == 0 {
			kept = append(kept, e)
		}
		p.facts[e.id] = 0
	}
	p.sizes[t.Node], p.merged = int32(len(kept)), all
}

func (p *policyRun) drop(t Turn, all []entry) {
	choose, excess := p.rival.Drop, len(all)-t.Params.Cache
	if choose == nil {
		choose = dropSent
	}
	chosen := choose(t, p.show(all), excess)
	if len(chosen) < excess {
		const format = "it overfills the cache: it drops %d of %d items, but c is %d"
		panic(mistake(fmt.Sprintf(format, len(chosen), len(all), t.Params.Cache)))
	}
	for _, item := range chosen {
		p.mark(item.ID, isDropped, "drops")
	}
	if len(chosen) > excess {
		const format = "it drops %d items where the excess is %d; Drop returns the items to give up"
		panic(mistake(fmt.Sprintf(format, len(chosen), excess)))
	}
}

// show copies entries for the policy.
func (p *policyRun) show(entries []entry) []Item {
	p.shown = slices.Grow(p.shown[:0], len(entries))[:len(entries)]
	for i, e := range entries {
		facts := p.facts[e.id]
		p.shown[i] = Item{int(e.id), int(e.arrived), facts&isSent != 0, facts&isReceived != 0}
	}
	return p.shown
}

// mark notes that the policy has chosen an item, which it must hold, and choose only once.
func (p *policyRun) mark(id int, chosen fact, verb string) {
	switch {
	case id < 0 || id >= len(p.facts) || p.facts[id]&isHeld == 0:
		panic(mistake(fmt.Sprintf("it %s item %d, which the node does not hold", verb, id)))
	case p.facts[id]&chosen != 0:
		panic(mistake(fmt.Sprintf("it %s item %d twice", verb, id)))
	}
	p.facts[id] |= chosen
}
