package forecast

import (
	"fmt"
	"math"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// A hardCase is one in which the model is not to be trusted.
type hardCase struct {
	topology    string
	n, c, s     int
	loss, churn float64
	warmup      int
	rounds      int
}

func (h hardCase) config(t *testing.T) engine.Config {
	config := configFor(t, h.topology, model.Params{Items: h.n, Cache: h.c, Sent: h.s})
	config.Loss, config.Churn, config.Warmup = h.loss, h.churn, h.warmup
	return config
}

var quickCases = []hardCase{
	{"ring:10", 60, 20, 18, 0.1, 0, 0, 30},  // lanes with losses of their own would be far off
	{"ring:10", 60, 20, 10, 0.05, 0, 0, 30}, // the most for which they have them
	{"grid:4x4", 40, 10, 5, 0, 0.03, 0, 20},
	{"ring:8", 40, 10, 5, 0, 0.004, 0, 20}, // lanes have their own churn at first
	{"full:12", 40, 10, 5, 0.3, 0.02, 0, 20},
	{"grid:4x4", 40, 10, 5, 0, 0, 1, 10},
	{"full:6", 50, 10, 5, 0, 0, 0, 20},
	{"ring:8", 4, 4, 1, 0.1, 0, 0, 20},     // nothing is dropped
	{"full:70", 200, 3, 2, 0.1, 0, 0, 5},   // caches are lists
	{"ring:8", 300, 140, 70, 0.2, 0, 0, 8}, // and wide
}

var largeCases = []hardCase{
	{"ring:40", 200, 60, 30, 0.2, 0, 0, 200},
	{"grid:12x12", 100, 20, 10, 0.1, 0, 0, 150},
	{"grid:8x8", 12, 5, 2, 0.1, 0, 0, 80},
	{"grid:10x10", 100, 20, 19, 0.01, 0, 0, 150},
	{"grid:10x10", 200, 40, 20, 0, 0.01, 0, 150},
	{"scalefree:100", 200, 40, 30, 0.1, 0.002, 0, 80},
	{"full:100", 100, 20, 10, 0.3, 0.02, 0, 80},
	{"grid:9x9", 150, 30, 15, 0, 0, 3, 80},
	{"full:6", 500, 100, 50, 0, 0, 0, 40},
	{"ring:20", 100, 20, 18, 0.1, 0, 0, 80},
	{"ring:20", 100, 20, 10, 0.05, 0, 0, 120},
	{"grid:6x6", 30, 6, 1, 0.05, 0, 0, 300},
	{"ring:20", 40, 10, 10, 0.1, 0, 0, 80},
	{"grid:6x6", 12, 11, 5, 0.2, 0, 0, 30},
	{"geometric:60", 100, 30, 15, 0.5, 0, 0, 150},
	{"grid:10x10", 200, 40, 20, 0, 0.002, 0, 150},
	{"smallworld:60", 100, 20, 10, 0, 0.1, 0, 40},
}

// gaps are the largest from the protocol in mean coverage and in the share of deaths.
func gaps(got []Point, want []experiment.Point) (coverage, deaths float64) {
	for i := range want {
		coverage = max(coverage, math.Abs(got[i].Y.Mean-want[i].Y.Mean))
		deaths = max(deaths, math.Abs(got[i].Died-want[i].Died))
	}
	return coverage, deaths
}

func TestTracersFollowTheProtocol(t *testing.T) {
	const tolerance = 0.015 // over three errors of the runs below
	cases, runs := quickCases, 16_000
	if *large {
		cases, runs = append(cases, largeCases...), 20_000
	} else if testing.Short() {
		cases = cases[1:3]
	}
	worstOfModel := 0.0
	for _, tc := range cases {
		t.Run(fmt.Sprint(tc), func(t *testing.T) {
			config := tc.config(t)
			rounds, _ := experiment.Rounds(tc.rounds, tc.rounds/5)
			want := curves(t, engine.Protocol, config, runs, rounds...)
			got := run(t, Request{Config: config, Runs: 12 * runs, Rounds: rounds})
			coverage, deaths := gaps(got.Points, want)
			ofModel, _ := gaps(run(t, Request{Config: config, Kind: engine.Model, Runs: runs, Rounds: rounds}).Points,
				want)
			worstOfModel = max(worstOfModel, ofModel)
			t.Logf("coverage is off by %.3f (the model's by %.3f), deaths by %.3f", coverage, ofModel, deaths)
			if got.Kind != engine.Tracer || coverage > tolerance || deaths > tolerance {
				t.Errorf("%s is off by more than %v", got.Kind, tolerance)
			}
		})
	}
	if worstOfModel < 3*tolerance {
		t.Errorf("even the model is within %.3f, so these cases prove nothing", worstOfModel)
	}
}

func TestAForecastFollowsTheProtocolOnMeasuredNetworks(t *testing.T) {
	for _, tc := range []struct {
		file    string
		reading topology.Reading
		start   int
		want    engine.Kind
	}{
		{"lab-links.csv", topology.Reading{Rates: true}, 0, engine.Tracer},
		{"walkers-contacts.csv", topology.Reading{Replay: "60"}, engine.RandomStart, engine.Model},
	} {
		spec, _ := topology.Parse("file:../experiment/testdata/measured/" + tc.file)
		net, err := spec.BuildAs(t.Context(), topology.Options{}, tc.reading)
		if err != nil {
			t.Fatal(err)
		}
		config := engine.Config{Network: net, Params: model.Params{Items: 60, Cache: 24, Sent: 12}, Start: tc.start}
		want := curves(t, engine.Protocol, config, 3000, 10, 30)
		got := run(t, Request{Config: config, Runs: 16_000, Rounds: []int{10, 30}})
		for i, p := range got.Points {
			allowed := sigmas * math.Hypot(p.Y.SE, want[i].Y.StandardError())
			if got.Kind != tc.want || math.Abs(p.Y.Mean-want[i].Y.Mean) > allowed {
				t.Errorf("%s: %s gave %+v, want %+v", tc.file, got.Kind, p.Y, want[i].Y)
			}
		}
	}
}

// Under loss, neighbours' caches grow alike, so less is new and less is dropped.
func TestMeasuredPDropStartsAtTheFormulaAndFallsUnderLoss(t *testing.T) {
	config := hardCase{topology: "ring:40", n: 200, c: 60, s: 30}.config(t)
	request := Request{Config: config, Kind: engine.Tracer, Runs: 1024, Rounds: []int{0, 40, 50}}
	sound := run(t, request).Points
	request.Config.Loss = 0.2
	lossy, formula := run(t, request).Points, config.Params.PDrop()
	if !math.IsNaN(sound[0].PDrop) || math.Abs(sound[2].PDrop-formula) > 0.01 || !(lossy[2].PDrop < formula-0.05) {
		t.Errorf("P_drop is %v without loss and %v with it; the formula has %v", sound[2].PDrop, lossy[2].PDrop,
			formula)
	}
}
