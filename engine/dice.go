package engine

import "shufflescope/engine/internal/random"

// dice are a random number of six binary digits in each of 64 lanes, for tosses
// whose chances change with every exchange, and so cannot be made into a coin.
//
// A chance is rounded to 64ths, up or down at random so that its mean stays right to
// 2⁻²⁷. The lanes share that rounding, which makes them a little alike but leaves each
// one's chance as it was. One roll serves several tosses: turn each result by a
// different number of lanes, and no lane meets a number twice.
type dice struct {
	digits   [diceDigits]uint64 // lowest first
	rounding [2]uint64          // three fractions in each
}

const (
	diceDigits   = 6
	roundingBits = 21
)

// digitsOf has the digits of each number of 64ths, in every lane. The last is the ones' place.
var digitsOf = func() (table [2 << diceDigits][8]uint64) {
	for number := range table {
		for place := range diceDigits + 1 {
			table[number][place] = -uint64(number >> place & 1)
		}
	}
	return table
}()

func (d *dice) roll(rng random.Stream) random.Stream {
	d.digits[0], rng = rng.Next()
	d.digits[1], rng = rng.Next()
	d.digits[2], rng = rng.Next()
	d.digits[3], rng = rng.Next()
	d.digits[4], rng = rng.Next()
	d.digits[5], rng = rng.Next()
	d.rounding[0], rng = rng.Next()
	d.rounding[1], rng = rng.Next()
	return rng
}

// toss has a 1 with chance p ≤ 1 in each lane. Tosses with different numbers, from 0
// to 5, are rounded independently.
//
// A lane takes p's digit at the highest place where its own digit is 1: the k-th
// after the point with chance 2⁻ᵏ.
func (d *dice) toss(p float64, number uint) uint64 {
	fraction := uint32(d.rounding[number/3]>>(number%3*roundingBits)) & (1<<roundingBits - 1)
	scaled := uint32(int32(p * (1 << (diceDigits + roundingBits))))
	of := &digitsOf[(scaled+fraction)>>roundingBits%uint32(len(digitsOf))]
	toss := of[0] & d.digits[0]
	toss ^= (toss ^ of[1]) & d.digits[1]
	toss ^= (toss ^ of[2]) & d.digits[2]
	toss ^= (toss ^ of[3]) & d.digits[3]
	toss ^= (toss ^ of[4]) & d.digits[4]
	toss ^= (toss ^ of[5]) & d.digits[5]
	return toss | of[diceDigits]
}
