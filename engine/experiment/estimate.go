package experiment

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// An Estimate is a value and its 95% interval. With no runs the value is NaN.
type Estimate struct{ Value, Low, High float64 }

// proportion gives the exact (Clopper–Pearson) interval of a share of so many
// independent runs, which need not be a whole number.
func proportion(share, runs float64) Estimate {
	e := Estimate{share, 0, 1}
	hits, misses := share*runs, (1-share)*runs
	if hits > 0 {
		e.Low = distuv.Beta{Alpha: hits, Beta: misses + 1}.Quantile(0.025)
	}
	if misses > 0 {
		e.High = distuv.Beta{Alpha: hits + 1, Beta: misses}.Quantile(0.975)
	}
	return e
}

// A group is the runs on one network.
type group struct {
	network   int
	runs, sum float64
}

// pooled is the mean over all runs, and its variance as told by the spread between
// the groups, of which that needs two.
func pooled(groups []group) (mean, variance float64) {
	var runs, sum, squares float64
	for _, g := range groups {
		runs, sum = runs+g.runs, sum+g.sum
	}
	mean = sum / runs
	for _, g := range groups {
		residual := g.sum - float64(mean*g.runs) // never fused, so alike on every platform
		squares += float64(residual * residual)
	}
	count := float64(len(groups))
	return mean, count / (count - 1) * squares / (runs * runs)
}

// effectiveRuns is how many independent runs would give a share this variance, but
// no more than were played. It is scaled down, as in Korn and Graubard's interval,
// because a variance from few networks is itself uncertain.
func effectiveRuns(share, variance float64, runs, networks int) float64 {
	effective := float64(runs)
	if networks < 2 || networks == runs {
		return effective
	}
	if variance > 0 {
		effective = min(effective, share*(1-share)/variance)
	}
	return effective * math.Pow(critical(float64(runs-1))/critical(float64(networks-1)), 2)
}
