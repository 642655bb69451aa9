package forecast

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
			if countLanes(&got, words); got != want {
				t.Errorf("%d words: %v, want %v", length, got, want)
			}
		}
	}
}

func TestTheErrorIsBetweenWordsButNoLessThanThatOfIndependentRuns(t *testing.T) {
	for want, words := range map[float64][][]int32{
		1:                 {{1, 1, 1}, {3, 3, 3}}, // as good as two runs
		math.Sqrt(1. / 3): {{1, 3}, {1, 3}},       // four runs, of variance 4/3
	} {
		var sum tally
		for i, word := range words {
			sum.add(word, i*len(word), nil)
		}
		if got := sum.band(2*len(words[0]), 2, 1); got.Mean != 2 || math.Abs(got.SE-want) > 1e-12 {
			t.Errorf("%v gave %+v, want an error of %v", words, got, want)
		}
	}
}

func TestPercentilesOfManyRunsStayCloseInBoundedSpace(t *testing.T) {
	const nodes = 1_000_000
	rng := rand.New(rand.NewPCG(1, 1))
	var sum tally
	var all []int32
	for word := 1; word <= 400; word++ {
		values := make([]int32, engine.Lanes)
		for i := range values {
			values[i] = min(nodes, rng.Int32N(nodes*5/4)) // a fifth of the runs cover everything
		}
		slices.Sort(values)
		sum.add(values, len(all), nil)
		if all = append(all, values...); word != 8 && word != 400 {
			continue
		}
		slices.Sort(all)
		got, slack := sum.band(len(all), word, nodes), 0.004
		if len(all) <= mostBins {
			slack = 0
		}
		for percent, share := range map[int]float64{10: got.P10, 50: got.P50} {
			if want := float64(all[(len(all)*percent+99)/100-1]) / nodes; math.Abs(share-want) > slack {
				t.Errorf("%d runs: percentile %d is %v, want %v", len(all), percent, share, want)
			}
		}
		if got.P90 != 1 || cap(sum.bins) > mostBins {
			t.Errorf("%d runs: percentile 90 is %v, in %d bins", len(all), got.P90, cap(sum.bins))
		}
	}
}
