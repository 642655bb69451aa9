package planner

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// firstRisk is the chance that a first confirmation passes a setting which just
// falls short. It is that of the lower end of a 95% interval.
const firstRisk = 0.025

// unlikely is a chance too small to put down to luck.
const unlikely = 0.01

// A confirmation is an exact binomial test: a setting passes if no more than so many
// of so many runs fail.
type confirmation struct{ runs, allowed int }

// newConfirmation has half the risk of the attempt before it, so that however many
// there are, their risks add up to less than 5%.
func newConfirmation(earlierAttempts, runs int, success float64) confirmation {
	risk := math.Ldexp(firstRisk, -earlierAttempts)
	runs = max(runs, leastRuns(1-success, risk))
	return confirmation{runs, allowedFailures(runs, 1-success, risk)}
}

// lost reports, after a failure, that the test cannot be passed or is very unlikely
// to be. Giving up early can only lower the risk.
func (c confirmation) lost(failures, runs int) bool {
	barelyFailing := float64(c.allowed+1) / float64(c.runs)
	return failures > c.allowed || atMost(runs-failures, runs, 1-barelyFailing) < unlikely
}

// atMost is the chance of no more than so many events in so many trials.
func atMost(events, trials int, chance float64) float64 {
	return distuv.Binomial{N: float64(trials), P: chance}.CDF(float64(events))
}

// leastRuns is the fewest with which a confirmation can pass, by never failing.
func leastRuns(failure, risk float64) int {
	return int(math.Ceil(math.Log(risk) / math.Log1p(-failure)))
}

// allowedFailures is the most that still rule out a chance of failure, at a risk.
// It is −1 if even none would not.
func allowedFailures(runs int, failure, risk float64) int {
	return sort.Search(runs, func(failures int) bool { return atMost(failures, runs, failure) > risk }) - 1
}

// passable is the chance of failure with which a setting would pass a first
// confirmation three times in four. To confirm a success of 95%, that is 1.3% with
// 200 runs, 3.3% with 1,000 and 4.2% with 5,000.
func passable(runs int, failure float64) float64 {
	const power = 0.75
	allowed := allowedFailures(runs, failure, firstRisk)
	return distuv.Beta{Alpha: float64(allowed + 1), Beta: float64(runs - allowed)}.Quantile(1 - power)
}
