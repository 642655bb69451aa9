package experiment

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// RankPaired is Rank for samples that were pooled over the same networks. A slow
// or broken network widens every interval alike, so it also rules out a setting
// that the best one beats when they are compared network by network.
func RankPaired(samples []*Sample, by Criterion) []int {
	summaries := make([]Summary, len(samples))
	for i, s := range samples {
		summaries[i] = s.Summary()
	}
	leaders := Rank(summaries, by)
	if len(leaders) < 2 {
		return leaders
	}
	best, level := leaders[0], 0.025/float64(len(samples)-1) // the best was picked from all of them
	return slices.DeleteFunc(leaders, func(i int) bool {
		return i != best && samples[best].beats(samples[i], by, level)
	})
}

// beats is a one-sided paired t-test on each network's share of runs that do well.
func (s *Sample) beats(other *Sample, by Criterion, level float64) bool {
	doesWell := by.doesWell(slices.Concat(s.results, other.results))
	ours, theirs := s.byNetwork(doesWell), other.byNetwork(doesWell)
	if len(ours) < 2 || !slices.EqualFunc(ours, theirs, func(a, b group) bool { return a.network == b.network }) {
		return false
	}
	leads := make([]float64, len(ours))
	for k := range leads {
		leads[k] = ours[k].sum/ours[k].runs - theirs[k].sum/theirs[k].runs
	}
	lead, variance := stat.MeanVariance(leads, nil)
	// A few networks can agree by luck, so the variance is at least that of chance.
	share, _ := pooled(slices.Concat(ours, theirs))
	chance := share * (1 - share) * (1/float64(len(s.results)) + 1/float64(len(other.results)))
	networks := float64(len(leads))
	standardError := math.Sqrt(max(variance/networks, chance))
	return lead > distuv.StudentsT{Sigma: 1, Nu: networks - 1}.Quantile(1-level)*standardError
}

// doesWell gives 1 to a run that succeeds within the criterion's quantile of all
// the runs, as Mood's median test does.
func (c Criterion) doesWell(all []result) func(result) (float64, bool) {
	of, q := roundsOf, 0.5
	switch c {
	case Cheapest:
		of = costOf
	case MostReliable:
		q = 1
	case FastestTail:
		q = 0.9
	}
	limit := min(quantileOf(sortedBy(all, of), q), math.MaxFloat64)
	return counting(func(r result) bool { return of(r) <= limit })
}
