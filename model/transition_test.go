package model

import (
	"fmt"
	"testing"
)

// The table is worked by hand from P_select = 1/2 and P_drop = 8/9.
func TestTransitionsAtTheDefaults(t *testing.T) {
	want := [4][4]float64{
		Neither: {Neither: 1},
		OnlyB:   {OnlyB: 1. / 2, OnlyA: 4. / 9, Both: 1. / 18},
		OnlyA:   {OnlyA: 1. / 2, OnlyB: 4. / 9, Both: 1. / 18},
		Both:    {OnlyB: 2. / 9, OnlyA: 2. / 9, Both: 5. / 9},
	}
	for from := range Both + 1 {
		for to := range Both + 1 {
			near(t, fmt.Sprint(from, "→", to), defaults.Transition(from, to), want[from][to], 1e-15)
		}
	}
}

func TestTransitionsSumToOne(t *testing.T) {
	for _, p := range corners {
		for from := range Both + 1 {
			sum := 0.0
			for to := range Both + 1 {
				sum += p.Transition(from, to)
			}
			near(t, fmt.Sprint(p, " from ", from), sum, 1, 1e-15)
		}
	}
}
