// Package lanes treats a word as eight small numbers, one to a byte, and works
// on all of them at once with ordinary arithmetic.
package lanes

// Ones has 1 in every lane. Multiplying by it copies a number to every lane, or
// turns lanes into their running totals.
const Ones = 0x0101010101010101

// AtMost has 1 in each lane whose value ≤ 128 is at most limit < 128. Such a
// value leaves the top bit of 128 + limit standing, and none borrows from its
// neighbour.
func AtMost(values uint64, limit uint8) uint64 { return (topPlus[limit] - values) >> 7 & Ones }

// AtLeast has 1 in each lane whose value < 128 is at least limit < 128.
func AtLeast(values uint64, limit uint8) uint64 { return (topMinus[limit] + values) >> 7 & Ones }

// Push is (values + AtLeast(values, first))<<8 | first, in fewer steps that wait
// for each other: down by 7 bits and up by 8 is up by 1.
func Push(values uint64, first uint8) uint64 {
	return (values<<8 | uint64(first)) + (topMinus[first]+values)<<1&Ones
}

// Sum adds up lanes whose total is below 256.
func Sum(values uint64) uint64 { return values * Ones >> 56 }

// Totals counts, in each lane, the ones in that byte of set and those below it.
func Totals(set uint64) uint64 {
	set -= set >> 1 & (0x55 * Ones)
	set = set&(0x33*Ones) + set>>2&(0x33*Ones)
	return (set + set>>4) & (0x0f * Ones) * Ones
}

// NthOne isolates the one of the given rank in a set, whose Totals it is given.
// The bytes below the right one are those whose total is at most the rank.
func NthOne(set, totals uint64, rank uint8) uint64 {
	shift := AtMost(totals, rank) * Ones >> 53 & 56 // 8 times the Sum
	return uint64(nthInByte[uint8(set>>shift)][(uint64(rank)-totals<<8>>shift)&7]) << shift
}

var (
	topPlus, topMinus [256]uint64 // 128 ± the index, in every lane
	nthInByte         [256][8]uint8
)

func init() {
	for i := range uint64(256) {
		topPlus[i], topMinus[i] = (128+i)*Ones, (128-i)*Ones
		for rank, left := 0, uint8(i); left != 0; rank, left = rank+1, left&(left-1) {
			nthInByte[i][rank] = left & -left
		}
	}
}
