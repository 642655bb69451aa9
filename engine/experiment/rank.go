package experiment

import (
	"cmp"
	"math"
	"slices"
)

// A Criterion is what settings are ranked by.
type Criterion int

// The criteria. Equal medians are told apart by the 90th percentile, and then by
// success; equal success, by the median rounds.
const (
	Fastest      Criterion = iota // the median rounds
	Cheapest                      // the median cost
	MostReliable                  // the chance of success
	FastestTail                   // the 90th percentile of the rounds
)

// score is lower for a better setting, and +Inf for one that does not qualify.
func (c Criterion) score(s Summary) (score Estimate, tieBreaks []float64) {
	switch c {
	case Cheapest:
		return s.Cost.Median, []float64{s.Cost.P90.Value, -s.Success.Value}
	case MostReliable:
		score = Estimate{-s.Success.Value, -s.Success.High, -s.Success.Low}
		if s.Success.Value == 0 {
			score.Value = math.Inf(1)
		}
		return score, []float64{s.Rounds.Median.Value}
	case FastestTail:
		return s.Rounds.P90, []float64{s.Rounds.Median.Value, -s.Success.Value}
	}
	return s.Rounds.Median, []float64{s.Rounds.P90.Value, -s.Success.Value}
}

// Rank returns the index of the best summary and then, in order of index, those
// that are too close to call: no other's whole interval is better than theirs.
// Failures count against a setting, but do not disqualify it. The result is nil
// if even the best is "never", or has no success at all.
func Rank(summaries []Summary, by Criterion) []int {
	best, bar := -1, math.Inf(1)
	bestKey := []float64{math.Inf(1)}
	for i, s := range summaries {
		if s.Outcome.Runs == 0 {
			continue
		}
		score, tieBreaks := by.score(s)
		if key := append([]float64{score.Value}, tieBreaks...); slices.CompareFunc(key, bestKey, cmp.Compare) < 0 {
			best, bestKey = i, key
		}
		bar = min(bar, score.High)
	}
	if best < 0 {
		return nil
	}
	leaders := []int{best}
	for i, s := range summaries {
		if score, _ := by.score(s); i != best && s.Outcome.Runs > 0 && score.Low <= bar && !math.IsInf(score.Low, 1) {
			leaders = append(leaders, i)
		}
	}
	return leaders
}
