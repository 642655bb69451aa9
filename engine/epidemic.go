package engine

import (
	"fmt"
	"math/rand/v2"
)

// epidemic is the engine of the rivals that follow d alone. Within a round, states
// says how the round began and holds how it stands.
type epidemic struct{ host }

func newEpidemic(config Config, rival *Rival) *epidemic {
	e := new(epidemic)
	e.start(newWorld(config), rival)
	return e
}

func (e *epidemic) Clone() Simulation {
	twin := new(epidemic)
	e.copyTo(&twin.host)
	return twin
}

func (e *epidemic) begin() { e.rng = e.beginRound(func(node int) { clear(e.stateOf(node)) }) }

func (e *epidemic) Step() {
	defer e.blame()
	e.begin()
	e.playRound(e.play)
}

func (e *epidemic) stepWatched(report func(Meeting)) {
	e.begin()
	e.watchEach(report, func(i int) {
		defer e.blame()
		e.play(i)
	})
}

func (e *epidemic) play(i int) {
	if fate := e.fate(i); fate != skipped {
		e.acting = e.contacts[i].from()
		e.rival.Rule(Call{Caller: e.acting, Callee: e.contacts[i].to(), Fate: fate, run: e})
	}
}

// A Call is one contact, as an epidemic's Rule sees it. Its methods take the Caller or
// the Callee as their node. A rule sees both, whatever the Fate; to be realistic it
// should act only on what the messages that arrived could have told.
type Call struct {
	Caller, Callee int
	Fate           Fate

	run *epidemic
}

// Round is the one under way, from 1.
func (c Call) Round() int { return c.run.counts.Round }

// Rand is the run's randomness.
func (c Call) Rand() *rand.Rand { return c.run.rand }

// State is the numbers that a node keeps, as Rival.State says. They may be changed.
func (c Call) State(node int) []int64 { return c.run.stateOf(c.party(node)) }

// Spreads is whether a node may pass d on: it held d when the round began.
func (c Call) Spreads(node int) bool { return c.run.states[c.party(node)]&Holds != 0 }

// Knows is whether a node has got d by now, even if it has stopped spreading it.
func (c Call) Knows(node int) bool { return c.run.knows(c.party(node)) }

// Push sends d with the request, if the caller spreads it, and reports whether it did.
func (c Call) Push() bool {
	if c.run.states[c.Caller]&Holds == 0 {
		return false
	}
	c.run.send(c.Caller, c.Callee, c.Fate != RequestLost)
	return true
}

// Pull sends d with the reply, if the callee spreads it. A caller that knows d
// does not ask for it.
func (c Call) Pull() {
	if c.Fate != RequestLost && c.run.states[c.Callee]&Holds != 0 && !c.run.knows(c.Caller) {
		c.run.send(c.Callee, c.Caller, c.Fate == Delivered)
	}
}

// Stop makes a node that spreads d give that up for good, from the next round on.
// The Rival must say that it Tires.
func (c Call) Stop(node int) {
	if !c.run.rival.Tires {
		panic(mistake("its rule stops a node, but it was not registered with Tires"))
	}
	if c.Spreads(node) {
		c.run.holds[node] = 0
	}
}

// Tire is Stop with chance 1/Config.Patience.
func (c Call) Tire(node int) {
	if c.run.rng.IntN(c.run.config.patience()) == 0 {
		c.Stop(node)
	}
}

func (c Call) party(node int) int {
	if node != c.Caller && node != c.Callee {
		panic(mistake(fmt.Sprintf("its rule asks about node number %d, which is neither Caller nor Callee", node)))
	}
	return node
}

func (e *epidemic) knows(node int) bool { return e.holds[node] != 0 || e.states[node]&Seen != 0 }

func (e *epidemic) send(from, to int, arrives bool) {
	e.counts.Sent++
	e.charge(from, 1)
	if arrives && !e.knows(to) {
		e.holds[to] = 1
	}
}
