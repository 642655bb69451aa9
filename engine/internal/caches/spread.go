package caches

import (
	"math/bits"
	"slices"
)

// A spreader lays a mask over the ranks of a set: bit r of the mask decides on
// the set's r-th item. It is the x86 instruction PDEP, for sets of many words.
type spreader struct {
	digits []uint64 // the mask, one bit to a word
}

// spread writes to dst, which may be set, those of the set's size items that the
// mask chooses.
func (s *spreader) spread(dst, set, mask []uint64, size int) {
	// Up to this many items a word, few words have more than sparseSteps.
	const sparse = 5
	if size > sparse*len(set) {
		spreadDense(dst, set, mask)
		return
	}
	if need := (size + 2*sparseSteps) &^ 7; len(s.digits) < need {
		s.digits = padded[uint64](need)
	}
	unpack(s.digits[:(size+7)&^7], mask)
	spreadSparse(dst, set, s.digits)
}

func spreadDense(dst, set, mask []uint64) {
	dst = dst[:len(set)]
	var rank uint
	for i, word := range set {
		dst[i] = deposit(window(mask, rank), word)
		rank += uint(bits.OnesCount64(word))
	}
}

// window is the 64 bits of a mask from a rank on.
func window(mask []uint64, rank uint) uint64 {
	return mask[rank/64]>>(rank%64) | mask[rank/64+1]<<1<<(63-rank%64)
}

// deposit moves the low bits of value, in order, to where set has its ones.
func deposit(value, set uint64) uint64 {
	next := func(shift uint) uint64 {
		places := uint8(set >> shift)
		placed := depositByte[places][uint8(value)]
		value >>= onesInByte[places] & 63
		return uint64(placed) << shift
	}
	return next(0) | next(8) | next(16) | next(24) | next(32) | next(40) | next(48) | next(56)
}

// sparseSteps is how many items of each word spreadSparse takes without a branch.
const sparseSteps = 8

// spreadSparse builds each word by Horner's rule, x = 2x + digit, in a number
// whose only places are the word's items. With ones in the gaps between them,
// carries run from each place to the next. Digits past the word's own, which go in
// first, are shifted out at the top.
func spreadSparse(dst, set, digits []uint64) {
	dst = dst[:len(set)]
	var rank uint
	for i, word := range set {
		count := uint(bits.OnesCount64(word))
		if count > sparseSteps {
			dst[i] = horner(word, digits[rank:rank+count])
			rank += count
			continue
		}
		d, gaps := digits[rank:rank+sparseSteps], ^word
		rank += count
		x := (gaps + d[7]) & word
		x = (2*x + gaps + d[6]) & word
		x = (2*x + gaps + d[5]) & word
		x = (2*x + gaps + d[4]) & word
		x = (2*x + gaps + d[3]) & word
		x = (2*x + gaps + d[2]) & word
		x = (2*x + gaps + d[1]) & word
		dst[i] = (2*x + gaps + d[0]) & word
	}
}

// horner is spreadSparse's rule for any number of digits.
func horner(word uint64, digits []uint64) (x uint64) {
	for _, digit := range slices.Backward(digits) {
		x = (2*x + ^word + digit) & word
	}
	return x
}

// unpack fills digits, whose length is a multiple of 8, with a mask's bits.
func unpack(digits, mask []uint64) {
	for i := uint(0); i < uint(len(digits)); i += 8 {
		*(*[8]uint64)(digits[i : i+8]) = digitsOfByte[uint8(mask[i/64]>>(i%64))]
	}
}

var (
	depositByte  [256][256]uint8 // deposit, by a set and a value of eight bits
	digitsOfByte [256][8]uint64
	onesInByte   [256]uint8
)

func init() {
	for b := 1; b < 256; b++ {
		onesInByte[b] = uint8(bits.OnesCount(uint(b)))
		for i := range 8 {
			digitsOfByte[b][i] = uint64(b >> i & 1)
		}
		// The value's lowest bit goes to the set's lowest one, and the rest to the rest.
		for value := range 256 {
			depositByte[b][value] = depositByte[b&(b-1)][value>>1] | uint8(b&-b*(value&1))
		}
	}
}
