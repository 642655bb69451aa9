package experiment

import (
	"cmp"
	"context"

	"shufflescope/engine"
	"shufflescope/engine/internal/ordered"
	"shufflescope/engine/internal/study"
)

// Never is the first round of a node that has not seen d.
const Never = -1

// A Spread is who got d when, in one run.
type Spread struct {
	Run, Origin int
	Samples     []engine.Counts
	// FirstRounds has the first round at whose end each node held d, or Never.
	// Under churn it is about the node that has the place at the last round.
	FirstRounds []int32
	// Sent has the items sent from each place by the last round, as engine.Load counts them.
	Sent []int64
}

// EachNode is Each, with every node's first round.
func (w Workers) EachNode(ctx context.Context, plan Plan, rounds []int, emit func(Spread) error) error {
	if err := cmp.Or(plan.Validate(), checkRounds(rounds)); err != nil {
		return err
	}
	plan.Config.CountLoad = true
	nodes := plan.Config.Network.Nodes()
	follow := func(ctx context.Context, i int) (s Spread, err error) {
		s.Run, s.FirstRounds = plan.Config.Run+i, make([]int32, nodes)
		seen := make([]uint8, nodes)
		s.Samples, err = w.sample(ctx, plan, i, rounds, func(round int, run study.Group) {
			run.Seen(seen)
			for node := range seen {
				if seen[node] == 0 {
					s.FirstRounds[node] = Never
				} else if s.FirstRounds[node] == Never || run.Joined(node) {
					s.FirstRounds[node] = int32(round)
				}
			}
			s.Origin, s.Sent = run.Origin(0), run.Load()
		})
		return s, err
	}
	// A result is large, so none is kept waiting for the sake of a slow run.
	jobs := w.jobs(plan.source().Memory() + 5*int64(nodes) + bytesPerSample*int64(len(rounds)))
	return ordered.Do(ctx, jobs, jobs, plan.Runs, follow, func(_ int, s Spread) error { return emit(s) })
}
