package experiment

import (
	"cmp"
	"context"
	"slices"
)

// Sweep plays each plan's runs until they reach the goal. It takes the plans in
// order, and calls emit as each one is finished.
//
// Deprecated: Add the results of Trials to a Sample, which has intervals too.
func (w Workers) Sweep(ctx context.Context, plans []Plan, goal Goal, emit func(plan int, outcome Outcome) error) error {
	outcomes := make([]Outcome, len(plans))
	return w.Extend(ctx, plans, goal, outcomes, func(plan int) error { return emit(plan, outcomes[plan]) })
}

// Extend is Sweep for results that sharpen over time: it adds each plan's runs
// to the outcome of the same index, and then calls done with that index.
//
// Deprecated: Add the results of Trials to a Sample.
func (w Workers) Extend(
	ctx context.Context, plans []Plan, goal Goal, outcomes []Outcome, done func(plan int) error,
) error {
	return w.Trials(ctx, plans, goal, func(plan int, t Trial) error {
		outcomes[plan].add(t)
		if t.Run-plans[plan].Config.Run < plans[plan].Runs-1 {
			return nil
		}
		return done(plan)
	})
}

// Leaders ranks outcomes by a measure such as (*Outcome).Rounds. It returns the
// index with the lowest mean, then those that cannot be told apart from it. An
// outcome with unreached runs is left out, as its mean flatters it.
//
// Deprecated: Use Rank, which allows for runs that fail.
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
	stat := func(i int) Stat { return measure(&outcomes[i]) }
	best := slices.MinFunc(eligible, func(a, b int) int { return cmp.Compare(stat(a).Mean, stat(b).Mean) })
	tied := slices.DeleteFunc(eligible, func(i int) bool { return i == best || stat(i).Differs(stat(best)) })
	return append([]int{best}, tied...)
}
