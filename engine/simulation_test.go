package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"shufflescope/model"
)

// shares are x and y at some round, run by run.
type shares [2][]float64

func (s *shares) add(copies, covered, nodes int) {
	s[0], s[1] = append(s[0], float64(copies)/float64(nodes)), append(s[1], float64(covered)/float64(nodes))
}

func sharesOf(t *testing.T, kind Kind, config Config, runs, rounds int) (s shares) {
	for config.Run = range runs {
		counts := play(start(t, kind, config), rounds).Counts()
		s.add(counts.Copies, counts.Covered, config.Network.Nodes())
	}
	return s
}

func requireSameMeans(t *testing.T, name string, a, b shares) {
	t.Helper()
	for i, curve := range []string{"x", "y"} {
		meanA, varA := stat.MeanVariance(a[i], nil)
		meanB, varB := stat.MeanVariance(b[i], nil)
		if math.Abs(meanA-meanB) > 4.5*math.Sqrt(varA/float64(len(a[i]))+varB/float64(len(b[i]))) {
			t.Errorf("%s: mean %s is %.4f against %.4f", name, curve, meanA, meanB)
		}
	}
}

func count(flags []bool) int {
	return len(slices.DeleteFunc(slices.Clone(flags), func(set bool) bool { return !set }))
}

func TestEnginesAgreeWithThePlainTwin(t *testing.T) {
	const runs, rounds = 500, 15
	for _, tc := range []struct {
		topology    string
		loss, churn float64
	}{{"grid:6x5", 0, 0}, {"scalefree:30", 0.2, 0}, {"ring:30", 0, 0.03}, {"full:30", 0.1, 0.02}} {
		for _, kind := range kinds {
			config := configFor(t, tc.topology, small)
			config.Loss, config.Churn = tc.loss, tc.churn
			var want shares
			for config.Run = range runs {
				twin := newPlain(kind, config)
				for range rounds {
					twin.step()
				}
				want.add(count(twin.holds), count(twin.seen), 30)
			}
			requireSameMeans(t, fmt.Sprint(kind, tc), sharesOf(t, kind, config, 4*runs, rounds), want)
		}
	}
}

func TestWarmupAgreesWithTheSampledStart(t *testing.T) {
	config := configFor(t, "grid:6x6", small)
	sampled := sharesOf(t, Protocol, config, 1500, 12)
	config.Warmup = 100
	requireSameMeans(t, "warm-up", sharesOf(t, Protocol, config, 500, 12), sampled)
}

func TestEnginesShareOriginAndContacts(t *testing.T) {
	config := configFor(t, "grid:7x7", small)
	config.Origin, config.Warmup, config.Loss = RandomOrigin, 3, 0.3
	origins := map[int]bool{}
	for config.Run = range 10 {
		p, m := play(start(t, Protocol, config), 2).(*protocol), play(start(t, Model, config), 2).(*oneBit)
		origins[p.Origin()] = true
		if p.Origin() != m.Origin() || !slices.Equal(p.contacts, m.contacts) || !slices.Equal(p.fates, m.fates) {
			t.Fatalf("run %d differs between the engines", config.Run)
		}
	}
	if len(origins) < 5 {
		t.Errorf("ten runs had only the origins %v", origins)
	}
}

func TestAClonePlaysTheSameRunIndependently(t *testing.T) {
	for _, kind := range kinds {
		config := configFor(t, "torus:7x5", small)
		config.Churn = 0.01
		sim := play(start(t, kind, config), 5)
		twin := sim.Clone()
		play(sim, 20)
		if twin.Counts().Round != 5 {
			t.Errorf("%s: the clone moved with its original", kind)
		}
		play(twin, 20)
		if twin.Counts() != sim.Counts() || !slices.Equal(twin.States(), sim.States()) {
			t.Errorf("%s: %+v against %+v", kind, twin.Counts(), sim.Counts())
		}
	}
}

func TestASteadyRoundAllocatesNothing(t *testing.T) {
	for _, kind := range kinds {
		for _, topology := range []string{"grid:30x30", "full:900", "regular:900"} {
			for _, p := range []model.Params{defaults, {Items: 5000, Cache: 20, Sent: 10}} {
				for _, faults := range []float64{0, 0.1} {
					config := configFor(t, topology, p)
					config.Loss, config.Churn = faults, faults
					if allocations := testing.AllocsPerRun(3, start(t, kind, config).Step); allocations != 0 {
						t.Errorf("%s %s %v faults %v: %v allocations", kind, topology, p, faults, allocations)
					}
				}
			}
		}
	}
}

func TestAWallStopsDUntilItHeals(t *testing.T) {
	wall := []int{5, 15, 25, 35}
	for _, kind := range kinds {
		config := configFor(t, "grid:10x4", small)
		config.Origin, config.Outages = 0, []Outage{{0, true, wall}, {400, false, wall}}
		sim := play(start(t, kind, config), 399)
		if got := sim.Counts().Covered; got != 20 || sim.States()[5] != Down {
			t.Errorf("%s: %d nodes covered behind the wall, want 20", kind, got)
		}
		if got := play(sim, 400).Counts().Covered; got != 40 {
			t.Errorf("%s: %d nodes covered after healing, want 40", kind, got)
		}

		config.Outages = nil
		edited := play(start(t, kind, config), 3)
		config.Outages = []Outage{{3, true, wall}}
		edited.SetOutages(config.Outages)
		if got, want := play(edited, 30), play(start(t, kind, config), 33); !slices.Equal(got.States(), want.States()) {
			t.Errorf("%s: an outage added on the way gives another run than one planned", kind)
		}
	}
}

func TestCertainFaults(t *testing.T) {
	for _, kind := range kinds {
		for _, tc := range []struct {
			loss, churn float64
			want        Counts
		}{
			{1, 0, Counts{Round: 3, Copies: 1, Covered: 1, Sent: 3 * 16 * 5}},
			{0, 1, Counts{Round: 3, Sent: map[Kind]int64{Model: 3 * 16 * 10}[kind]}},
		} {
			config := configFor(t, "grid:4x4", small)
			config.Loss, config.Churn = tc.loss, tc.churn
			if got := play(start(t, kind, config), 3).Counts(); got != tc.want {
				t.Errorf("%s: got %+v, want %+v", kind, got, tc.want)
			}
		}
	}
}

func TestNewRefusesAtOnceAndCanBeCancelled(t *testing.T) {
	huge := configFor(t, "grid:4000x4000", model.Params{Items: 50_000, Cache: 1000, Sent: 10})
	want := "c = 1000: 16000000 such caches would need 93.4 GiB, over the limit of 8 GiB; " +
		"use fewer nodes, a smaller c or n, or the model engine"
	if _, err := New(t.Context(), Protocol, huge, nil); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	config := configFor(t, "grid:9x9", small)
	config.Warmup = MaxRounds
	if _, err := New(ctx, Protocol, config, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
