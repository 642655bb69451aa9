package study

import (
	"context"
	"math/bits"

	"shufflescope/engine"
)

// A Group is up to 64 runs under way, its lanes.
type Group interface {
	step(ctx context.Context) error
	Origin(lane int) int
	// Copies and Covered count nodes for each lane. The counts last until the next call of either.
	Copies() []int32
	Covered() []int32
	// Alive has a bit for each lane in which d is left.
	Alive() uint64
	// Seen counts, for each node, the lanes in which it has seen d.
	Seen(lanes []uint8)

	// These are the same in every lane, and as on an engine.Word.
	Joined(node int) bool
	Sent() int64
	Load() []int64
	Drops() (dropped, chances int64)
}

// sliced plays a word of the model, or of tracers.
type sliced struct {
	*engine.Word
	lanes  int
	canDie bool
	counts [engine.Lanes]int32
}

func (s *sliced) step(ctx context.Context) error { return engine.Advance(ctx, s.Word) }

func (s *sliced) Copies() []int32 {
	holds, _ := s.Nodes()
	countLanes(&s.counts, holds)
	return s.counts[:s.lanes]
}

func (s *sliced) Covered() []int32 {
	_, seen := s.Nodes()
	countLanes(&s.counts, seen)
	return s.counts[:s.lanes]
}

func (s *sliced) Alive() (lanes uint64) {
	if !s.canDie {
		return everyLane(s.lanes)
	}
	holds, _ := s.Nodes()
	for _, held := range holds {
		lanes |= held
	}
	return lanes
}

func (s *sliced) Seen(lanes []uint8) {
	_, seen := s.Nodes()
	for node, word := range seen {
		lanes[node] = uint8(bits.OnesCount64(word))
	}
}

func everyLane(lanes int) uint64 { return ^uint64(0) >> (engine.Lanes - lanes) }

// single plays one run of any engine.
type single struct {
	engine.Simulation
	count [1]int32
}

func (s *single) step(ctx context.Context) error { return engine.Advance(ctx, s.Simulation) }
func (s *single) Origin(int) int                 { return s.Simulation.Origin() }
func (s *single) Alive() uint64                  { return uint64(min(s.Counts().Copies, 1)) }
func (s *single) Joined(node int) bool           { return s.States()[node]&engine.Joined != 0 }
func (s *single) Sent() int64                    { return s.Counts().Sent }
func (s *single) Load() []int64                  { return engine.Load(s.Simulation) }
func (s *single) Drops() (_, _ int64)            { return 0, 0 }

func (s *single) Copies() []int32 {
	s.count[0] = int32(s.Counts().Copies)
	return s.count[:]
}

func (s *single) Covered() []int32 {
	s.count[0] = int32(s.Counts().Covered)
	return s.count[:]
}

func (s *single) Seen(lanes []uint8) {
	for node, state := range s.States() {
		lanes[node] = uint8(state & engine.Seen / engine.Seen)
	}
}
