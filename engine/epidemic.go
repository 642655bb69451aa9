package engine

import "shufflescope/engine/internal/random"

// epidemic is the engine of the rivals that follow d alone. It needs no state of
// its own: within a round, states says how the round began and holds how it stands.
type epidemic struct {
	world
	rule func(call)
	rng  random.Stream // of the round under way
}

func (e *epidemic) Clone() Simulation { return &epidemic{world: e.clone(), rule: e.rule} }

func (e *epidemic) Step() {
	e.rng = e.beginRound(func(int) {})
	for i := range e.contacts {
		if i%haltStride == 0 && e.halt.called() {
			return
		}
		e.play(i)
	}
	e.observe()
}

func (e *epidemic) stepWatched(report func(Meeting)) {
	e.rng = e.beginRound(func(int) {})
	e.watchEach(report, e.play)
}

func (e *epidemic) play(i int) {
	if fate := e.fate(i); fate != skipped {
		e.rule(call{e, e.contacts[i].from(), e.contacts[i].to(), fate})
	}
}

// A call is one contact, as an epidemic's rule sees it.
type call struct {
	run            *epidemic
	caller, callee int
	fate           Fate
}

// spreads is whether a node may pass d on: it held d when the round began.
func (c call) spreads(node int) bool { return c.run.states[node]&Holds != 0 }

// knows is whether a node has got d by now, even if it has stopped spreading it.
func (c call) knows(node int) bool { return c.run.holds[node] != 0 || c.run.states[node]&Seen != 0 }

// push sends d with the request, if the caller spreads it, and reports whether it did.
func (c call) push() bool {
	if !c.spreads(c.caller) {
		return false
	}
	c.send(c.caller, c.callee, c.fate != RequestLost)
	return true
}

// pull sends d with the reply, if the callee spreads it. A caller that knows d
// does not ask for it.
func (c call) pull() {
	if c.fate != RequestLost && c.spreads(c.callee) && !c.knows(c.caller) {
		c.send(c.callee, c.caller, c.fate == Delivered)
	}
}

func (c call) send(from, to int, arrives bool) {
	c.run.counts.Sent++
	c.run.charge(from, 1)
	if arrives && !c.knows(to) {
		c.run.holds[to] = 1
	}
}

// tire stops a node from spreading d for good, with chance 1/patience.
func (c call) tire(node int) {
	if c.run.rng.IntN(c.run.config.patience()) == 0 {
		c.run.holds[node] = 0
	}
}
