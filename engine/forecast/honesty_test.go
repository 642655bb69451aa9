package forecast

import (
	"flag"
	"math"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

var large = flag.Bool("large", false, "check the estimates far more closely, which takes minutes")

// barbell is two crowds in which all know each other, with one link between them.
func barbell(t *testing.T, crowd int) *topology.Network {
	g := topology.Graph{Edges: [][2]int{{crowd - 1, crowd}}}
	for a := range 2 * crowd {
		g.Labels = append(g.Labels, strconv.Itoa(a))
		for b := a / crowd * crowd; b < a; b++ {
			g.Edges = append(g.Edges, [2]int{a, b})
		}
	}
	net, err := topology.New(g)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func curves(t *testing.T, kind engine.Kind, config engine.Config, runs int, rounds ...int) []experiment.Point {
	t.Helper()
	plan := experiment.Plan{Kind: kind, Config: config, Runs: runs}
	points, err := experiment.Workers{Jobs: 2}.Curves(t.Context(), plan, rounds)
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func TestTwoErrorsHoldTheTruthAcrossABottleneck(t *testing.T) {
	const seeds, rounds = 100, 40
	config := engine.Config{Network: barbell(t, 15), Params: model.Params{Items: 80, Cache: 40, Sent: 30}}
	truth, held := curves(t, engine.Model, config, 20_000, rounds)[0].Y.Mean, 0
	for config.Seed = range uint64(seeds) {
		y := run(t, Request{Config: config, Runs: 256, Rounds: []int{rounds}}).Points[0].Y
		if math.Abs(y.Mean-truth) <= 2*y.SE {
			held++
		}
		if y.P10 != 0.5 || y.P90 != 1 { // d stays in its own crowd in a quarter of the runs
			t.Errorf("seed %d: the band is %+v", config.Seed, y)
		}
	}
	if held < 0.9*seeds {
		t.Errorf("%v was within two errors for %d seeds of %d", truth, held, seeds)
	}
}

func TestABottleneckGetsMoreWordsHoweverLongTheRuns(t *testing.T) {
	words := func(net *topology.Network) int {
		config := engine.Config{Network: net, Params: defaults}
		return Request{Config: config, Runs: 256, Rounds: []int{100_000}}.words(t.Context())
	}
	if got := words(barbell(t, 200)); got < 128 {
		t.Errorf("two crowds get %d words", got)
	}
	for _, text := range []string{"grid:50x50", "full:400", "regular:400", "scalefree:400", "geometric:400"} {
		if got := words(configFor(t, text, defaults).Network); got < 10 || got > 16 {
			t.Errorf("%s gets %d words", text, got)
		}
	}
}

// Over many seeds, the errors given must match how much the means really vary. A
// distant TargetBy leaves the forecasts with the fewest words that they ever have.
func TestStandardErrorsAreHonest(t *testing.T) {
	const seeds = 150
	for _, tc := range []struct {
		params model.Params
		runs   int
		faults engine.Config
	}{
		{params: defaults, runs: 256}, {params: defaults, runs: 64}, {params: defaults, runs: 640},
		{params: model.Params{Items: 120, Cache: 100, Sent: 85}, runs: 256}, // alike lanes
		{params: model.Params{Items: 500, Cache: 100, Sent: 96}, runs: 256},
		{params: model.Params{Items: 500, Cache: 100, Sent: 100}, runs: 64}, // identical lanes
		{small, 640, engine.Config{Loss: 0.1}},
		{small, 640, engine.Config{Churn: 0.01}},
	} {
		var means, variances []float64
		config := configFor(t, "grid:8x8", tc.params)
		config.Loss, config.Churn = tc.faults.Loss, tc.faults.Churn
		for config.Seed = range uint64(seeds) {
			y := run(t, Request{Config: config, Runs: tc.runs, Rounds: []int{6}, TargetBy: 1e6}).Points[0].Y
			means, variances = append(means, y.Mean), append(variances, y.SE*y.SE)
		}
		// The spread of 150 means is known to 6%, and the floor adds up to 15%.
		if ratio := math.Sqrt(stat.Mean(variances, nil)) / stat.StdDev(means, nil); ratio < 0.8 || ratio > 1.35 {
			t.Errorf("%+v: the errors are %.2f of the true spread", tc, ratio)
		}
	}
}
