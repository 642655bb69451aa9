package planner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"shufflescope/engine/experiment"
)

// Passing a first confirmation must be the same as the printed interval clearing
// the bar. With no failure, 0.95^72 is the first power below 0.025.
func TestAConfirmationAgreesWithItsInterval(t *testing.T) {
	if least := leastRuns(0.05, firstRisk); least != 72 || allowedFailures(least, 0.05, firstRisk) != 0 || allowedFailures(least-1, 0.05, firstRisk) != -1 {
		t.Errorf("at least %d runs", least)
	}
	for _, runs := range []int{100, 200, 1000} {
		allowed := allowedFailures(runs, 0.05, firstRisk)
		for _, failures := range []int{allowed, allowed + 1} {
			var sample experiment.Sample
			for i := range runs {
				sample.Add(experiment.Trial{Reached: i >= failures})
			}
			if low := sample.Within(1).Low; low >= 0.95 != (failures == allowed) {
				t.Errorf("%d of %d fail, %d may, and the interval starts at %g", failures, runs, allowed, low)
			}
		}
		if power := atMost(allowed, runs, passable(runs, 0.05)); math.Abs(power-0.75) > 1e-6 {
			t.Errorf("%d runs: the aim passes %g of the time", runs, power)
		}
	}
}

func TestLadder(t *testing.T) {
	rungs := ladder(7, 12345)
	if rungs[0] != 7 || rungs[len(rungs)-1] != 12345 || !slices.Contains(rungs, 500) || len(ladder(9, 9)) != 1 {
		t.Fatal(rungs)
	}
	for i, rung := range rungs[1:] {
		if step := rung - rungs[i]; step < 1 || step > max(1, rungs[i]/20) {
			t.Errorf("%d follows %d", rung, rungs[i])
		}
	}
}

// Counts drawn from a known regression must lead back to it, within its own errors.
func TestTheFitRecoversARegression(t *testing.T) {
	truth, rng := logistic{mode: features{-1, -2, -1, 0.3}, bend: latePrior.bend}, rand.New(rand.NewPCG(1, 2))
	var data []observation
	for c := 50; c < 500; c += 50 {
		for s := 20; s < c; s += 40 {
			o := observation{at: featuresOf(Setting{c, s}, 500), trials: 200}
			for range 200 {
				if rng.Float64() < truth.chance(&o.at, 0) {
					o.events++
				}
			}
			data = append(data, o)
		}
	}
	fit := fitLogistic(data, latePrior)
	for _, o := range data {
		want, low, high := truth.chance(&o.at, 0), fit.chance(&o.at, -4), fit.chance(&o.at, 4)
		if want < low || want > high || high-low > 0.3 {
			t.Errorf("%g is not within %g to %g", want, low, high)
		}
	}
}
