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
	digits   [diceDigits]uint64
	rounding [2]uint64 // three fractions in each
}

const (
	diceDigits   = 6
	roundingBits = 21
)

// flips are a chance in 64ths as a toss needs it: each binary digit xor the one below,
// in every lane, as in a coin. The last has the ones' place too.
type flips [8]uint64

var flipsOf = func() (table [2 << diceDigits]flips) {
	for number := range table {
		changes := number ^ number<<1
		for place := range diceDigits + 1 {
			table[number][place] = -uint64(changes >> place & 1)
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

// round takes a chance p ≤ 1 to 64ths. Those with different numbers, from 0 to 5, are
// rounded independently.
func (d *dice) round(p float64, number uint) *flips {
	fraction := uint32(d.rounding[number/3]>>(number%3*roundingBits)) & (1<<roundingBits - 1)
	scaled := uint32(int32(p * (1 << (diceDigits + roundingBits))))
	return &flipsOf[(scaled+fraction)>>roundingBits%uint32(len(flipsOf))]
}

// toss has a 1 with the given chance in each lane. A lane takes the chance's digit at
// the highest place where its own is 0: the k-th after the point with chance 2⁻ᵏ.
// It is one expression so that it is inlined.
func (d *dice) toss(f *flips) uint64 {
	r := &d.digits
	return (((((f[0]&r[0]^f[1])&r[1]^f[2])&r[2]^f[3])&r[3]^f[4])&r[4]^f[5])&r[5] ^ f[6]
}
