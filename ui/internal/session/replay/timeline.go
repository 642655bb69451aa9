package replay

import (
	"context"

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
	valid := -1 // the last round that both have in common
	if t.second == second {
		valid = t.config.SameUntil(config)
	}
	t.second, t.config = second, config
	t.checkpoints.keepUpTo(valid)
	if t.run != nil && t.run.round() > valid {
		t.run = nil
	}
	if t.run != nil {
		t.run.setOutages(config.Outages)
	}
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
