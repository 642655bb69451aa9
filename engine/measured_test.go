package engine

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/exp/golden"

	"shufflescope/engine/topology"
)

// measured reads a file of the given text.
func measured(tb testing.TB, text string, reading topology.Reading) Config {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "links.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	spec, _ := topology.Parse("file:" + path)
	net, err := spec.BuildAs(tb.Context(), topology.Options{}, reading)
	if err != nil {
		tb.Fatal(err)
	}
	return Config{Network: net, Params: small, Seed: 1}
}

// week has four rounds: a meets b, c and d; nobody meets; d meets e; b meets c.
const week = "time,source,target,pdr\n0,a,b,0.9\n1,a,c,0.5\n2,a,d,1\n3,a,b,0.7\n25,d,e,0.8\n30,b,c,0.6\n"

func meetings(sim Simulation) (all []Meeting) {
	Watch(sim, func(m Meeting) { all = append(all, m) })
	return all
}

func TestATraceOffersEachRoundItsOwnNeighbours(t *testing.T) {
	const laps = 3000
	config := measured(t, week, topology.Reading{Replay: "10"})
	config.Start = 2
	sim := start(t, Model, config)
	calls, hubFirst := map[string]float64{}, 0.0
	for round := range 4 * laps {
		for i, m := range meetings(sim) {
			calls[fmt.Sprint(round%4, config.Network.Label(m.A), config.Network.Label(m.B))] += 1.0 / laps
			if i == 0 && m.A == 0 {
				hubFirst += 1.0 / laps
			}
		}
	}
	want := map[string]float64{
		"0de": 1, "0ed": 1, "1bc": 1, "1cb": 1,
		"2ba": 1, "2ca": 1, "2da": 1, "2ab": 1. / 3, "2ac": 1. / 3, "2ad": 1. / 3,
	}
	for call, share := range want {
		if math.Abs(calls[call]-share) > 0.04 || len(calls) != len(want) || math.Abs(hubFirst-0.25) > 0.04 {
			t.Fatalf("calls %v, with the hub first in %v", calls, hubFirst)
		}
	}
}

func TestARandomStartIsAnyRoundOfTheTrace(t *testing.T) {
	config := measured(t, week, topology.Reading{Replay: "10"})
	if config.Repeats(4) || !config.Repeats(5) {
		t.Error("the trace has four rounds")
	}
	config.Start = RandomStart
	var starts [4]int
	for config.Run = range 400 {
		starts[config.Skipped()]++
		if got, want := len(meetings(start(t, Push, config))), []int{4, 0, 2, 2}[config.Skipped()]; got != want {
			t.Fatalf("%d calls after %d rounds, want %d", got, config.Skipped(), want)
		}
	}
	if slices.Min(starts[:]) < 60 || config.Repeats(1) || !config.Repeats(2) {
		t.Errorf("starts %v", starts)
	}
}

func TestAWarmUpPlaysTheRoundsBeforeTheStart(t *testing.T) {
	config := measured(t, week, topology.Reading{Replay: "10"})
	config.Params.Items, config.Warmup = 11, 1 // two items each
	for start, want := range map[int][]int{0: {3, 4, 4, 2, 2}, 2: {3, 2, 2, 2, 2}, 3: {3, 2, 2, 4, 4}} {
		config.Start = start
		sim, _ := New(t.Context(), Protocol, config, nil)
		for node, size := range want {
			if got := sim.(Inspector).Cache(node); len(got) != size {
				t.Errorf("start %d: node %d holds %v, want %d items", start, node, got, size)
			}
		}
	}
}

