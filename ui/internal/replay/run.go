// Package replay keeps the explorer's run: both engines side by side, at any
// round that is asked for, computed off the UI's goroutine.
package replay

import (
	"context"
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/internal/nodemap"
)

// Engines gives the order of every pair of values in this package.
var Engines = [2]engine.Kind{engine.Protocol, engine.Model}

// A Run is both engines in step, with what the explorer remembers about them.
type Run struct {
	sims    [2]engine.Simulation
	lives   [2][]Life
	history history
}

// A Life is one node's dealings with d. It is valid once the node has seen d.
type Life struct {
	First, Last int32 // the first and the latest round that it ended holding d
	Since       int32 // the first round of the stretch that ended at Last
	Held        int32 // rounds in all
}

// Start begins both engines at round 0. The arguments are engine.New's.
func Start(ctx context.Context, config engine.Config, progress func(done float64)) (*Run, error) {
	r := &Run{history: history{stride: 1}}
	for i, kind := range Engines {
		var err error
		if r.sims[i], err = engine.New(ctx, kind, config, progress); err != nil {
			return nil, err
		}
		r.lives[i] = make([]Life, config.Network.Nodes())
	}
	r.record()
	return r, nil
}

// Step plays one round in both engines.
func (r *Run) Step() {
	for _, sim := range r.sims {
		sim.Step()
	}
	r.record()
}

func (r *Run) record() {
	round := int32(r.round())
	for i, sim := range r.sims {
		for node, state := range sim.States() {
			if state&(engine.Holds|engine.Joined) == 0 {
				continue
			}
			life := &r.lives[i][node]
			if state&engine.Joined != 0 {
				*life = Life{}
			}
			if state&engine.Holds == 0 {
				continue
			}
			if life.Held == 0 {
				life.First, life.Since = round, round
			} else if life.Last != round-1 {
				life.Since = round
			}
			life.Last, life.Held = round, life.Held+1
		}
	}
	r.history.record(r.Counts())
}

// Counts are the engines' totals.
func (r *Run) Counts() [2]engine.Counts {
	return [2]engine.Counts{r.sims[0].Counts(), r.sims[1].Counts()}
}

// Marks is a fresh picture of each engine's nodes.
func (r *Run) Marks() (marks [2][]nodemap.Mark) {
	round := r.round()
	for i, sim := range r.sims {
		marks[i] = make([]nodemap.Mark, len(r.lives[i]))
		for node, state := range sim.States() {
			if life := &r.lives[i][node]; state&engine.Seen != 0 {
				marks[i][node] = nodemap.SeenMark(round-int(life.Last), int(life.First), round)
			}
			if state&engine.Down != 0 {
				marks[i][node] |= nodemap.Down
			}
		}
	}
	return marks
}

func (r *Run) round() int { return r.sims[0].Counts().Round }

func (r *Run) protocol() engine.Inspector { return r.sims[0].(engine.Inspector) }

func (r *Run) setOutages(outages []engine.Outage) {
	for _, sim := range r.sims {
		sim.SetOutages(outages)
	}
}

func (r *Run) clone() *Run {
	twin := &Run{history: r.history.clone()}
	for i, sim := range r.sims {
		twin.sims[i], twin.lives[i] = sim.Clone(), slices.Clone(r.lives[i])
	}
	return twin
}

// runBytes estimates the size of a Run.
func runBytes(config engine.Config) int64 {
	const lifeBytes, binBytes = 16, 40
	size := int64(mostBins * binBytes)
	for _, kind := range Engines {
		size += kind.Memory(config.Params, config.Network.Nodes()) + lifeBytes*int64(config.Network.Nodes())
	}
	return size
}
