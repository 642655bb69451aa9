package experiment

import (
	"fmt"
	"math"
	"testing"

	"shufflescope/engine"
)

func TestRivalsAgreeWithTheReferenceCurves(t *testing.T) {
	for _, ref := range referencesIn(t, "rivals", 9) {
		t.Run(ref.name, func(t *testing.T) {
			if !*large {
				ref.plan.Runs = map[bool]int{true: 60, false: 500}[ref.plan.Kind.HasCaches()]
			}
			ref.compare(t)
		})
	}
}

func roundsToReachAll(t *testing.T, kind engine.Kind, nodes, runs int) Stat {
	var rounds Stat
	plan := planFor(t, kind, runs, map[string]string{"topology": fmt.Sprint("full:", nodes)})
	check(t, Workers{}.Sweep(t.Context(), []Plan{plan}, Goal{1, 100}, func(_ int, o Outcome) error {
		rounds = o.Rounds()
		if o.Unreached > 0 {
			t.Errorf("%d runs did not reach all", o.Unreached)
		}
		return nil
	}))
	t.Logf("%s on %d nodes: %.2f ± %.2f rounds", kind, nodes, rounds.Mean, rounds.StandardError())
	return rounds
}

// The bounds are from "Tight Analysis of Randomized Rumor Spreading in Complete Graphs".
func TestPushTakesThePublishedTime(t *testing.T) {
	for _, n := range []float64{1024, 10_000} {
		least, most := math.Floor(math.Log2(n))+math.Log(n)-1.116, math.Ceil(math.Log2(n))+math.Log(n)+2.765
		if got := roundsToReachAll(t, engine.Push, int(n), 30).Mean; got < least || got > most {
			t.Errorf("%v nodes: %.2f rounds, want %.2f to %.2f", n, got, least, most)
		}
	}
}

// Karp et al. 2000: log₃N + O(log log N). The holders triple each round, and then the
// share without d is squared, so the excess is held to log₂ ln N.
func TestPushPullTakesThePublishedTime(t *testing.T) {
	for _, n := range []float64{243, 2187, 59049} {
		excess := roundsToReachAll(t, engine.PushPull, int(n), 12).Mean - math.Log(n)/math.Log(3)
		if excess < 0 || excess > math.Log2(math.Log(n))+1 {
			t.Errorf("%v nodes: %.2f rounds more than log₃N", n, excess)
		}
	}
}

// Demers et al. 1987: the share never reached solves r = e^(−(k+1)(1−r)).
func TestARumourMissesThePublishedShare(t *testing.T) {
	for k := 1.0; k <= 3; k++ {
		want := 0.0
		for range 100 {
			want = math.Exp(-(k + 1) * (1 - want))
		}
		plan := planFor(t, engine.Rumour, 20, map[string]string{"topology": "full:10000", "patience": fmt.Sprint(k)})
		points, err := Workers{}.Curves(t.Context(), plan, []int{70})
		check(t, err)
		end := points[0]
		t.Logf("k = %v: %.4f never reached, against %.4f", k, 1-end.Y.Mean, want)
		if end.Died != 1 || math.Abs(1-end.Y.Mean-want) > 4.5*end.Y.StandardError() {
			t.Errorf("k = %v: %+v, want y = %.4f and no spreader", k, end, 1-want)
		}
	}
}

func TestARivalThatCanDieIsFollowedBeyondAHopelessGoal(t *testing.T) {
	plan := planFor(t, engine.Rumour, 5, map[string]string{"topology": "geometric:200:0.07"})
	if plan.Config.Network.Reach(plan.Config.Origin) == 200 {
		t.Fatal("the network is in one piece")
	}
	check(t, Workers{}.Sweep(t.Context(), []Plan{plan}, Goal{1, 500}, func(_ int, o Outcome) error {
		if o.Died != 5 {
			t.Errorf("%d of 5 rumours died", o.Died)
		}
		return nil
	}))
}