func TestEachDirectionHasItsOwnRate(t *testing.T) {
	const rounds = 20_000
	config := measured(t, "source,target,pdr\na,b,0.9\nb,a,0.4\n", topology.Reading{Rates: true})
	config.Params.Items, config.Loss = 20, 0.5
	var got [2][3]float64
	sim := start(t, Model, config)
	for range rounds {
		for _, m := range meetings(sim) {
			got[m.A][m.Fate] += 1.0 / rounds
		}
	}
	want := [2][3]float64{{0.45 * 0.2, 0.45 * 0.8, 0.55}, {0.2 * 0.45, 0.2 * 0.55, 0.8}}
	for caller := range want {
		if !slices.EqualFunc(got[caller][:], want[caller][:],
			func(a, b float64) bool { return math.Abs(a-b) < 0.015 }) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	config.Loss = 0
	if !config.CanDie(Protocol) || config.FormulaApplies() || config.ModelDoubt() != "delivery rates" {
		t.Error("rates are not taken for loss")
	}
}

func measuredConfigs(t *testing.T) []Config {
	both := measured(t, week, topology.Reading{Replay: "10", Rates: true})
	troubled := both
	troubled.Loss, troubled.Churn, troubled.Start, troubled.Warmup = 0.1, 0.02, RandomStart, 3
	troubled.Outages = []Outage{{2, true, []int{1}}, {9, false, []int{1}}}
	rates, trace := topology.Reading{Rates: true}, topology.Reading{Replay: "10"}
	return []Config{measured(t, week, rates), measured(t, week, trace), both, troubled}
}

// A seed's run is a promise. If this fails, mend the code and not the file.
func TestMeasuredSeedsArePinned(t *testing.T) {
	var report strings.Builder
	for _, config := range measuredConfigs(t) {
		config.CountLoad = true
		for _, kind := range []Kind{Protocol, Model, PushPull} {
			sim := play(start(t, kind, config), 30)
			fmt.Fprintf(&report, "%s %v %d %v\n", kind, sim.Counts(), sim.States(), Load(sim))
		}
	}
	golden.RequireEqual(t, []byte(report.String()))
}

func TestCountsAndLoadsAddUpInEveryEngine(t *testing.T) {
	star := measured(t, "hub a\nhub b\nhub c\nhub d\n", topology.Reading{})
	for _, config := range append(measuredConfigs(t), star) {
		for _, kind := range Kinds() {
			uncounted := play(start(t, kind, config), 20)
			counting := config
			counting.CountLoad = true
			sim := start(t, kind, counting)
			for round := 1; round <= 20; round++ {
				before := sim
				sim = sim.Clone()
				before.Step() // must not touch the clone
				meetings(sim)
				if want := recount(sim, round); sim.Counts() != want || before.Counts() != want {
					t.Fatalf("%s: %+v and %+v, but the nodes add up to %+v", kind, sim.Counts(), before.Counts(), want)
				}
			}
			if sim.Counts() != uncounted.Counts() || Load(uncounted) != nil {
				t.Errorf("%s: counting the load changes the run", kind)
			}
		}
	}
	star.CountLoad = true
	// The hub answers four calls a round, and makes one.
	if got := Load(play(start(t, Protocol, star), 10)); got[star.Network.Centre()] != 10*5*int64(small.Sent) {
		t.Errorf("a star's loads are %v", got)
	}
}

func recount(sim Simulation, round int) Counts {
	counts := Counts{Round: round}
	for node, state := range sim.States() {
		counts.Copies += int(state & Holds)
		counts.Covered += int(state & Seen / Seen)
		counts.Sent += Load(sim)[node]
	}
	return counts
}

// x-few is the cost of a round with one contact among 100,000 nodes, over that among 100.
func BenchmarkASparseTrace(b *testing.B) {
	var sims []Simulation
	for _, nodes := range []int{100, 100_000} {
		var text strings.Builder
		text.WriteString("time,source,target\n")
		for node := 1; node < nodes; node++ {
			fmt.Fprintf(&text, "%d,n%d,n%d\n", node, node-1, node)
		}
		sims = append(sims, start(b, Protocol, measured(b, text.String(), topology.Reading{Replay: "1"})))
	}
	var spent [2]time.Duration
	for b.Loop() {
		for i, sim := range sims {
			began := time.Now()
			play(sim, 1000)
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-few")
}
