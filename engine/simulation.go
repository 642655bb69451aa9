package engine

import (
	"context"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// A Simulation is one run of any engine. It is not safe for concurrent use.
type Simulation interface {
	// Step plays one round: the nodes take turns, newly shuffled, to call a neighbour.
	Step()
	// Counts describes the end of the latest round.
	Counts() Counts
	// States has each node's state at the end of the latest round. The slice is
	// the simulation's own: do not change it, and copy it to keep it past a Step.
	States() []State
	// Origin is the node that was given d.
	Origin() int
	// SetOutages replaces the outages. Those before the current round must be the
	// same as they were, or the run is no longer one that a Config gives.
	SetOutages(outages []Outage)
	// Clone returns an independent copy.
	Clone() Simulation
}

// Counts are a run's totals. Replication x is Copies/N, and coverage y Covered/N.
type Counts struct {
	Round   int
	Copies  int   // nodes that hold d
	Covered int   // nodes that held d at the end of some round
	Sent    int64 // items sent since round 0, those in lost messages included; an epidemic sends only d
}

// A State is a set of facts about one node.
type State uint8

// The facts.
const (
	Holds  State = 1 << iota // it holds d
	Seen                     // it held d at the end of this round or an earlier one
	Down                     // it sits out the next round
	Joined                   // it replaced another node at the start of this round
)

// New starts a run at round 0, just after d is inserted. Large networks and
// warm-ups take a while: ctx can cancel them, and progress, unless nil, hears
// the share done.
func New(ctx context.Context, kind Kind, config Config, progress func(done float64)) (Simulation, error) {
	if err := config.Validate(kind); err != nil {
		return nil, err
	}
	if kind == Tracer {
		return nil, model.Reject("engine", kind, "tracers only forecast, and have no single runs; use the protocol")
	}
	if kind == Model {
		return newOneBit(config), nil
	}
	rival, _ := kind.Rival()
	if rival.Rule != nil {
		return newEpidemic(config, &rival), nil
	}
	s, err := startWithoutD(ctx, config, 0, progress)
	if err != nil {
		return nil, err
	}
	s.insertD()
	switch {
	case rival.fastPath != nil:
		s.store = rival.fastPath(s.store)
	case rival.isPolicy():
		return newPolicyRun(s.protocol, &rival), nil
	}
	return s.protocol, nil
}

// stream is the run's random numbers for one purpose in one round. Warm-up
// rounds are negative.
func (c *Config) stream(round int, purpose random.Purpose) random.Stream {
	return random.New(c.Seed, c.Run, round, purpose)
}
