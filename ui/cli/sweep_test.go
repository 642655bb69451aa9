package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"shufflescope/engine/experiment"
)

// seriesOf has s = 10, 20, …. At each, runs take from so many rounds up to 19 more,
// and so many in a hundred fail.
func seriesOf(runs int, roundsAndFailures ...[2]int) (g series) {
	for i, point := range roundsAndFailures {
		var sample experiment.Sample
		sent := float64(10 * (i + 1))
		for run := range runs {
			rounds := point[0] + run%20
			sample.Add(experiment.Trial{Reached: 100*run >= point[1]*runs, Rounds: rounds, Cost: 2 * sent * float64(rounds)})
		}
		g.at, g.summaries = append(g.at, sent), append(g.summaries, sample.Summary())
	}
	return g
}

func TestVerdicts(t *testing.T) {
	for _, tc := range []struct {
		series series
		want   []string
	}{
		{seriesOf(100, [2]int{480, 0}, [2]int{100, 1}), []string{
			"fastest s = 20 (median 110 rounds, 90th percentile 118)", "cheapest s = 20 (median 4400 items sent per node)",
			"the fastest may be less reliable: at s = 20 99% succeed [95% to 99.9%], and at s = 10 100% succeed [96% to 100%]; more --runs would tell",
		}},
		{seriesOf(100, [2]int{150, 0}, [2]int{100, 20}), []string{
			"fastest s = 20 (median 112 rounds, 90th percentile never)", "cheapest s = 10 (median 3180 items sent per node)",
			"the fastest is less reliable: at s = 20 80% succeed [71% to 87%]; most reliable s = 10 (100% succeed [96% to 100%], median 159 rounds, 90th percentile 167)",
			"for 90% of runs, the soonest is s = 10 (median 159 rounds, 90th percentile 167)",
		}},
		{seriesOf(100, [2]int{410, 0}, [2]int{201, 0}, [2]int{200, 0}, [2]int{202, 0}, [2]int{300, 0}, [2]int{201, 0}), []string{
			"fastest s = 30 (median 209 rounds, 90th percentile 217), but it cannot be told apart from s = 20 to 40, 60",
			"cheapest s = 10 (median 8380 items sent per node), but it cannot be told apart from s = 20",
		}},
		{seriesOf(100, [2]int{100, 60}, [2]int{50, 95}), []string{"at no s did half the runs reach the target", "most reliable s = 10 (40% succeed [30% to 50%])"}},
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

// s = 1 seldom fails but takes three times as long, so passing over every point
// with a failure would name it, or nothing.
func TestAFewFailuresDoNotHideTheFastest(t *testing.T) {
	for seed := range 10 {
		_, stderr, _ := execute(fmt.Sprint("sweep --topology grid:8x8 -n 50 -c 20 -s 1,12 --loss 2% --runs 30 --seed ", seed))
		if !strings.Contains(stderr, "fastest s = 12 (") || strings.Contains(strings.SplitN(stderr, "\n", 2)[0], "told apart") {
			t.Errorf("seed %d: %s", seed, stderr)
		}
	}
}

func TestASweepSummarisesItsRawRowsWhateverTheJobs(t *testing.T) {
	const line = "sweep --topology regular:30 --topology ring:12 -n 40 -c 10 -s 5 --loss 0.1 --seed 1 --networks 3 --runs 7 "
	text := output(t, line+"--jobs 1")
	rows, raw := columns(t, text), columns(t, output(t, line+"--raw"))
	if text != output(t, line+"--jobs 4") || fmt.Sprint(rows["runs"], rows["networks"], rows["seed"]) != "[21 7] [3 1] [1 1]" || len(raw["run"]) != 28 {
		t.Fatalf("got\n%s", text)
	}
	var rounds []float64
	for _, text := range raw["rounds"][:21] {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			value = math.Inf(1)
		}
		rounds = append(rounds, value)
	}
	slices.Sort(rounds)
	reached := slices.Index(rounds, math.Inf(1))
	want := strings.ReplaceAll(fmt.Sprintf("%.9g,%g,%g", float64(reached)/21, rounds[10], rounds[18]), "+Inf", "")
	if got := rows["success"][0] + "," + rows["rounds_median"][0] + "," + rows["rounds_p90"][0]; got != want {
		t.Errorf("got %s, but the raw rows give %s", got, want)
	}

	// A raw row's seed repeats its network and its run.
	alone := columns(t, output(t, "sweep --topology regular:30 -n 40 -c 10 -s 5 --loss 0.1 --runs 7 --raw --seed "+raw["seed"][14]))
	if raw["network"][14] != "2" || raw["seed"][0] != "1" || !slices.Equal(alone["cost"], raw["cost"][14:21]) || slices.Equal(alone["cost"], raw["cost"][:7]) {
		t.Errorf("alone %v, pooled %v", alone["cost"], raw["cost"])
	}
}

func TestABrokenNetworkInAPoolDoesNotHideTheFastest(t *testing.T) {
	var g series
	for i, rounds := range []int{120, 100} {
		sample := new(experiment.Sample)
		for run := range 80 {
			network := run / 10
			sample.Add(experiment.Trial{Network: network, Reached: network > 0, Rounds: rounds + 2*network + run%10})
		}
		g.at, g.summaries, g.pooled = append(g.at, float64(10*(i+1))), append(g.summaries, sample.Summary()), append(g.pooled, sample)
	}
	if got := g.verdicts()[0]; !strings.HasPrefix(got, "fastest s = 20 ") || strings.Contains(got, "told apart") {
		t.Errorf("got %s", got)
	}
}

func TestPoolsThatCannotBeHad(t *testing.T) {
	refused(t, "sweep --networks 5", "--networks 5: grid:50x50 is always the same network")
	refused(t, "sweep --networks 0", "networks must be at least 1")
	refused(t, "sweep --topology regular:30 --networks 1000 --runs 100000", "runs a point, over the limit")
	refused(t, "sweep --topology regular:30 --networks 1000 --warmup 0:200", "points, over the limit")
	_, stderr, _ := execute("sweep --topology geometric:40:0.05 --networks 4 --runs 1 --rounds 5")
	if !strings.Contains(stderr, "of 4 networks, 4 in pieces, and 4 with no piece as large as the target") {
		t.Errorf("got %q", stderr)
	}
}
