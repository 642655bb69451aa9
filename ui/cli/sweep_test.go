package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// s = 1 seldom fails but takes three times as long, so passing over every point
// with a failure would name it, or nothing.
func TestAFewFailuresDoNotHideTheFastest(t *testing.T) {
	for seed := range 10 {
		_, stderr, _ := execute(fmt.Sprint(
			"sweep --topology grid:8x8 -n 50 -c 20 -s 1,12 --loss 2% --runs 30 --seed ", seed))
		if !strings.Contains(stderr, "fastest s = 12 (") ||
			strings.Contains(strings.SplitN(stderr, "\n", 2)[0], "told apart") {
			t.Errorf("seed %d: %s", seed, stderr)
		}
	}
}

func TestASweepSummarisesItsRawRowsWhateverTheJobs(t *testing.T) {
	const line = "sweep --topology regular:30 --topology ring:12 -n 40 -c 10 -s 5 --loss 0.1 " +
		"--seed 1 --networks 3 --runs 7 "
	text := output(t, line+"--jobs 1")
	rows, raw := columns(t, text), columns(t, output(t, line+"--raw"))
	if text != output(t, line+"--jobs 4") ||
		fmt.Sprint(rows["runs"], rows["networks"], rows["seed"]) != "[21 7] [3 1] [1 1]" || len(raw["run"]) != 28 {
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
	alone := columns(t,
		output(t, "sweep --topology regular:30 -n 40 -c 10 -s 5 --loss 0.1 --runs 7 --raw --seed "+raw["seed"][14]))
	if raw["network"][14] != "2" || raw["seed"][0] != "1" || !slices.Equal(alone["cost"], raw["cost"][14:21]) ||
		slices.Equal(alone["cost"], raw["cost"][:7]) {
		t.Errorf("alone %v, pooled %v", alone["cost"], raw["cost"])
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
