package engine

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"shufflescope/model"
)

// Every test of all rivals takes these in too. They use state and randomness, so a
// clone that shared either would show.
func init() {
	oneNumber := func(model.Params) int { return 1 }
	for _, rival := range []Rival{
		{Kind: "moody", State: oneNumber, Send: func(t Turn, cache []Item) []Item {
			t.State[0] += t.Rand.Int64N(3)
			return cache[:min(len(cache), int(t.State[0])%(t.Params.Sent+1))]
		}},
		{Kind: "thrice", State: oneNumber, Tires: true, Rule: func(c Call) {
			if c.Rand().IntN(2) == 0 && c.Push() {
				c.State(c.Caller)[0]++
			}
			if c.State(c.Caller)[0] == 3 {
				c.Stop(c.Caller)
			}
		}},
	} {
		if err := Register(rival); err != nil {
			panic(err)
		}
	}
}

// RegisterFor adds a rival until a test ends.
func RegisterFor(tb testing.TB, rival Rival) Kind {
	tb.Helper()
	if err := Register(rival); err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { rivals = rivals[:len(rivals)-1] })
	return rival.Kind
}

func TestPoliciesAgreeWithTheirFastPaths(t *testing.T) {
	const runs = 600
	config := configFor(t, "grid:4x4", small)
	config.Loss, config.Churn = 0.1, 0.01
	for fast, plain := range map[Kind]Kind{
		Protocol: RegisterFor(t, Rival{Kind: "plain-shuffle", Send: sendAny}),
		EvictAny: RegisterFor(t, Rival{Kind: "plain-evict-any", Drop: dropAny}),
	} {
		var gaps [3][]float64
		for config.Run = range runs {
			a, b := play(start(t, fast, config), 10).(Inspector), play(start(t, plain, config), 10).(Inspector)
			gaps[0] = append(gaps[0], float64(a.Counts().Covered-b.Counts().Covered))
			gaps[1] = append(gaps[1], float64(a.Distinct()-b.Distinct()))
			gaps[2] = append(gaps[2], float64(a.Counts().Sent-b.Counts().Sent))
		}
		for i, gap := range gaps {
			if mean, sd := stat.MeanStdDev(gap, nil); math.Abs(mean) > 4.5*sd/math.Sqrt(runs) {
				t.Errorf("%s: count %d is off by %v", plain, i, mean)
			}
		}
	}
}

func TestAPolicySeesItsCacheOldestFirst(t *testing.T) {
	config := configFor(t, "ring:9", small)
	arrivals, turns := map[[2]int]int{}, 0
	kind := RegisterFor(t, Rival{Kind: "watchful", Drop: func(turn Turn, cache []Item, excess int) []Item {
		for i, item := range cache {
			at := [2]int{turn.Node, item.ID}
			if i < small.Cache && item.Arrived != arrivals[at] || i > 0 && item.Arrived < cache[i-1].Arrived ||
				i >= small.Cache && (item.Arrived != turn.Round || item.Sent || !item.Received) {
				t.Fatalf("round %d, node %d: %+v", turn.Round, turn.Node, cache)
			}
			arrivals[at] = item.Arrived
		}
		if step := (turn.Node - turn.Partner + 9) % 9; step != 1 && step != 8 {
			t.Fatalf("%d meets %d", turn.Node, turn.Partner)
		}
		turns++
		return cache[:excess]
	}})
	sim := start(t, kind, config)
	if first := sim.(*policyRun).cache(config.Origin); first[small.Cache-1].id != D {
		t.Errorf("the origin starts with %v", first)
	}
	play(sim, 20)
	if turns < 100 {
		t.Errorf("only %d turns", turns)
	}
}

func TestAPolicysTraceIsItsNextRound(t *testing.T) {
	sim := play(start(t, "moody", faulty(t, "grid:4x4")), 3).(Inspector)
	trace, after := sim.Trace(), map[int][]int{}
	for range trace.Len() {
		e, _ := trace.Next(func(int, model.Pair) bool { return true })
		after[e.A.Node], after[e.B.Node] = e.A.After, e.B.After
	}
	sim.Step()
	for node, cache := range after {
		if !slices.Equal(cache, sim.Cache(node)) || len(cache) > small.Cache {
			t.Errorf("node %d: traced to %v, played to %v", node, cache, sim.Cache(node))
		}
	}
}

func TestANewcomersStateIsEmpty(t *testing.T) {
	config := configFor(t, "ring:9", small)
	config.Churn = 1
	play(start(t,
		RegisterFor(t, Rival{Kind: "forgetful", State: func(model.Params) int { return 2 }, Rule: func(c Call) {
			if c.State(c.Caller)[1] != 0 {
				t.Errorf("round %d: %v", c.Round(), c.State(c.Caller))
			}
			c.State(c.Caller)[1] = 1
		}}), config), 3)
}
