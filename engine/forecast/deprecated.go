package forecast

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// EngineFor is the fastest engine with single runs that is true to the config: the
// model, or under loss, churn or a warm-up the protocol, and then cause names which.
//
// Deprecated: Use Auto, whose tracers are far faster than the protocol.
func EngineFor(config engine.Config) (kind engine.Kind, cause string) {
	if config.CanDie(engine.Protocol) || config.Warmup > 0 {
		return engine.Protocol, config.ModelDoubt()
	}
	return engine.Model, ""
}

// An End is how a run's race to a coverage ended.
type End uint8

// The ends.
const (
	Late    End = iota // the rounds ran out
	Reached            // the coverage was reached
	Died               // d died out first
	CutOff             // too few nodes are connected to the origin, and d did not die
)

// A Finish is one run's result in a race.
type Finish struct {
	End      End
	Round    int     // at which it ended
	Coverage float64 // by then
	Cost     float64 // items sent per node by then
}

// Race is Trials, with each result as a Finish.
//
// Deprecated: Use Trials, whose results go straight into an experiment.Sample.
func Race(
	ctx context.Context, workers experiment.Workers, plans []experiment.Plan, goal experiment.Goal,
	emit func(plan int, word []Finish) error,
) error {
	return Trials(ctx, workers, plans, goal, func(plan int, word []experiment.Trial) error {
		finishes := make([]Finish, len(word))
		for lane, t := range word {
			finishes[lane] = Finish{End: endOf(t), Round: t.Rounds, Coverage: t.Coverage, Cost: t.Cost}
		}
		return emit(plan, finishes)
	})
}

func endOf(t experiment.Trial) End {
	switch {
	case t.Reached:
		return Reached
	case t.Died:
		return Died
	case t.CutOff:
		return CutOff
	}
	return Late
}
