// Package replay keeps the explorer's run: both engines side by side, at any
// round that is asked for, computed off the UI's goroutine.
package replay

import (
	"context"
	"fmt"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/nodemap"
)

// A run is both engines in step, with what the explorer remembers about them. In
// every pair of values in this package the protocol is first, and the model or a
// rival second.
type run struct {
	sims    [2]engine.Simulation
	lives   [2]lives
	history history

	survivors   [2]int // items, in an engine with caches
	itemsCanDie [2]bool
	firstCensus *Census             // the protocol's
	meetings    [2][]engine.Meeting // never changed once the round is over
}

// startRun begins both engines at round 0. The other arguments are engine.New's.
func startRun(
	ctx context.Context, second engine.Kind, config engine.Config, progress func(done float64),
) (*run, error) {
	r := &run{history: history{stride: 1}}
	config.CountLoad = config.Network.Nodes() <= MostWithLoads
	for i, kind := range [2]engine.Kind{engine.Protocol, second} {
		r.itemsCanDie[i] = config.CanDie(kind)
		report := progress
		if progress != nil && second.HasCaches() {
			report = func(done float64) { progress((float64(i) + done) / 2) }
		}
		var err error
		if r.sims[i], err = engine.New(ctx, kind, config, report); err != nil {
			return nil, err
		}
		r.lives[i] = newLives(config.Network.Nodes())
	}
	if censusIsCheap(config) {
		r.firstCensus = censusOf(r.sims[0])
	}
	r.record()
	return r, nil
}

// step plays one round in both engines.
func (r *run) step() {
	for i, sim := range r.sims {
		r.meetings[i] = nil
		if len(sim.States()) > nodemap.MostLinked {
			sim.Step()
			continue
		}
		engine.Watch(sim, func(m engine.Meeting) {
			if nodemap.Moved(m) || m.Fate != engine.Delivered {
				r.meetings[i] = append(r.meetings[i], m)
			}
		})
	}
	r.record()
}

func (r *run) record() {
	round := int32(r.round())
	for i, sim := range r.sims {
		if caches, ok := sim.(engine.Inspector); ok && (round == 0 || r.itemsCanDie[i]) {
			r.survivors[i] = caches.Distinct()
		}
		r.lives[i].record(sim.States(), round)
	}
	r.history.record(binOf(r.counts(), r.survivors))
}

// counts are the engines' totals.
func (r *run) counts() [2]engine.Counts {
	return [2]engine.Counts{r.sims[0].Counts(), r.sims[1].Counts()}
}

// marks is a fresh picture of each engine's nodes.
func (r *run) marks() (marks [2][]nodemap.Mark) {
	round := r.round()
	for i, sim := range r.sims {
		marks[i] = make([]nodemap.Mark, len(sim.States()))
		for node, state := range sim.States() {
			if life := &r.lives[i].spans[node]; state != 0 {
				marks[i][node] = nodemap.MarkOf(state, round-int(life.last), int(life.first), round)
			}
		}
	}
	return marks
}

// report is what the cursor shows of a node.
func (r *run) report(node int) *NodeReport {
	report := &NodeReport{Node: node, Cache: r.protocol().Cache(node), Sent: [2]int64{Unknown, Unknown}}
	for i, sim := range r.sims {
		report.Lives[i] = r.lives[i].of(node)
		if sent := engine.Load(sim); sent != nil {
			report.Sent[i] = sent[node]
		}
	}
	return report
}

func (r *run) round() int { return r.sims[0].Counts().Round }

func (r *run) protocol() engine.Inspector { return r.sims[0].(engine.Inspector) }

func (r *run) setOutages(outages []engine.Outage) {
	for _, sim := range r.sims {
		sim.SetOutages(outages)
	}
}

func (r *run) clone() *run {
	twin := *r
	twin.history = r.history.clone()
	for i, sim := range r.sims {
		twin.sims[i], twin.lives[i] = sim.Clone(), r.lives[i].clone()
	}
	return &twin
}

// runBytes estimates the size of a run.
func runBytes(second engine.Kind, config engine.Config) int64 {
	const lifeBytes, binBytes = 16, 56
	size := int64(mostBins * binBytes)
	for _, kind := range [2]engine.Kind{engine.Protocol, second} {
		size += kind.Memory(config.Params, config.Network.Nodes()) + lifeBytes*int64(config.Network.Nodes())
		if config.Network.Nodes() <= MostWithLoads {
			size += loadBytes * int64(config.Network.Nodes())
		}
	}
	return size
}

// checkRoom refuses a rival whose caches, beside the protocol's, pass the limit
// that each alone keeps to.
func checkRoom(second engine.Kind, config engine.Config) error {
	if need := runBytes(second, config); second.HasCaches() && need > engine.MaxMemory {
		return fmt.Errorf("%s needs a second set of caches: %.1f GiB in all, over the limit of %d GiB", second,
			float64(need)/(1<<30), engine.MaxMemory>>30)
	}
	return nil
}
