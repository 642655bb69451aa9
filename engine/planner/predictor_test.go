package planner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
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

// recordOf has so many words of so many runs, each of which ends as it is told.
func recordOf(words, width int, trial func(word int) experiment.Trial) *record {
	r := newRecord(Setting{20, 10}, engine.Tracer)
	for word := range words {
		trials := make([]experiment.Trial, width)
		for lane := range trials {
			trials[lane] = trial(word)
			trials[lane].Network = word
		}
		r.add(trials)
	}
	return r
}

func TestAWordCountsForLessIfItsRunsFareAlike(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	alike := recordOf(100, 64, func(word int) experiment.Trial { return experiment.Trial{Reached: word%2 == 0} })
	apart := recordOf(100, 64, func(int) experiment.Trial { return experiment.Trial{Reached: rng.IntN(2) == 0} })
	for r, want := range map[*record][2]float64{alike: {1, 1.1}, apart: {45, 64}} {
		p := predictor{features: featureCache(100)}
		p.fit([]*record{r})
		if runs := p.own[r.Setting].trials / 100; runs < want[0] || runs > want[1] {
			t.Errorf("a word counts for %g runs; want %v", runs, want)
		}
	}
}

// Of ten runs, one is cut off, two die and one is late.
func TestAPredictionCountsEveryKindOfFailure(t *testing.T) {
	r := recordOf(2000, 1, func(word int) experiment.Trial {
		fate := word % 10
		return experiment.Trial{CutOff: fate == 0, Died: fate < 3, Reached: fate > 3}
	})
	prior := deathPrior(engine.Config{}, "evict-any")
	p := predictor{features: featureCache(100), cutOff: 0.1, mortal: true, deathPrior: prior, trust: 200}
	p.fit([]*record{r})
	clear(p.own) // which would hide a wrong fit
	if failure := p.failure(r.Setting, 0); math.Abs(failure-0.4) > 0.01 {
		t.Error(failure)
	}
}
