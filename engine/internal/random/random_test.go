package random

import (
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// requireUniform fails when a fair source would give so uneven a tally less
// than once in 10,000 times.
func requireUniform(t *testing.T, tally map[uint64]int, outcomes int) {
	t.Helper()
	total, chi2 := 0, 0.0
	for _, count := range tally {
		total += count
	}
	expected := float64(total) / float64(outcomes)
	for _, count := range tally {
		chi2 += (float64(count) - expected) * (float64(count) - expected) / expected
	}
	if p := (distuv.ChiSquared{K: float64(outcomes - 1)}).Survival(chi2); len(tally) != outcomes || p < 1e-4 {
		t.Errorf("%d of %d outcomes seen, χ² = %.1f, p = %.2g", len(tally), outcomes, chi2, p)
	}
}

func TestStreamsDifferInEveryPart(t *testing.T) {
	seen := map[Stream]bool{}
	for seed := range uint64(8) {
		for run := range 8 {
			for round := -4; round < 4; round++ {
				for purpose := range Churn + 1 {
					seen[New(seed, run, round, purpose)] = true
				}
			}
		}
	}
	if want := 8 * 8 * 8 * int(Churn+1); len(seen) != want {
		t.Errorf("%d distinct streams, want %d", len(seen), want)
	}
}

func TestShuffleIsUniform(t *testing.T) {
	rng, tally := New(1, 0, 0, Start), map[uint64]int{}
	for range 24_000 {
		v := []int32{0, 1, 2, 3}
		rng.Shuffle(v)
		tally[uint64(v[0]<<4|v[1]<<2|v[2])]++
	}
	requireUniform(t, tally, 24)
}

func TestChancesOfZeroAndOneAreCertain(t *testing.T) {
	rng := New(1, 0, 0, Loss)
	for range 1000 {
		if rng.Happens(ChanceOf(0)) || !rng.Happens(ChanceOf(1)) {
			t.Fatal("a certain event went the other way")
		}
	}
}

func TestEverySmallSubsetIsEquallyLikely(t *testing.T) {
	rng, mask := New(1, 0, 0, Exchanges), make([]uint64, SubsetWords(8))
	for k, subsets := range map[int]int{1: 8, 3: 56, 4: 70, 6: 28} {
		tally, rng := map[uint64]int{}, rng
		for range 500 * subsets {
			rng = rng.Subset(mask, 8, k)
			tally[mask[0]&0xff]++
		}
		requireUniform(t, tally, subsets)
	}
}

// Every pair of positions must be chosen together equally often. The sizes
// cover each bias, both words, and the wide path.
func TestLargeSubsetsFavourNoPairOfPositions(t *testing.T) {
	const draws = 10_000
	for _, size := range [][2]int{
		{100, 50}, {100, 25}, {100, 10}, {100, 70}, {64, 30}, {65, 32}, {128, 64}, {129, 60}, {140, 30},
	} {
		m, k := size[0], size[1]
		rng, mask, together := New(1, m, k, Exchanges), make([]uint64, SubsetWords(m)), make([]int, m*m)
		var chosen []int
		for range draws {
			rng, chosen = rng.Subset(mask, m, k), chosen[:0]
			for i := range m {
				if mask[i/64]>>(i%64)&1 == 1 {
					for _, j := range chosen {
						together[i*m+j]++
					}
					chosen = append(chosen, i)
				}
			}
		}
		want := distuv.Binomial{N: draws, P: float64(k*(k-1)) / float64(m*(m-1))}
		for i := range m {
			for j := range i {
				const sigmas = 5.5 // for about 50,000 pairs in all
				if z := (float64(together[i*m+j]) - want.Mean()) / want.StdDev(); z > sigmas || z < -sigmas {
					t.Errorf("%d of %d: positions %d and %d are %.1f sd off", k, m, i, j, z)
				}
			}
		}
	}
}
