package random

import (
	"math/bits"
	"slices"
	"testing"
)

// plainSubset is the slow and obvious twin of Subset. It lists the positions.
func plainSubset(m, k int, s Stream) ([]int, Stream) {
	target := min(k, m-k)
	chosen := make([]bool, max(m, Narrow))
	for word := 0; 64*word < len(chosen); word++ {
		var coins uint64
		if target > 10 && 6*target >= m {
			coins = s.Uint64()
			if 8*target < 3*m {
				coins &= s.Uint64()
			}
		}
		for i := 64 * word; i < min(m, 64*word+64); i++ {
			chosen[i] = coins>>(i%64)&1 == 1
		}
	}
	where := func(value bool) (positions []int) {
		for i := range m {
			if chosen[i] == value {
				positions = append(positions, i)
			}
		}
		return positions
	}
	for count := len(where(true)); count != target; count = len(where(true)) {
		tooMany := count > target
		if m > Narrow {
			chosen[s.IntN(m)] = !tooMany
			continue
		}
		pool := where(tooMany)
		rank, _ := bits.Mul64(s.Uint64(), uint64(len(pool)))
		chosen[pool[rank]] = !tooMany
	}
	return where(target == k), s
}

func positionsIn(mask []uint64, m int) (positions []int) {
	for i := range m {
		if mask[i/64]>>(i%64)&1 == 1 {
			positions = append(positions, i)
		}
	}
	return positions
}

func TestSubsetsMatchThePlainTwin(t *testing.T) {
	rng := New(1, 0, 0, Exchanges)
	for m := range 200 {
		mask := make([]uint64, SubsetWords(m))
		for k := 0; k <= m; k++ {
			want, wantAfter := plainSubset(m, k, rng)
			check := func(name string, after Stream, got []int) {
				if !slices.Equal(got, want) || len(got) != k || after != wantAfter {
					t.Fatalf("%s, %d of %d: got %v and stream %x, want %v and %x", name, k, m, got, after, want,
						wantAfter)
				}
			}
			after := rng.Subset(mask, m, k)
			check("Subset", after, positionsIn(mask, m))
			if m <= Narrow {
				after = narrowSubsetGo((*[2]uint64)(mask), m, k, rng)
				check("narrowSubsetGo", after, positionsIn(mask, m))
			}
			if few := min(k, m-k); IsFew(m, few) {
				var positions [MaxFew]uint8
				after = rng.Few(&positions, m, few)
				var listed [2]uint64
				if few != k {
					listed = [2]uint64{^uint64(0), ^uint64(0)}
				}
				for _, position := range positions[:few] {
					listed[position/64] ^= 1 << (position % 64)
				}
				check("Few", after, positionsIn(listed[:], m))
			}
			rng = wantAfter
		}
	}
}
