package experiment

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"shufflescope/engine"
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
		return &model.ParamError{Name: "target", Value: fmt.Sprint(g.Coverage), Rule: "the target must be above 0 and at most 1"}
	}
	if g.MaxRounds < 1 || g.MaxRounds > engine.MaxRounds {
		return outOfRange("rounds", g.MaxRounds, 1, engine.MaxRounds)
	}
	return nil
}

// nodesNeeded allows for 0.07·100 being a hair above 7 in floating point.
func (g Goal) nodesNeeded(nodes int) int {
	return int(math.Ceil(g.Coverage * float64(nodes) * (1 - 1e-12)))
}

// An Outcome tallies how runs fared against a goal.
type Outcome struct {
	Runs      int
	Unreached int // runs that never got there; Rounds and Cost leave them out
	Died      int // those of them in which d died out

	rounds, cost moments
}

// Rounds summarises the time to the goal, over the runs that reached it.
func (o *Outcome) Rounds() Stat { return o.rounds.stat(1) }

// Cost summarises the items sent per node until the goal, over the same runs.
func (o *Outcome) Cost() Stat { return o.cost.stat(1) }

// Sweep plays each plan's runs until they reach the goal. It takes the plans in
// order, and calls emit as each one is finished.
func (w Workers) Sweep(ctx context.Context, plans []Plan, goal Goal, emit func(plan int, outcome Outcome) error) error {
	outcomes := make([]Outcome, len(plans))
	return w.Extend(ctx, plans, goal, outcomes, func(plan int) error { return emit(plan, outcomes[plan]) })
}

// Extend is Sweep for results that sharpen over time: it adds each plan's runs
// to the outcome of the same index, and then calls done with that index.
func (w Workers) Extend(ctx context.Context, plans []Plan, goal Goal, outcomes []Outcome, done func(plan int) error) error {
	return w.Trials(ctx, plans, goal, func(plan int, t Trial) error {
		if outcomes[plan].add(t); t.Run-plans[plan].Config.Run < plans[plan].Runs-1 {
			return nil
		}
		return done(plan)
	})
}

// A Trial is how one run fared against a goal.
type Trial struct {
	Run     int
	Network int // for the caller to set, if a Sample pools several networks
	Reached bool
	Died    bool // whether it failed because d died out, or a rumour's last spreader stopped
	// Rounds, and Cost in items sent per node, are counted until the goal was
	// reached or the run was given up.
	Rounds int
	Cost   float64
}

// Trials is Sweep for single runs: it calls emit for each, in order of plan and run.
func (w Workers) Trials(ctx context.Context, plans []Plan, goal Goal, emit func(plan int, trial Trial) error) error {
	if err := goal.Validate(); err != nil {
		return err
	}
	firsts, memory := []int{0}, int64(1) // each plan's first run, when all are counted through
	for i, plan := range plans {
		if err := plan.Validate(); err != nil {
			return err
		}
		firsts, memory = append(firsts, firsts[i]+plan.Runs), max(memory, plan.memory())
	}
	locate := func(i int) (plan, run int) {
		next, _ := slices.BinarySearch(firsts, i+1)
		return next - 1, i - firsts[next-1]
	}
	race := func(ctx context.Context, i int) (last engine.Counts, err error) {
		index, run := locate(i)
		plan := plans[index]
		needed := goal.nodesNeeded(plan.Config.Network.Nodes())
		hopeless := !plan.Kind.CanDie() && isHopeless(plan.Config, needed)
		err = w.play(ctx, plan, run, goal.MaxRounds, func(sim engine.Simulation) bool {
			last = sim.Counts()
			return last.Covered < needed && last.Copies > 0 && !hopeless
		})
		return last, err
	}
	return inOrder(ctx, w.jobs(memory), firsts[len(plans)], race, func(i int, last engine.Counts) error {
		index, run := locate(i)
		nodes := plans[index].Config.Network.Nodes()
		reached := last.Covered >= goal.nodesNeeded(nodes)
		return emit(index, Trial{
			Run: plans[index].Config.Run + run, Reached: reached, Died: !reached && last.Copies == 0,
			Rounds: last.Round, Cost: float64(last.Sent) / float64(nodes),
		})
	})
}

// isHopeless spots a goal beyond the origin's component, when there is not even
// a death of d to wait for.
func isHopeless(c engine.Config, needed int) bool {
	return c.Origin != engine.RandomOrigin && c.Loss == 0 && c.Churn == 0 && c.Network.Reach(c.Origin) < needed
}

func (o *Outcome) add(t Trial) {
	o.Runs++
	if t.Reached {
		o.rounds.add(float64(t.Rounds))
		o.cost.add(t.Cost)
		return
	}
	o.Unreached++
	if t.Died {
		o.Died++
	}
}

// Leaders ranks outcomes by a measure such as (*Outcome).Rounds. It returns the
// index with the lowest mean, then those that cannot be told apart from it. An
// outcome with unreached runs is left out, as its mean flatters it. Where runs
// can fail, use Rank.
func Leaders(outcomes []Outcome, measure func(*Outcome) Stat) []int {
	var eligible []int
	for i, outcome := range outcomes {
		if outcome.Runs > 0 && outcome.Unreached == 0 {
			eligible = append(eligible, i)
		}
	}
	if eligible == nil {
		return nil
	}
	best := slices.MinFunc(eligible, func(a, b int) int { return cmp.Compare(measure(&outcomes[a]).Mean, measure(&outcomes[b]).Mean) })
	tied := slices.DeleteFunc(eligible, func(i int) bool { return i == best || measure(&outcomes[i]).Differs(measure(&outcomes[best])) })
	return append([]int{best}, tied...)
}
