package forecast

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
)

// sigmas is how many standard errors two estimates of one value may lie apart.
const sigmas = 4.5

func TestAForecastAgreesWithTheModelEngine(t *testing.T) {
	const runs = 1500
	rounds := []int{0, 3, 12, 40}
	wall := []engine.Outage{
		{Round: 2, Down: true, Nodes: []int{3, 10, 17, 24, 31, 38}}, {Round: 25, Nodes: []int{10, 24}},
	}
	for _, tc := range []struct {
		topology string
		params   model.Params
		config   engine.Config
	}{
		{"grid:7x7", small, engine.Config{}},
		{"grid:7x7", small, engine.Config{Outages: wall}},
		{"grid:7x7", small, engine.Config{Loss: 0.1, Churn: 0.01}},
		{"torus:6x6", model.Params{Items: 120, Cache: 100, Sent: 85}, engine.Config{}},
		{"ring:30", model.Params{Items: 50, Cache: 10, Sent: 10}, engine.Config{}},
		{"full:2", model.Params{Items: 19, Cache: 10, Sent: 3}, engine.Config{}},
		{"full:50", defaults, engine.Config{Origin: engine.RandomOrigin}},
		{"regular:50", model.Params{Items: 100, Cache: 100, Sent: 3}, engine.Config{}},
		{"smallworld:50", small, engine.Config{}},
		{"scalefree:50", small, engine.Config{Origin: engine.RandomOrigin}},
		{"geometric:50:0.17", small, engine.Config{Origin: engine.RandomOrigin}},
	} {
		config := tc.config
		config.Network, config.Params = configFor(t, tc.topology, tc.params).Network, tc.params
		want, err := experiment.Workers{}.Curves(t.Context(),
			experiment.Plan{Kind: engine.Model, Config: config, Runs: runs}, rounds)
		if err != nil {
			t.Fatal(err)
		}
		for i, got := range run(t, Request{Config: config, Kind: engine.Model, Runs: 4 * runs, Rounds: rounds}).Points {
			for name, pair := range map[string]struct {
				got  Band
				want experiment.Stat
			}{"x": {got.X, want[i].X}, "y": {got.Y, want[i].Y}} {
				if math.Abs(pair.got.Mean-pair.want.Mean) > sigmas*math.Hypot(pair.got.SE,
					pair.want.StandardError())+1e-12 {
					t.Errorf("%s %v: %s(%d) = %+v, want %+v", tc.topology, tc.params, name, got.Round, pair.got,
						pair.want)
				}
			}
		}
	}
}

func TestTheBandIsWideAtSEqualsC(t *testing.T) {
	result := run(t, Request{Config: configFor(t, "grid:8x8", model.Params{Items: 40, Cache: 10, Sent: 10}), Runs: 100,
		Rounds: []int{30}})
	if p := result.Points[0]; result.Words != 100 || !(p.Y.P10 < p.Y.P50 && p.Y.P50 < p.Y.P90) ||
		p.X != (Band{1. / 64, 0, 1. / 64, 1. / 64, 1. / 64}) {
		t.Errorf("%d words gave %+v, want one copy that wanders in 100 ways", result.Words, p)
	}
}

func TestExactlyTheRunsAskedForArePlayed(t *testing.T) {
	for runs, words := range map[int]int{1: 1, 2: 2, 5: 5, 256: 256, 257: 256, 1000: 256} {
		result := run(t, Request{Config: configFor(t, "ring:8", small), Runs: runs, Rounds: []int{0, 500}, Target: 1})
		first, last := result.Points[0], result.Points[1]
		if result.Runs != runs || result.Words != words || result.Arrival.Reached != runs ||
			first.X.Mean != 1./8 || last.Y.Mean != 1 || last.Died != 0 || math.IsNaN(last.X.SE) != (runs == 1) {
			t.Errorf("%d runs gave %+v", runs, result)
		}
	}
}

func everything(config engine.Config, runs int) Request {
	rounds, _ := experiment.Rounds(60, 1)
	return Request{Config: config, Runs: runs, Rounds: rounds, Target: 0.5, PerNode: true, SeenAt: []int{0, 7, 60}}
}

