package sweep

import (
	"slices"
	"strings"
	"testing"

	"shufflescope/engine/experiment"
)

// seriesOf has s = 10, 20, …. At each, runs take from so many rounds up to 19 more,
// and so many in a hundred fail.
func seriesOf(runs int, roundsAndFailures ...[2]int) (g series) {
	g.field = "s"
	for i, point := range roundsAndFailures {
		var sample experiment.Sample
		sent := 10 * (i + 1)
		for run := range runs {
			rounds := point[0] + run%20
			cost := float64(2 * sent * rounds)
			sample.Add(experiment.Trial{Reached: 100*run >= point[1]*runs, Rounds: rounds, Cost: cost})
		}
		g.values, g.summaries = append(g.values, float64(sent)), append(g.summaries, sample.Summary())
	}
	return g
}

func TestVerdicts(t *testing.T) {
	for _, tc := range []struct {
		series series
		want   []string
	}{
		{seriesOf(100, [2]int{480, 0}, [2]int{100, 1}), []string{
			"fastest s = 20 (median 110 rounds, 90th percentile 118)",
			"cheapest s = 20 (median 4400 items sent per node)",
			"the fastest may be less reliable: at s = 20 99% succeed [95% to 99.9%], " +
				"and at s = 10 100% succeed [96% to 100%]; more --runs would tell",
		}},
		{seriesOf(100, [2]int{150, 0}, [2]int{100, 20}), []string{
			"fastest s = 20 (median 112 rounds, 90th percentile never)",
			"cheapest s = 10 (median 3180 items sent per node)",
			"the fastest is less reliable: at s = 20 80% succeed [71% to 87%]; " +
				"most reliable s = 10 (100% succeed [96% to 100%], median 159 rounds, 90th percentile 167)",
			"for 90% of runs, the soonest is s = 10 (median 159 rounds, 90th percentile 167)",
		}},
		{seriesOf(100, [][2]int{{410, 0}, {201, 0}, {200, 0}, {202, 0}, {300, 0}, {201, 0}}...), []string{
			"fastest s = 30 (median 209 rounds, 90th percentile 217), " +
				"but it cannot be told apart from s = 20 to 40, 60",
			"cheapest s = 10 (median 8380 items sent per node), but it cannot be told apart from s = 20",
		}},
		{seriesOf(100, [2]int{100, 60}, [2]int{50, 95}), []string{
			"at no s did half the runs reach the target", "most reliable s = 10 (40% succeed [30% to 50%])",
		}},
		{seriesOf(9, [2]int{100, 100}, [2]int{50, 100}), []string{"no run reached the target, at any s"}},
		{seriesOf(2, [2]int{100, 0}, [2]int{90, 0}), []string{
			"fastest s = 20 (median 90 rounds, 90th percentile 91), but it cannot be told apart from s = 10",
			"cheapest s = 10 (median 2000 items sent per node), but it cannot be told apart from s = 20",
			"there are too few runs to rank with confidence; raise --runs",
		}},
		{seriesOf(9, [2]int{100, 0}), nil},
	} {
		if got := tc.series.verdicts(); !slices.Equal(got, tc.want) {
			t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(tc.want, "\n"))
		}
	}
}

func TestABrokenNetworkInAPoolDoesNotHideTheFastest(t *testing.T) {
	g := series{field: "s"}
	for i, rounds := range []int{120, 100} {
		sample := new(experiment.Sample)
		for run := range 80 {
			network := run / 10
			sample.Add(experiment.Trial{Network: network, Reached: network > 0, Rounds: rounds + 2*network + run%10})
		}
		g.values = append(g.values, float64(10*(i+1)))
		g.summaries, g.pooled = append(g.summaries, sample.Summary()), append(g.pooled, sample)
	}
	if got := g.verdicts()[0]; !strings.HasPrefix(got, "fastest s = 20 ") || strings.Contains(got, "told apart") {
		t.Errorf("got %s", got)
	}
}
