package study

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"shufflescope/engine"
)

func TestCountLanes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, length := range []int{0, 1, 15, 16, 31, 1000, 255 * 16, 256*16 + 15, 9000} {
		for _, full := range []uint64{0, 0xffff_0000_ffff_00ff} {
			var got, want [engine.Lanes]int32
			words := make([]uint64, length)
			for i := range words {
				words[i] = rng.Uint64() | full
				for lane := range want {
					want[lane] += int32(words[i] >> lane & 1)
				}
			}
			countLanes(&got, words)
			if got != want {
				t.Errorf("%d words: %v, want %v", length, got, want)
			}
		}
	}
}

func TestTheErrorIsBetweenWordsButNoLessThanThatOfIndependentRuns(t *testing.T) {
	for want, words := range map[float64][][]int32{
		1:                 {{1, 1, 1}, {3, 3, 3}}, // as good as two runs
		math.Sqrt2:        {{0}, {0}, {4, 4}},     // words weigh by their runs
		math.Sqrt(1. / 3): {{1, 3}, {1, 3}},       // four runs, of variance 4/3
	} {
		var sum Tally
		for _, word := range words {
			sum.AddGroup(word)
		}
		if got := sum.SE(1); sum.Mean(1) != 2 || math.Abs(got-want) > 1e-12 {
			t.Errorf("%v gave %+v, want an error of %v", words, got, want)
		}
	}
}

func TestPercentilesOfManyRunsStayCloseInBoundedSpace(t *testing.T) {
	const nodes = 1_000_000
	rng := rand.New(rand.NewPCG(1, 1))
	var h Histogram
	var all []int
	for _, runs := range []int{MostBins, 25_600} {
		slack := 0.004
		if runs == MostBins {
			slack = 0
		}
		for len(all) < runs {
			value := min(nodes, rng.Int32N(nodes*5/4)) // a fifth of the runs cover everything
			h.AddBounded(value)
			all = append(all, int(value))
		}
		slices.Sort(all)
		for _, percent := range []int{10, 50} {
			want := all[(runs*percent+99)/100-1]
			if got, _ := h.Percentile(percent, runs); math.Abs(float64(got-want)) > slack*nodes {
				t.Errorf("%d runs: percentile %d is %v, want %v", runs, percent, got, want)
			}
		}
		if got, _ := h.Percentile(90, runs); got != nodes || len(h.bins) > MostBins {
			t.Errorf("%d runs: percentile 90 is %v, in %d bins", runs, got, len(h.bins))
		}
	}
}

func TestEnoughRoundsUpButNotForAHair(t *testing.T) {
	for share, want := range map[float64]int{0.07: 7, 0.071: 8, 0.001: 1, 0.99: 99, 1: 100} {
		if got := Enough(share, 100); got != want {
			t.Errorf("%v of 100 is %d, want %d", share, got, want)
		}
	}
}
