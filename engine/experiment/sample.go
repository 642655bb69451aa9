package experiment

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sort"

	"shufflescope/engine/internal/random"
	"shufflescope/engine/internal/study"
)

// A Sample keeps the trials of one setting. The zero value is empty.
//
// Trials with different Network numbers are taken as runs on independent random
// networks. The intervals are then for the whole family of networks, and allow for
// the runs on one being alike.
type Sample struct {
	outcome Outcome
	results []result
}

// A result is a trial as a Sample needs it: a failure takes for ever.
type result struct {
	network      int
	rounds, cost float64
}

func roundsOf(r result) float64 { return r.rounds }
func costOf(r result) float64   { return r.cost }

// Add takes in one run.
func (s *Sample) Add(t Trial) {
	r := result{t.Network, math.Inf(1), math.Inf(1)}
	if t.Reached {
		r.rounds, r.cost = float64(t.Rounds), t.Cost
	}
	s.outcome.add(t)
	s.results = append(s.results, r)
}

// Outcome counts how the runs so far have ended. Unlike Summary, it costs nothing.
func (s *Sample) Outcome() Outcome { return s.outcome }

// A Summary is what a Sample says.
type Summary struct {
	Outcome      Outcome
	Networks     int
	Success      Estimate     // the chance of reaching the goal
	Rounds, Cost Distribution // the time, and the items sent per node, until then
}

// A Distribution describes a measure. Its Mean is over the runs that reached the goal,
// and so flatters a setting that often fails. Median and P90 are the least values
// within which half and nine tenths of all runs reached it; +Inf stands for never.
type Distribution struct{ Mean, Median, P90 Estimate }

// Summary sorts the trials, so call it once for a batch and not for each.
func (s *Sample) Summary() Summary {
	spread := func(of func(result) float64, stat Stat) Distribution {
		sorted := sortedBy(s.results, of)
		return Distribution{s.mean(of, stat), s.quantile(of, sorted, 0.5), s.quantile(of, sorted, 0.9)}
	}
	networks := s.byNetwork(func(result) (float64, bool) { return 0, true })
	return Summary{
		Outcome: s.outcome, Networks: len(networks), Success: s.Within(math.MaxInt),
		Rounds: spread(roundsOf, s.outcome.Rounds()), Cost: spread(costOf, s.outcome.Cost()),
	}
}

// Within is the chance of reaching the goal in at most so many rounds. It holds
// for deadlines up to the goal's MaxRounds.
func (s *Sample) Within(rounds int) Estimate {
	return proportion(s.share(func(r result) bool { return r.rounds <= float64(rounds) }))
}

// share is the share of runs that pass a test, and how many independent runs it
// is worth.
func (s *Sample) share(passes func(result) bool) (share, independentRuns float64) {
	groups := s.byNetwork(counting(passes))
	share, variance := pooled(groups)
	return share, effectiveRuns(share, variance, len(s.results), len(groups))
}

// counting makes a test into a value for byNetwork.
func counting(passes func(result) bool) func(result) (float64, bool) {
	return func(r result) (float64, bool) {
		if passes(r) {
			return 1, true
		}
		return 0, true
	}
}

func sortedBy(results []result, of func(result) float64) []float64 {
	sorted := make([]float64, len(results))
	for i, r := range results {
		sorted[i] = of(r)
	}
	slices.Sort(sorted)
	return sorted
}

func quantileOf(sorted []float64, q float64) float64 { return sorted[study.Enough(q, len(sorted))-1] }

// quantile takes as its interval the values at which the interval of the share of
// runs finished includes q. On one network those are the usual order statistics.
func (s *Sample) quantile(of func(result) float64, sorted []float64, q float64) Estimate {
	n := len(sorted)
	if n == 0 {
		return Estimate{math.NaN(), 0, math.Inf(1)}
	}
	e := Estimate{quantileOf(sorted, q), 0, math.Inf(1)}
	_, upTo := s.share(func(r result) bool { return of(r) <= e.Value })
	_, below := s.share(func(r result) bool { return of(r) < e.Value })
	finished := func(runs int) Estimate { return proportion(float64(runs)/float64(n), min(upTo, below)) }
	if runs := sort.Search(n, func(runs int) bool { return finished(runs).High >= q }); runs > 0 {
		e.Low = sorted[runs-1]
	}
	if runs := sort.Search(n+1, func(runs int) bool { return finished(runs).Low > q }); runs <= n {
		e.High = sorted[runs-1]
	}
	return e
}

// mean has Student's interval, or that from the spread between networks if it is
// wider. Neither measure can be negative.
func (s *Sample) mean(of func(result) float64, stat Stat) Estimate {
	low, high := stat.Interval()
	groups := s.byNetwork(func(r result) (float64, bool) { return of(r), !math.IsInf(of(r), 1) })
	if len(groups) > 1 {
		_, variance := pooled(groups)
		half := critical(float64(len(groups)-1)) * math.Sqrt(variance)
		low, high = min(low, stat.Mean-half), max(high, stat.Mean+half)
	} else if slices.ContainsFunc(s.results, func(r result) bool { return r.network != s.results[0].network }) {
		low, high = math.NaN(), math.NaN() // one network says nothing of the spread between them
	}
	return Estimate{stat.Mean, max(low, 0), high}
}

// byNetwork adds up a value by network, over the runs that have it.
func (s *Sample) byNetwork(value func(result) (float64, bool)) []group {
	groups := map[int]group{}
	for _, r := range s.results {
		if v, ok := value(r); ok {
			g := groups[r.network]
			groups[r.network] = group{r.network, g.runs + 1, g.sum + v}
		}
	}
	return slices.SortedFunc(maps.Values(groups), func(a, b group) int { return cmp.Compare(a.network, b.network) })
}

// NetworkSeed is the seed for the k-th network of a pool, and for the runs on it.
// The first is the seed itself. The others are unrelated to any nearby seed's, and
// small enough for a JSON reader to keep exact.
func NetworkSeed(seed uint64, k int) uint64 {
	if k == 0 {
		return seed
	}
	stream := random.New(seed, k, 0, random.Graph) // a network itself is drawn from run 0
	return stream.Uint64() >> 16
}
