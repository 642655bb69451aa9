package engine

import (
	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// An Exchange is what the protocol did in one contact.
type Exchange struct {
	Round int // the round that it is part of
	Index int // its place in that round, from 0
	Fate  Fate
	A, B  Side // the initiator, and the node that it contacted
}

// A Side is one node's part in an exchange. The lists are ascending.
type Side struct {
	Node          int
	Before, After []int // its cache
	Sent          []int // empty if the request was lost
}

// A Trace plays one round an exchange at a time, with the same code and the same
// random numbers as Step.
type Trace struct {
	run       *world
	steps     stepper
	contact   int // the next one to play
	played    int
	exchanges int
}

// A stepper plays the contacts of a round that has begun.
type stepper interface {
	play(contact int)
	Cache(node int) []int
	sent() (byA, byB []int) // in the contact last played
}

type protocolStepper struct {
	*protocol
	rng random.Stream
}

func (p *protocolStepper) play(contact int)       { p.rng = p.exchange(contact, p.rng) }
func (p *protocolStepper) sent() (byA, byB []int) { return p.store.Sent() }

func (p *protocol) Trace() *Trace {
	run := p.copy()
	return newTrace(&run.world, &protocolStepper{run, run.beginRound(run.empty)})
}

func newTrace(run *world, steps stepper) *Trace {
	t := &Trace{run: run, steps: steps}
	for i := range t.run.contacts {
		if t.run.fate(i) != skipped {
			t.exchanges++
		}
	}
	return t
}

// Len is the number of exchanges in the round: one for each node that is up and
// has a neighbour.
func (t *Trace) Len() int { return t.exchanges }

// State is a node's, as far as the round has been played. Only the end of a round
// counts towards Seen, so a node may hold d without it.
func (t *Trace) State(node int) State {
	state := t.run.states[node] &^ Holds
	if t.run.holds[node] != 0 {
		state |= Holds
	}
	return state
}

// Next plays on to the first exchange for which wanted is true, and returns it.
// wanted sees an exchange's index and who holds d as it begins. Next reports
// false when the round is over.
func (t *Trace) Next(wanted func(index int, holders model.Pair) bool) (Exchange, bool) {
	run := t.run
	for t.contact < len(run.contacts) {
		i, index := t.contact, t.played
		t.contact++
		if run.fate(i) == skipped {
			continue
		}
		t.played++
		a, b := run.contacts[i].from(), run.contacts[i].to()
		if !wanted(index, run.pair(a, b)) {
			t.steps.play(i)
			continue
		}
		e := Exchange{
			Round: run.counts.Round, Index: index, Fate: run.fate(i),
			A: Side{Node: a, Before: t.steps.Cache(a)}, B: Side{Node: b, Before: t.steps.Cache(b)},
		}
		t.steps.play(i)
		e.A.After, e.B.After = t.steps.Cache(a), t.steps.Cache(b)
		if e.Fate != RequestLost {
			e.A.Sent, e.B.Sent = t.steps.sent()
		}
		return e, true
	}
	return Exchange{}, false
}