func TestResultsDoNotDependOnJobsOrUpdates(t *testing.T) {
	config := configFor(t, "grid:30x20", small)
	lossy := configFor(t, "grid:6x6", small)
	lossy.Loss = 0.2
	for _, request := range []Request{everything(config, 700), everything(lossy, 30)} {
		var mutex sync.Mutex
		var done float64
		var updates []*Result
		var texts []string
		got, err := Run(t.Context(), request, Options{
			Jobs:     5,
			Progress: func(runs float64) { mutex.Lock(); done += runs; mutex.Unlock() },
			Update:   func(r *Result) { updates, texts = append(updates, r), append(texts, fmt.Sprint(r)) },
		})
		if err != nil || fmt.Sprint(got) != fmt.Sprint(run(t, request)) {
			t.Errorf("five jobs differ from one (%v)", err)
		}
		if math.Abs(done-float64(request.Runs)) > 1e-6 {
			t.Errorf("progress added up to %v of %d runs", done, request.Runs)
		}
		if !slices.ContainsFunc(updates,
			func(r *Result) bool { return r.Words == 1 && len(r.Points) == 61 && len(r.Seen) == 3 }) {
			t.Error("the first word was not handed over")
		}
		for i, update := range updates {
			if fmt.Sprint(update) != texts[i] {
				t.Errorf("update %d changed afterwards", i)
			}
		}
	}
}

// The oracle keeps every run's states, and takes each figure from its definition.
func TestEveryFigureMatchesTheRunsThemselves(t *testing.T) {
	const runs = 40
	for _, faults := range []engine.Config{{Loss: 0.25}, {Churn: 0.03}, {Warmup: 2}} {
		config := configFor(t, "geometric:30:0.25", small)
		config.Loss, config.Churn, config.Warmup, config.Origin, config.Run = faults.Loss, faults.Churn, faults.Warmup,
			engine.RandomOrigin, 3
		request := everything(config, runs)
		request.Kind = engine.Protocol
		got := run(t, request)

		var ys [61][]float64
		var aliveYs [61][]float64
		var sent [30]float64
		var died [61]float64
		var seenAt [61][30]int
		var firsts [30][]float64
		var arrivals []int
		diedFirst := 0
		for i := range runs {
			config.Run, config.CountLoad = -4-i, true
			sim, _ := engine.New(t.Context(), engine.Protocol, config, nil)
			var unseenUntil [30]int
			arrived := false
			for round := range ys {
				if round > 0 {
					sim.Step()
				}
				ys[round] = append(ys[round], float64(sim.Counts().Covered)/30)
				died[round] += float64(1 - min(sim.Counts().Copies, 1))
				if sim.Counts().Copies > 0 {
					aliveYs[round] = append(aliveYs[round], ys[round][i])
				}
				if !arrived && sim.Counts().Covered >= 15 {
					arrived, arrivals = true, append(arrivals, round)
				}
				for node, state := range sim.States() {
					if state&engine.Joined != 0 {
						unseenUntil[node] = round
					}
					if state&engine.Seen == 0 {
						unseenUntil[node] = round + 1
						continue
					}
					seenAt[round][node]++
					if round == 60 {
						firsts[node] = append(firsts[node], float64(unseenUntil[node]))
					}
				}
			}
			for node, items := range engine.Load(sim) {
				sent[node] += float64(items) / runs
			}
			if !arrived && sim.Counts().Copies == 0 {
				diedFirst++
			}
		}

		near := func(what string, got, want float64) {
			if !(math.Abs(got-want) < 1e-9 || math.IsNaN(got) && math.IsNaN(want)) {
				t.Errorf("%+v: %s = %v, want %v", faults, what, got, want)
			}
		}
		for round, p := range got.Points {
			y := slices.Sorted(slices.Values(ys[round]))
			near("mean", p.Y.Mean, stat.Mean(y, nil))
			near("se", p.Y.SE, stat.StdDev(y, nil)/math.Sqrt(runs))
			near("p10", p.Y.P10, y[3])
			near("p50", p.Y.P50, y[19])
			near("p90", p.Y.P90, y[35])
			alive := slices.Sorted(slices.Values(aliveYs[round]))
			near("mean of the living", p.AliveY.Mean, stat.Mean(alive, nil))
			if len(alive) > 0 {
				near("median of the living", p.AliveY.P50, alive[(len(alive)-1)/2])
			}
			near("died", p.Died, died[round]/runs)
		}
		for node, n := range got.Nodes {
			near("sent", got.Sent[node], sent[node])
			near("seen", n.Seen, float64(len(firsts[node]))/runs)
			near("first round", n.FirstRound, stat.Mean(firsts[node], nil))
			for i, round := range request.SeenAt {
				near("chance", float64(got.Seen[i][node]), math.Round(255*float64(seenAt[round][node])/runs))
			}
		}
		slices.Sort(arrivals)
		for percent := 10; percent <= 100; percent += 10 {
			rank := percent * runs / 100
			if round, ok := got.Arrival.Percentile(percent); ok != (rank <= len(arrivals)) ||
				ok && round != arrivals[rank-1] {
				t.Errorf("%+v: percentile %d is %d, %v among %v", faults, percent, round, ok, arrivals)
			}
		}
		if a := got.Arrival; got.Kind != engine.Protocol || a.Runs != runs || a.Reached != len(arrivals) ||
			a.Died != diedFirst || faults.Warmup == 0 && a.Died == 0 {
			t.Errorf("%+v: %s gave %+v, want %d reached and %d died", faults, got.Kind, a, len(arrivals), diedFirst)
		}
	}
}

