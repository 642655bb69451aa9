package engine

import (
	"cmp"
	"context"
	"math/bits"

	"shufflescope/engine/internal/random"
)

// NewTracers starts a Word that stays true to the protocol where the model does
// not: see Config.ModelDoubt. It costs little more than one run of the protocol.
// ctx and progress are as for New.
//
// The shuffle treats all items alike. So one real run is played without d, and each
// of its exchanges tells what the chances of being sent and dropped would be for
// any item in those two caches. The lanes toss their coins with these chances. Their
// d is a tracer: it takes no room, and the real run knows nothing of it.
func NewTracers(ctx context.Context, config Config, lanes int, progress func(done float64)) (*Word, error) {
	if err := cmp.Or(checkLanes(lanes), config.Validate(Tracer)); err != nil {
		return nil, err
	}
	const standIns = 2
	s, err := startWithoutD(ctx, config, standIns, progress)
	if err != nil {
		return nil, err
	}
	w := newWord(&s.world, lanes)
	w.carrier = &carrier{protocol: s.protocol, ownLosses: config.allowsOwnLosses()}
	return w, nil
}

// Drops counts, over all lanes and since round 0, the times that a node sent a
// tracer without receiving it, and how often it then dropped it. Their ratio is the
// measured P_drop. Both are 0 in a word of the model.
func (w *Word) Drops() (dropped, chances int64) {
	if w.carrier == nil {
		return 0, 0
	}
	return w.carrier.dropped, w.carrier.dropChances
}

// A carrier is the real run on which tracers ride.
type carrier struct {
	*protocol
	ownLosses            bool // or else the lanes lose the messages that the real run loses
	dropped, dropChances int64
}

// allowsOwnLosses reports that each lane may toss for its own lost messages, which makes
// a word worth two or three times as many runs. It is not exact: a lost reply that copies
// d also leaves the two caches alike, and the real run knows only of its own. The error
// grows with the loss and with s/c, to 0.07 in the share of deaths on a ring with 10% and
// s = 0.9·c, and it is 0.02 in coverage under churn. Within these bounds it is about 0.005.
func (c *Config) allowsOwnLosses() bool {
	const mostLoss = 0.05
	return c.Loss > 0 && c.Loss <= mostLoss && 2*c.Params.Sent <= c.Params.Cache && c.Churn == 0 && !c.hasRates()
}

// hasOwnChurn is true in the first few rounds, while the lanes crowd on a few nodes and
// one newcomer would end most of them at once. Churn then spares the nodes that have
// tracers, and each lane tosses for its own death. That makes a word worth two to eight times
// as many runs. The real run lacks a few newcomers, which the limit keeps from mattering.
func (c *carrier) hasOwnChurn(round int) bool {
	const mostRounds, mostChance = 8, 0.016
	return c.config.Churn > 0 && round <= mostRounds && float64(round)*c.config.Churn <= mostChance
}

func (c *carrier) churnLanes(holds []uint64, luck random.Stream) random.Stream {
	var d dice
	for node, lanes := range holds {
		if lanes != 0 {
			luck = d.roll(luck)
			holds[node] &^= d.toss(d.round(c.config.Churn, 0))
		}
	}
	return luck
}

func (c *carrier) playRound(holds []uint64, empty func(node int)) {
	c.spared = nil
	if c.hasOwnChurn(c.counts.Round + 1) {
		c.spared = holds
	}
	rng := c.beginRound(empty)
	luck := c.churnLanes(c.spared, c.config.stream(c.counts.Round, random.Tracers))
	for i, contact := range c.contacts {
		if i%exchangeStride == 0 && c.halt.called() {
			return
		}
		c.prefetch(i)
		a, b, fate := contact.from(), contact.to(), c.fate(i)
		arrives := fate == Delivered && c.load == nil || c.account(a, b, fate)
		traced := holds[a]|holds[b] != 0
		if !arrives && (!traced || !c.ownLosses || (c.states[a]|c.states[b])&Down != 0) {
			continue
		}
		heldA, heldB := c.store.Size(a), c.store.Size(b)
		rng = c.rehearse(a, b, fate, rng)
		if traced {
			luck = c.follow(holds, contact, fate, heldA, heldB, luck)
		}
	}
}

