// Package experiment plays many runs and summarises them. Results depend on the
// config and the run indices alone, never on how many workers there are.
package experiment

import (
	"context"
	"fmt"
	"runtime"
	"strconv"

	"shufflescope/engine"
	"shufflescope/model"
)

// Limits on one plan.
const (
	MaxRuns    = 10_000_000
	MaxSamples = 2_000_000 // rounds at which a run is sampled
)

const largeRun = 32 << 20 // bytes

// A Plan is a set of runs: those numbered Config.Run to Config.Run+Runs−1.
type Plan struct {
	Kind   engine.Kind
	Config engine.Config
	Runs   int
}

// Validate reports why the plan cannot be run, as a *model.ParamError.
func (p Plan) Validate() error {
	if p.Runs < 1 || p.Runs > MaxRuns {
		return outOfRange("runs", p.Runs, 1, MaxRuns)
	}
	return p.Config.Validate(p.Kind)
}

func outOfRange(name string, value, least, most int) error {
	rule := fmt.Sprintf("%s must be from %d to the limit of %d", name, least, most)
	return &model.ParamError{Name: name, Value: strconv.Itoa(value), Rule: rule}
}

func (p Plan) memory() int64 { return p.Kind.Memory(p.Config.Params, p.Config.Network.Nodes()) }

// Workers says how runs are played. The zero value plays one at a time.
type Workers struct {
	// Jobs is how many runs may be under way at once. Fewer are, if that many
	// would exceed engine.MaxMemory.
	Jobs int
	// Progress, if set, is told of work as it is done, in fractions of a run. It
	// is called from several goroutines.
	Progress func(runs float64)
}

func (w Workers) jobs(memoryEach int64) int {
	return int(max(1, min(int64(w.Jobs), engine.MaxMemory/memoryEach)))
}

// play steps the plan's i-th run up to the last round, or until visit, which
// sees round 0 too, returns false.
func (w Workers) play(ctx context.Context, p Plan, i, last int, visit func(engine.Simulation) bool) error {
	reported := 0.0
	report := func(done float64) {
		if w.Progress != nil {
			w.Progress(done - reported)
		}
		reported = done
	}
	config := p.Config
	config.Run += i
	starting := 0.0 // the share of the work that comes before round 0
	if p.Kind.HasCaches() {
		starting = float64(config.Warmup) / float64(config.Warmup+last+1)
	}
	if p.memory() > largeRun {
		runtime.GC() // or the run before would still be in memory beside this one
	}
	sim, err := engine.New(ctx, p.Kind, config, func(done float64) { report(done * starting) })
	if err != nil {
		return err
	}
	const exchangesPerReport = 100_000
	every := max(1, exchangesPerReport/config.Network.Nodes())
	for round := 0; visit(sim) && round < last; round++ {
		if round%every == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			report(starting + (1-starting)*float64(round)/float64(last))
		}
		sim.Step()
	}
	report(1)
	return nil
}
