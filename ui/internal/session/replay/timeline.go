package replay

import (
	"context"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/internal/session/budget"
)

const checkpointEvery = 8 // rounds; replaying so many takes a few milliseconds at the defaults

// A timeline moves one run to any round, by checkpoints and replay.
type timeline struct {
	second      engine.Kind // beside the protocol
	config      engine.Config
	run         *run // nil until it is started
	checkpoints checkpoints
}

// reconfigure keeps whatever the new config has in common with the old.
func (t *timeline) reconfigure(second engine.Kind, config engine.Config) {
	old, sameEngines := t.config, t.second == second && t.config.Patience == config.Patience
	t.second, t.config = second, config
	valid := -1 // the last round that both have in common
	if sameEngines && old.Network == config.Network && old.Params == config.Params && old.Seed == config.Seed &&
		old.Origin == config.Origin && old.Warmup == config.Warmup && old.Loss == config.Loss && old.Churn == config.Churn {
		valid = firstDifference(old.Outages, config.Outages)
	}
	t.checkpoints.keepUpTo(valid)
	if t.run != nil && t.run.round() > valid {
		t.run = nil
	}
	if t.run != nil {
		t.run.setOutages(config.Outages)
	}
}

// firstDifference is the earliest round at which two lists of outages differ.
func firstDifference(a, b []engine.Outage) int {
	same := 0
	for same < min(len(a), len(b)) && a[same].Round == b[same].Round && a[same].Down == b[same].Down &&
		slices.Equal(a[same].Nodes, b[same].Nodes) {
		same++
	}
	round := math.MaxInt
	for _, rest := range [][]engine.Outage{a[same:], b[same:]} {
		if len(rest) > 0 {
			round = min(round, rest[0].Round)
		}
	}
	return round
}

// approach gets the run to the latest known round that is not past the target.
func (t *timeline) approach(ctx context.Context, target int, progress func(done float64)) (err error) {
	if t.run != nil && t.run.round() > target {
		t.run = nil
	}
	if known := t.checkpoints.latest(target); known != nil && (t.run == nil || t.run.round() < known.round()) {
		t.run = known.clone()
		t.run.setOutages(t.config.Outages)
	}
	if t.run != nil {
		return nil
	}
	budget.Collect(runBytes(t.second, t.config))
	if t.run, err = startRun(ctx, t.second, t.config, progress); err == nil {
		t.checkpoints.add(t.run, runBytes(t.second, t.config))
	}
	return err
}

// step plays a round on the way to a target. Far from it checkpoints are taken
// more rarely, as they would only be thinned out again.
func (t *timeline) step(target int) {
	t.run.step()
	every := checkpointEvery
	for 16*every < target-t.run.round() {
		every *= 2
	}
	if t.run.round()%every == 0 {
		t.checkpoints.add(t.run, runBytes(t.second, t.config))
	}
}
