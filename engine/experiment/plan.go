// Package experiment plays many runs and summarises them. Results depend on the
// config and the run indices alone, never on how many workers there are.
package experiment

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// Limits on one plan.
const (
	MaxRuns    = 10_000_000
	MaxSamples = 2_000_000 // rounds at which a run is sampled
)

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
	return model.Reject(name, value, fmt.Sprintf("%s must be from %d to the limit of %d", name, least, most))
}

func (p Plan) source() study.Source { return study.Singly(p.Kind, p.Config, p.Runs) }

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
