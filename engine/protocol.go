package engine

import (
	"shufflescope/engine/internal/caches"
	"shufflescope/engine/internal/random"
)

// D is the tracked item's number in a cache. The other items are 1..n−1.
const D = caches.D

// An Inspector is a Simulation with real caches. Kind.HasCaches says whose are.
type Inspector interface {
	Simulation
	// Cache lists a node's items in ascending order.
	Cache(node int) []int
	// Distinct counts the items that survive somewhere: for the shuffle n, unless there are faults.
	Distinct() int
	// Transitions counts the delivered exchanges since round 0, indexed by the
	// model.Pair before and the one after.
	Transitions() [4][4]int64
	// Trace steps through the next round's exchanges, on a copy of the run.
	Trace() *Trace
}

// protocol is the engine with every item in every cache.
type protocol struct {
	world
	store       caches.Store
	transitions [4][4]int64
}

func (p *protocol) Cache(node int) []int     { return p.store.Items(nil, node) }
func (p *protocol) Distinct() int            { return p.store.Distinct() }
func (p *protocol) Transitions() [4][4]int64 { return p.transitions }
func (p *protocol) Clone() Simulation        { return p.copy() }

func (p *protocol) copy() *protocol { return &protocol{p.clone(), p.store.Clone(), p.transitions} }

func (p *protocol) empty(node int) { p.store.Set(node, nil) }

func (p *protocol) Step() {
	rng := p.beginRound(p.empty)
	for i := range p.contacts {
		if i%exchangeStride == 0 && p.halt.called() {
			return
		}
		p.prefetch(i)
		rng = p.exchange(i, rng)
	}
	p.observe()
}

// prefetch fetches caches a few exchanges ahead, if they outgrow the processor's.
func (p *protocol) prefetch(contact int) {
	const outgrown = 10_000
	if len(p.contacts) > outgrown {
		p.prefetchAfter(contact)
	}
}

func (p *protocol) prefetchAfter(contact int) {
	const ahead = 6
	next := p.contacts[min(contact+ahead, len(p.contacts)-1)]
	p.store.Prefetch(next.from(), next.to())
}

// account counts what Exchange will not, and reports whether the request arrives.
func (p *protocol) account(a, b int, fate Fate) bool {
	if fate == skipped {
		return false
	}
	p.charge(a, p.offered(a))
	if fate == RequestLost {
		p.counts.Sent += int64(p.offered(a))
		return false
	}
	p.charge(b, p.offered(b))
	return true
}

// offered is how many items a node would send.
func (p *protocol) offered(node int) int { return min(p.config.Params.Sent, p.store.Size(node)) }

// exchange plays the round's i-th contact.
func (p *protocol) exchange(i int, rng random.Stream) random.Stream {
	a, b, fate := p.contacts[i].from(), p.contacts[i].to(), p.fate(i)
	if fate != Delivered || p.load != nil {
		if !p.account(a, b, fate) {
			return rng
		}
	}
	after, sent, rng := p.store.Exchange(a, b, fate == ReplyLost, rng)
	if fate == Delivered {
		p.transitions[p.pair(a, b)&3][after&3]++
	}
	p.setPair(a, b, after)
	p.counts.Sent += int64(sent)
	return rng
}