// Summed over the nodes, who has seen d and since when gives the curve back.
func TestAWordsNodesAddUpToItsCurve(t *testing.T) {
	config := configFor(t, "geometric:70:0.15", small)
	result := run(t, everything(config, 300))
	var seen, roundsSeen, area float64
	unreached := 0
	for node, n := range result.Nodes {
		if (n.Seen == 0) != math.IsNaN(n.FirstRound) || (n.Seen == 0) != (result.Seen[2][node] == 0) ||
			(n.Seen == 1) != (result.Seen[2][node] == 255) {
			t.Errorf("node %d: %+v, with a chance of %d/255", node, n, result.Seen[2][node])
		}
		if n.Seen == 0 {
			unreached++
			continue
		}
		seen, roundsSeen = seen+n.Seen/70, roundsSeen+n.Seen*(61-n.FirstRound)/70
	}
	for _, p := range result.Points {
		area += p.Y.Mean
	}
	if math.Abs(seen-result.Points[60].Y.Mean) > 1e-9 || math.Abs(roundsSeen-area) > 1e-9 ||
		result.Nodes[config.Origin] != (Node{1, 0}) {
		t.Errorf("the nodes give y = %v and an area of %v; the curve gives %v and %v", seen, roundsSeen,
			result.Points[60].Y.Mean, area)
	}
	if cutOff := 70 - config.Network.Reach(config.Origin); cutOff == 0 || unreached < cutOff {
		t.Errorf("%d nodes are unreached, and %d cut off", unreached, cutOff)
	}
}

func TestCancellingKeepsWhatWasPlayed(t *testing.T) {
	request := Request{Config: configFor(t, "grid:9x9", small), Runs: 6400, Rounds: []int{0, 5, 20}}
	ctx, cancel := context.WithCancel(t.Context())
	got, err := Run(ctx, request, Options{Jobs: 2, Update: func(r *Result) {
		if len(r.Points) == 3 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || got.Runs != 25*got.Words || got.Runs == 0 || got.Runs == 6400 ||
		len(got.Points) != 3 {
		t.Errorf("after a word: %+v, %v", got, err)
	}
	got, err = Run(ctx, request, Options{})
	if got != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("before the start: %+v, %v", got, err)
	}

	// A first word that will not end shows its early rounds.
	request.Rounds = []int{0, engine.MaxRounds}
	ctx, cancel = context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	got, err = Run(ctx, request, Options{Jobs: 2, Update: func(*Result) { cancel() }})
	if !errors.Is(err, context.Canceled) || got.Runs != 64 || len(got.Points) != 1 || got.Points[0].Y.P90 != 1./81 {
		t.Errorf("within a word: %+v, %v", got, err)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	config := configFor(t, "grid:40x40", small)
	endless := make([]int, 1_000_000)
	for i := range endless {
		endless[i] = i
	}
	for want, request := range map[string]Request{
		"runs = 0":             {Config: config, Rounds: []int{1}},
		"needs a round":        {Config: config, Runs: 1},
		"rounds = 2: the":      {Config: config, Runs: 1, Rounds: []int{2, 2}},
		"from 0 to 5":          {Config: config, Runs: 1, Rounds: []int{5}, SeenAt: []int{6}},
		"target = 2":           {Config: config, Runs: 1, Rounds: []int{5}, Target: 2},
		"at most 65535":        {Config: config, Runs: 1 << 16, Rounds: []int{5}, SeenAt: []int{5}},
		"network is required":  {Runs: 1, Rounds: []int{5}},
		"report fewer of them": {Config: config, Runs: 1000, Rounds: endless},
	} {
		var rejected *model.ParamError
		if _, err := Run(t.Context(), request, Options{}); !errors.As(err, &rejected) ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMemoryIsBoundedWhateverTheJobsAndRuns(t *testing.T) {
	rounds, _ := experiment.Rounds(400, 1)
	request := Request{
		Config: configFor(t, "grid:1000x1000", defaults), Runs: experiment.MaxRuns, Rounds: rounds, PerNode: true,
	}
	for _, request.Kind = range []engine.Kind{engine.Model, engine.Protocol} {
		if one, many := request.Memory(1), request.Memory(4096); one < 50e6 || many < one || many > 180e6 {
			t.Errorf("%s: %d bytes with one job, and %d with many", request.Kind, one, many)
		}
	}
}

func TestManyDieMeansOverATenthByTheEnd(t *testing.T) {
	for died, want := range map[float64]bool{0.1: false, 0.11: true} {
		if r := (Result{Points: []Point{{}, {Died: died}}}); r.ManyDie() != want {
			t.Errorf("%v: %v", died, !want)
		}
	}
}
