package forecast

import (
	"context"
	"math/bits"

	"shufflescope/engine"
)

// A player is one word under way, in either engine.
type player interface {
	step(ctx context.Context) error
	origin(lane int) int
	// copies and covered count nodes for each lane. The counts last until the next call.
	copies() []int32
	covered() []int32
	// alive has a bit for each lane in which d is left.
	alive() uint64
	// seen counts, for each node, the lanes in which it has seen d.
	seen(lanes []uint8)
	joined(node int) bool
	sent() int64
}

func newPlayer(ctx context.Context, kind engine.Kind, config engine.Config, lanes int, progress func(done float64)) (player, error) {
	if kind == engine.Model {
		word, err := engine.NewWord(config, lanes)
		return &sliced{word: word, lanes: lanes, mortal: config.Loss > 0 || config.Churn > 0}, err
	}
	sim, err := engine.New(ctx, kind, config, progress)
	return &single{sim: sim}, err
}

// sliced plays the model.
type sliced struct {
	word   *engine.Word
	lanes  int
	mortal bool
	counts [engine.Lanes]int32
}

func (s *sliced) step(ctx context.Context) error { return engine.Advance(ctx, s.word) }
func (s *sliced) origin(lane int) int            { return s.word.Origin(lane) }
func (s *sliced) joined(node int) bool           { return s.word.Joined(node) }
func (s *sliced) sent() int64                    { return s.word.Sent() }

func (s *sliced) copies() []int32 {
	holds, _ := s.word.Nodes()
	countLanes(&s.counts, holds)
	return s.counts[:s.lanes]
}

func (s *sliced) covered() []int32 {
	_, seen := s.word.Nodes()
	countLanes(&s.counts, seen)
	return s.counts[:s.lanes]
}

func (s *sliced) alive() (lanes uint64) {
	if !s.mortal {
		return everyLane(s.lanes)
	}
	holds, _ := s.word.Nodes()
	for _, held := range holds {
		lanes |= held
	}
	return lanes
}

func (s *sliced) seen(lanes []uint8) {
	_, seen := s.word.Nodes()
	for node, word := range seen {
		lanes[node] = uint8(bits.OnesCount64(word))
	}
}

func everyLane(lanes int) uint64 { return ^uint64(0) >> (engine.Lanes - lanes) }

// single plays one run of any other engine.
type single struct {
	sim   engine.Simulation
	count [1]int32
}

func (s *single) step(ctx context.Context) error { return engine.Advance(ctx, s.sim) }
func (s *single) origin(int) int                 { return s.sim.Origin() }
func (s *single) joined(node int) bool           { return s.sim.States()[node]&engine.Joined != 0 }
func (s *single) sent() int64                    { return s.sim.Counts().Sent }
func (s *single) alive() uint64                  { return uint64(min(s.sim.Counts().Copies, 1)) }

func (s *single) copies() []int32 {
	s.count[0] = int32(s.sim.Counts().Copies)
	return s.count[:]
}

func (s *single) covered() []int32 {
	s.count[0] = int32(s.sim.Counts().Covered)
	return s.count[:]
}

func (s *single) seen(lanes []uint8) {
	for node, state := range s.sim.States() {
		lanes[node] = uint8(state & engine.Seen / engine.Seen)
	}
}
