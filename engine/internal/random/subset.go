package random

import (
	"math/bits"

	"shufflescope/engine/internal/lanes"
)

// Narrow is the most positions that fit a mask of two words, which has fast paths.
const Narrow = 128

// SubsetWords is the length of the mask that Subset needs for m positions. The
// last word is spare, so a reader may always fetch the word after the one it is in.
func SubsetWords(m int) int { return max(m, Narrow)/64 + 2 }

// Subset sets exactly k of the first m bits of mask, each such choice equally
// likely, and returns the stream after its draws. Later bits are unspecified.
//
// It flips coins for all positions at once, with a bias near k/m, and then
// corrects the count one uniformly chosen position at a time. No step prefers
// any position, so by symmetry the result is uniform whatever the bias.
func (s Stream) Subset(mask []uint64, m, k int) Stream {
	if m > Narrow {
		return wideSubset(mask, m, k, s)
	}
	return narrowSubset((*[2]uint64)(mask), m, k, s)
}

// smaller chooses the complement when that is fewer positions.
func smaller(m, k int) (count int, invert uint64) {
	if 2*k > m {
		return m - k, ^uint64(0)
	}
	return k, 0
}

// coinless reports whether k ≤ m/2 positions are too few to be worth any coins.
func coinless(m, k int) bool { return k <= 10 || 6*k < m }

// fair reports whether k/m ≤ 1/2 is nearer to 1/2 than to 1/4.
func fair(m, k int) bool { return 8*k >= 3*m }

// coins returns 64 bits whose density is 0, 1/4 or 1/2, near k/m ≤ 1/2.
func (s Stream) coins(m, k int) (uint64, Stream) {
	if coinless(m, k) {
		return 0, s
	}
	a, s := s.Next()
	if fair(m, k) {
		return a, s
	}
	b, s := s.Next()
	return a & b, s
}

// rank draws a number below count ≤ 128, uniform to within 2⁻⁵⁷.
func (s Stream) rank(count int) (uint64, Stream) {
	r, s := s.Next()
	r, _ = bits.Mul64(r, uint64(count))
	return r, s
}

func narrowSubsetGo(mask *[2]uint64, m, k int, s Stream) Stream {
	k, invert := smaller(m, k)
	var lo, hi uint64
	if !coinless(m, k) { // two calls of coins, written out
		lo, s = s.Next()
		hi, s = s.Next()
		if !fair(m, k) {
			lo &= hi
			var other uint64
			hi, s = s.Next()
			other, s = s.Next()
			hi &= other
		}
	}
	// Shifts of 64 or more give 0, which makes these right for any m ≤ 128.
	validLo, validHi := uint64(1)<<uint(m)-1, ^uint64(0)>>uint(Narrow-m)
	lo, hi = lo&validLo, hi&validHi
	count := bits.OnesCount64(lo) + bits.OnesCount64(hi)
	// Too few ones is too many zeros, so thinning serves both cases.
	short := (count - k) >> (bits.UintSize - 1)
	lo, hi, invert = lo^validLo&uint64(short), hi^validHi&uint64(short), invert^uint64(short)
	count, k = count+(m-2*count)&short, k+(m-2*k)&short

	// Taking a one lowers the totals of its byte and of those above it.
	pool := [2]uint64{lo, hi}
	totals := [2]uint64{lanes.Totals(lo), lanes.Totals(hi)}
	for inLo := totals[0] >> 56; count > k; count-- {
		var rank uint64
		rank, s = s.rank(count)
		low := uint64(int64(rank-inLo) >> 63) // all ones if the rank is in lo
		half := (low + 1) & 1
		rank -= inLo &^ low
		before := totals[half]
		totals[half] = before - lanes.Ones + lanes.AtMost(before, uint8(rank))
		pool[half] ^= lanes.NthOne(pool[half], before, uint8(rank))
		inLo += low
	}
	mask[0], mask[1] = pool[0]^invert, pool[1]^invert
	return s
}

// wideSubset corrects the count by trying random positions until enough were wrong.
func wideSubset(mask []uint64, m, k int, s Stream) Stream {
	k, invert := smaller(m, k)
	mask = mask[:(m+63)/64]
	surplus := -k
	for i := range mask {
		mask[i], s = s.coins(m, k)
		mask[i] &= uint64(1)<<uint(m-64*i) - 1
		surplus += bits.OnesCount64(mask[i])
	}
	var wanted uint64
	if surplus < 0 {
		surplus, wanted = -surplus, 1
	}
	for surplus > 0 {
		position := uint(s.IntN(m))
		wrong := (mask[position/64]>>(position%64) ^ wanted) & 1
		mask[position/64] ^= wrong << (position % 64)
		surplus -= int(wrong)
	}
	for i := range mask {
		mask[i] ^= invert
	}
	return s
}
