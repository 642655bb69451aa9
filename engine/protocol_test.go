package engine

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"shufflescope/model"
)

func TestMain(m *testing.M) {
	// A fixed seed, unless the command line gives another.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// edgyParams favours s = 1, s = c, c = n, and sizes beside a word boundary.
func edgyParams(t *rapid.T) model.Params {
	size := rapid.OneOf(rapid.SampledFrom([]int{1, 2, 63, 64, 65, 127, 128, 129}), rapid.IntRange(1, 400))
	a, b := size.Draw(t, "a"), size.Draw(t, "b")
	p := model.Params{Items: max(a, b), Cache: min(a, b)}
	if rapid.IntRange(0, 5).Draw(t, "c=n") == 0 {
		p.Cache = p.Items
	}
	p.Sent = rapid.OneOf(rapid.Just(1), rapid.Just(p.Cache), rapid.IntRange(1, p.Cache)).Draw(t, "s")
	return p
}

func TestCachesStayValidAndNoItemIsLost(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := edgyParams(rt)
		fewest := max(2, (p.Items+p.Cache-1)/p.Cache)
		nodes := fewest + rapid.SampledFrom([]int{0, 1, 20}).Draw(rt, "spare nodes")
		config := configFor(t,
			fmt.Sprintf(rapid.SampledFrom([]string{"full:%d", "grid:%dx1"}).Draw(rt, "topology"), nodes), p)
		config.Seed, config.Warmup = rapid.Uint64().Draw(rt, "seed"),
			rapid.SampledFrom([]int{0, 0, 1, 8}).Draw(rt, "warmup")
		sim := start(t, Protocol, config).(Inspector)
		if counts := sim.Counts(); counts != (Counts{Copies: 1, Covered: 1}) {
			rt.Fatalf("round 0 is %+v", counts)
		}
		for range 6 {
			held := map[int]bool{}
			for node, state := range sim.States() {
				cache := sim.Cache(node)
				if len(cache) > p.Cache || !slices.IsSorted(cache) ||
					len(slices.Compact(slices.Clone(cache))) != len(cache) {
					rt.Fatalf("node %d holds %v", node, cache)
				}
				if config.Warmup == 0 && len(cache) < min(p.Cache, p.Items-1) {
					rt.Fatalf("node %d is not full: %v", node, cache)
				}
				if slices.Contains(cache, D) != (state&Holds != 0) {
					rt.Fatalf("node %d has state %b but holds %v", node, state, cache)
				}
				for _, item := range cache {
					held[item] = true
					if item >= p.Items {
						rt.Fatalf("node %d holds item %d", node, item)
					}
				}
			}
			if len(held) != p.Items || sim.Distinct() != p.Items {
				rt.Fatalf("%d items are left, and Distinct says %d", len(held), sim.Distinct())
			}
			sim.Step()
		}
	})
}

func TestTransitionFrequenciesMatchTheModel(t *testing.T) {
	for _, p := range []model.Params{
		defaults, {Items: 63, Cache: 20, Sent: 10}, {Items: 129, Cache: 65, Sent: 64},
		{Items: 300, Cache: 129, Sent: 40},
		{Items: 127, Cache: 63, Sent: 1}, {Items: 128, Cache: 64, Sent: 64}, {Items: 65, Cache: 65, Sent: 30},
	} {
		tally := play(start(t, Protocol, configFor(t, "full:900", p)), 300).(Inspector).Transitions()
		for from, row := range tally {
			total := float64(row[0] + row[1] + row[2] + row[3])
			for to, count := range row {
				want := p.Transition(model.Pair(from), model.Pair(to))
				if math.Abs(float64(count)-total*want) > 4.5*math.Sqrt(total*want*(1-want)) {
					t.Errorf("%v: %v → %v happened %d times in %v, want a share of %.4f", p, model.Pair(from),
						model.Pair(to), count, total, want)
				}
			}
		}
	}
}

func TestTraceShowsWhatStepDoes(t *testing.T) {
	config := configFor(t, "grid:5x4", small)
	config.Loss, config.Outages = 0.2, []Outage{{Round: 2, Down: true, Nodes: []int{3, 7}}}
	sim := play(start(t, Protocol, config), 4).(Inspector)
	caches := make([][]int, 20)
	for node := range caches {
		caches[node] = sim.Cache(node)
	}
	trace, fates, played := sim.Trace(), map[Fate]bool{}, 0
	everything := func(int, model.Pair) bool { return true }
	for e, ok := trace.Next(everything); ok; e, ok = trace.Next(everything) {
		if e.Index != played || e.Round != 5 || !slices.Equal(e.A.Before, caches[e.A.Node]) ||
			!slices.Equal(e.B.Before, caches[e.B.Node]) {
			t.Fatalf("exchange %d does not follow from those before it: %+v", played, e)
		}
		for _, item := range e.A.Sent {
			if !slices.Contains(e.A.Before, item) || !slices.Contains(e.B.After, item) {
				t.Errorf("item %d was not passed on: %+v", item, e)
			}
		}
		caches[e.A.Node], caches[e.B.Node], fates[e.Fate] = e.A.After, e.B.After, true
		played++
	}
	if played != 18 || trace.Len() != 18 || len(fates) != 3 {
		t.Errorf("%d exchanges of %d with fates %v, want 18 with all three", played, trace.Len(), fates)
	}
	sim.Step()
	untraced := play(start(t, Protocol, config), 5).(Inspector)
	for node, want := range caches {
		if !slices.Equal(sim.Cache(node), want) || !slices.Equal(untraced.Cache(node), want) {
			t.Errorf("node %d: traced %v, stepped %v, never traced %v", node, want, sim.Cache(node),
				untraced.Cache(node))
		}
	}
}
