package model

import "testing"

func TestOptimumAtTheDefaults(t *testing.T) {
	near(t, "s*", defaults.OptimalSent(), 52.786404500042, 1e-11)
	if got := defaults.BestSent(); got != 53 {
		t.Errorf("best s = %d, want 53", got)
	}
}

func TestNoSentBeatsBestSent(t *testing.T) {
	for n := 1; n <= 60; n++ {
		for c := 1; c <= n; c++ {
			best := Params{n, c, Params{n, c, 1}.BestSent()}
			for s := 1; s <= c; s++ {
				if other := (Params{n, c, s}); best.Validate() != nil || other.Alpha() > best.Alpha()+1e-15 {
					t.Fatalf("%v beats %v", other, best)
				}
			}
		}
	}
}

func TestFrontSent(t *testing.T) {
	near(t, "at the defaults", defaults.FrontSent(), 69.926474563227, 1e-11)
	near(t, "for a huge n", Params{MaxItems, 3, 1}.FrontSent(), 2, 1e-6)
	near(t, "at c = n", Params{40, 40, 1}.FrontSent(), 40, 0)
	for n := 2; n <= 60; n++ {
		for c := 2; c < n; c++ {
			best, most := 0, 0.0
			for s := 1; s <= c; s++ {
				p := Params{n, c, s}
				if product := p.Transition(OnlyB, OnlyA) * p.Transition(OnlyB, Both); product > most {
					best, most = s, product
				}
			}
			near(t, "the whole s that moves and copies most", Params{n, c, 1}.FrontSent(), float64(best), 1)
		}
	}
}
