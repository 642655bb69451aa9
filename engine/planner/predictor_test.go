package planner

import (
	"math/rand/v2"
	"slices"
	"testing"
)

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
