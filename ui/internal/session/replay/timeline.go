package replay

import (
	"context"
	"math"
	"runtime"
	"slices"

	"shufflescope/engine"
)

const (
	checkpointBudget = 48 << 20 // bytes
	checkpointEvery  = 8        // rounds; replaying so many takes a few milliseconds at the defaults
)

// A timeline moves one run to any round, by checkpoints and replay.
type timeline struct {
	config      engine.Config
	run         *run   // nil until it is started
	checkpoints []*run // in order of their rounds
}

// capacity is 0 for a run too large to keep copies of. Going back then replays
// from the start.
func (t *timeline) capacity() int { return int(checkpointBudget / runBytes(t.config)) }

// reconfigure keeps whatever the new config has in common with the old.
func (t *timeline) reconfigure(config engine.Config) {
	old := t.config
	t.config = config
	valid := -1 // the last round that both have in common
	if old.Network == config.Network && old.Params == config.Params && old.Seed == config.Seed &&
		old.Origin == config.Origin && old.Warmup == config.Warmup && old.Loss == config.Loss && old.Churn == config.Churn {
		valid = firstDifference(old.Outages, config.Outages)
	}
	t.checkpoints = slices.DeleteFunc(t.checkpoints, func(r *run) bool { return r.round() > valid })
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
	if after := t.firstAfter(target); after > 0 && (t.run == nil || t.run.round() < t.checkpoints[after-1].round()) {
		t.run = t.checkpoints[after-1].clone()
		t.run.setOutages(t.config.Outages)
	}
	if t.run != nil {
		return nil
	}
	t.makeRoom()
	if t.run, err = startRun(ctx, t.config, progress); err == nil {
		t.checkpoint()
	}
	return err
}

// makeRoom frees discarded copies of a large run before another is made.
func (t *timeline) makeRoom() {
	if t.capacity() == 0 {
		runtime.GC()
	}
}

func (t *timeline) firstAfter(round int) int {
	i, _ := slices.BinarySearchFunc(t.checkpoints, round+1, func(r *run, want int) int { return r.round() - want })
	return i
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
		t.checkpoint()
	}
}

func (t *timeline) checkpoint() {
	now := t.run.round()
	i := t.firstAfter(now)
	if t.capacity() == 0 || i > 0 && t.checkpoints[i-1].round() == now {
		return
	}
	if t.checkpoints = slices.Insert(t.checkpoints, i, t.run.clone()); len(t.checkpoints) <= t.capacity() {
		return
	}
	// Drop the one that leaves the smallest gap for its distance from now. The
	// cost of a jump then stays in proportion to its length.
	victim, least := 0, math.Inf(1)
	for j := 1; j < len(t.checkpoints)-1; j++ {
		gap := t.checkpoints[j+1].round() - t.checkpoints[j-1].round()
		if loss := float64(gap) / math.Abs(float64(t.checkpoints[j].round()-now)); loss < least {
			victim, least = j, loss
		}
	}
	t.checkpoints = slices.Delete(t.checkpoints, victim, victim+1)
}