// rehearse plays a whole exchange, since lanes need its counts even if the real
// run lost a message. A stand-in takes the place of a node that must not change.
func (c *carrier) rehearse(a, b int, fate Fate, rng random.Stream) random.Stream {
	standIn := len(c.states)
	if fate != Delivered {
		c.store.Copy(standIn, a)
		a = standIn
	}
	if fate == RequestLost {
		c.store.Copy(standIn+1, b)
		b = standIn + 1
	}
	_, sent, rng := c.store.Exchange(a, b, false, rng)
	if fate != RequestLost {
		c.counts.Sent += int64(sent)
	}
	return rng
}

// follow takes the lanes through the exchange that was just rehearsed, between
// caches that held so many items.
func (c *carrier) follow(holds []uint64, at contact, fate Fate, heldA, heldB int, luck random.Stream) random.Stream {
	overlap, p := c.store.Overlap(), &c.config.Params
	sentA, sentB := min(p.Sent, heldA), min(p.Sent, heldB)
	onlyFromB := overlap.OnlyFromA - sentA + sentB

	var d dice
	luck = d.roll(luck)
	a, b := holds[at.from()], holds[at.to()]
	fromA := a & d.toss(d.round(c.selectChance(heldA), 0))
	fromB := b & bits.RotateLeft64(d.toss(d.round(c.selectChance(heldB), 1)), 8)
	dropA := d.toss(d.round(dropChance(sentA, overlap.OnlyFromA, heldA+overlap.NewToA-p.Cache), 2))
	dropB := d.toss(d.round(dropChance(sentB, onlyFromB, heldB+overlap.NewToB-p.Cache), 3))
	lostA := fromA &^ fromB & bits.RotateLeft64(dropA, 16)
	lostB := fromB &^ fromA & bits.RotateLeft64(dropB, 16)
	c.dropChances += int64(bits.OnesCount64(fromA ^ fromB))
	c.dropped += int64(bits.OnesCount64(lostA | lostB))

	var stillA, stillB uint64 // the lanes in which a lost message leaves the node as it was
	if c.ownLosses {
		stillB = bits.RotateLeft64(d.toss(d.round(c.config.Loss, 4)), 24)
		stillA = bits.RotateLeft64(d.toss(d.round(c.config.Loss, 5)), 32) | stillB
	} else if fate == ReplyLost {
		stillA = ^uint64(0)
	}
	holds[at.from()] = a&stillA | (a|fromB)&^lostA&^stillA
	holds[at.to()] = b&stillB | (b|fromA)&^lostB&^stillB
	return luck
}

// selectChance is P_select for a cache of so many items. The tracer stands in for
// one of them. But a cache that a short warm-up, or c = n, has left with room would
// have d beside the others. Not so a newcomer's, which full messages have filled.
func (c *carrier) selectChance(held int) float64 {
	p := &c.config.Params
	if held < p.Cache && (c.config.Churn == 0 || p.Cache == p.Items) {
		held++
	}
	if held <= p.Sent {
		return 1
	}
	return float64(p.Sent) / float64(held)
}

// dropChance is P_drop for a node that sent k items, of which D did not also come in,
// and that is E items over c once it has taken in the new ones.
//
// It would be E/D for one of those D. But the tracer takes the place of any of the k,
// and with chance (k−D)/k that is one which also came in. Then there is one more item
// that may be dropped, and one more that is new:
//
//	P_drop = max(E,0)/k + (k−D)/k · max(E+1,0)/(D+1)
func dropChance(sent, onlySent, excess int) float64 {
	if excess < 0 || sent == 0 {
		return 0
	}
	k, d, e := int64(sent), int64(onlySent), int64(excess)
	all := k * (d + 1)
	return float64(min(e*(d+1)+(k-d)*(e+1), all)) / float64(all)
}
