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
