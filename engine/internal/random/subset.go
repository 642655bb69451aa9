package random

import "math/bits"

// narrow is the most positions that fit the two-word fast path.
const narrow = 128

// SubsetWords is the length of the mask that Subset needs for m positions. The
// last word is spare, so a reader may always fetch the word after the one it is in.
func SubsetWords(m int) int { return max(m, narrow)/64 + 2 }

// Subset sets exactly k of the first m bits of mask, each such choice equally
// likely, and returns the stream after its draws. Later bits are unspecified.
//
// It flips coins for all positions at once, with a bias near k/m, and then
// corrects the count one uniformly chosen position at a time. No step prefers
// any position, so by symmetry the result is uniform whatever the bias.
func (s Stream) Subset(mask []uint64, m, k int) Stream {
	if m > narrow {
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

// coins returns 64 bits whose density is 0, 1/4 or 1/2, near k/m ≤ 1/2.
func (s Stream) coins(m, k int) (uint64, Stream) {
	if k <= 10 || 6*k < m {
		return 0, s
	}
	a, s := s.Next()
	if 8*k >= 3*m {
		return a, s
	}
	b, s := s.Next()
	return a & b, s
}

func narrowSubsetGo(mask *[2]uint64, m, k int, s Stream) Stream {
	k, invert := smaller(m, k)
	lo, s := s.coins(m, k)
	hi, s := s.coins(m, k)
	// Shifts of 64 or more give 0, which makes these right for any m ≤ 128.
	validLo, validHi := uint64(1)<<uint(m)-1, ^uint64(0)>>uint(narrow-m)
	lo, hi = lo&validLo, hi&validHi
	count := bits.OnesCount64(lo) + bits.OnesCount64(hi)
	if count < k {
		// Too few ones is too many zeros, so thinning serves both cases.
		lo, hi, count, k, invert = lo^validLo, hi^validHi, m-count, m-k, ^invert
	}
	for inLo := uint64(bits.OnesCount64(lo)); count > k; count-- {
		var r uint64
		r, s = s.Next()
		// Scaling 64 bits to at most 128 ranks is uniform to within 2⁻⁵⁷.
		rank, _ := bits.Mul64(r, uint64(count))
		low := uint64(int64(rank-inLo) >> 63) // all ones if the rank is in lo
		bit := nthOne(lo&low|hi&^low, rank-inLo&^low)
		lo, hi, inLo = lo^bit&low, hi^bit&^low, inLo+low
	}
	mask[0], mask[1] = lo^invert, hi^invert
	return s
}

// nthOne isolates the set bit of the given rank. It finds the right byte from
// running counts held one to a byte, and the bit within it from a table.
func nthOne(set, rank uint64) uint64 {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	counts := set - set>>1&0x5555555555555555
	counts = counts&0x3333333333333333 + counts>>2&0x3333333333333333
	counts = (counts + counts>>4) & 0x0f0f0f0f0f0f0f0f * ones
	shift := ((rank*ones | tops) - counts) & tops >> 7 * ones >> 53 & 56
	return uint64(nthInByte[uint8(set>>shift)][(rank-counts<<8>>shift)&7]) << shift
}

var nthInByte = func() (table [256][8]uint8) {
	for value := range table {
		for rank, left := 0, uint8(value); left != 0; rank, left = rank+1, left&(left-1) {
			table[value][rank] = left & -left
		}
	}
	return table
}()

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
