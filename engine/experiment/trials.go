package experiment

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// A Goal is a coverage to reach, and how long a run may take over it.
type Goal struct {
	Coverage  float64 // above 0, at most 1
	MaxRounds int
}

// Validate reports a goal that is out of range, as a *model.ParamError.
func (g Goal) Validate() error {
	if !(g.Coverage > 0 && g.Coverage <= 1) {
		return model.Reject("target", g.Coverage, "the target must be above 0 and at most 1")
	}
	if g.MaxRounds < 1 || g.MaxRounds > engine.MaxRounds {
		return outOfRange("rounds", g.MaxRounds, 1, engine.MaxRounds)
	}
	return nil
}

// Nodes is how many of a network's nodes meet the goal.
func (g Goal) Nodes(all int) int { return study.Enough(g.Coverage, all) }

// A Trial is how one run fared against a goal.
type Trial struct {
	Run     int
	Network int // for the caller to set, if a Sample pools several networks
	Reached bool
	Died    bool // whether d died out first, or a rumour's last spreader stopped
	// Rounds, and Cost in items sent per node, are counted until the goal was
	// reached or the run was given up.
	Rounds int
	Cost   float64

	CutOff   bool    // whether too few nodes are connected to the origin; d may have died as well
	Coverage float64 // after Rounds
}

// Trials plays each plan's runs until they reach the goal, or cannot. It calls emit
// for each, in order of plan and run.
func (w Workers) Trials(ctx context.Context, plans []Plan, goal Goal, emit func(plan int, trial Trial) error) error {
	if err := goal.Validate(); err != nil {
		return err
	}
	sources, memory := make([]study.Source, len(plans)), int64(1)
	for i, plan := range plans {
		if err := plan.Validate(); err != nil {
			return err
		}
		sources[i] = plan.source()
		memory = max(memory, sources[i].Memory())
	}
	rules := study.Rules{Coverage: goal.Coverage, MaxRounds: goal.MaxRounds, Jobs: w.jobs(memory), Progress: w.Progress}
	return study.RaceAll(ctx, sources, rules, func(plan int, run []study.Trial) error {
		return emit(plan, Trial(run[0]))
	})
}

// An Outcome tallies how runs fared against a goal.
type Outcome struct {
	Runs      int
	Unreached int // runs that never got there; Rounds and Cost leave them out
	Died      int // those of them in which d died out
	CutOff    int // those of them that were cut off, whether or not d died

	rounds, cost, coverage study.Tally
}

func (o *Outcome) add(t Trial) {
	o.Runs++
	o.coverage.Add(t.Coverage)
	if t.Reached {
		o.rounds.Add(float64(t.Rounds))
		o.cost.Add(t.Cost)
		return
	}
	o.Unreached++
	if t.Died {
		o.Died++
	}
	if t.CutOff {
		o.CutOff++
	}
}

// Rounds summarises the time to the goal, over the runs that reached it.
func (o *Outcome) Rounds() Stat { return statOf(&o.rounds, 1) }

// Cost summarises the items sent per node until the goal, over the same runs.
func (o *Outcome) Cost() Stat { return statOf(&o.cost, 1) }

// Coverage summarises how far all the runs had got when they ended.
func (o *Outcome) Coverage() Stat { return statOf(&o.coverage, 1) }
