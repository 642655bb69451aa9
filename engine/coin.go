package engine

import "shufflescope/engine/internal/random"

// A coin is tossed in 64 lanes at once, each coming up 1 with the same chance p.
//
// A lane takes the binary digit of p at the place of its first random 0: the
// k-th digit with chance 2⁻ᵏ, so a 1 with chance p exactly. One random word is
// one place for all lanes. The first headDigits places are drawn for every toss,
// without a branch. The lanes that get past them, one in 16, take their bit from
// a tail: a toss of the coin that the remaining digits make. A tail is turned by
// one lane for each use, so it serves many tosses and no lane meets a bit twice.
type coin struct {
	// flips[k] is digit k xor digit k+1 of the head, in every lane, where the
	// digits are numbered from 1 and those on either side count as 0.
	flips [headDigits + 1]uint64
	rest  random.Chance
}

const (
	headDigits = 4
	certain    = random.Chance(1 << 63)
)

func newCoin(p float64) coin {
	const restDigits = 63 - headDigits
	chance := random.ChanceOf(p)
	head := min(chance>>restDigits, 1<<headDigits-1) // 1 is written 0.111…
	c := coin{rest: (chance - head<<restDigits) << headDigits}
	for k := range c.flips {
		c.flips[k] = -uint64((head ^ head<<1) >> (headDigits - k) & 1)
	}
	return c
}

// place takes a toss one place further up the head, with the random word r.
// Starting from the tail xor flips[headDigits], it is called for each k down to 0.
// In between, a toss is kept xor the digit at hand, so a random 0 selects that digit.
func (c *coin) place(k int, toss, r uint64) uint64 { return toss&r ^ c.flips[k] }

// tail draws places until every lane has its digit, which takes about seven.
func (c *coin) tail(rng random.Stream) (uint64, random.Stream) {
	if c.rest == certain {
		return ^uint64(0), rng
	}
	toss, open := uint64(0), ^uint64(0)
	for digits := uint64(c.rest) << 1; digits != 0 && open != 0; digits <<= 1 {
		var r uint64
		r, rng = rng.Next()
		toss |= open &^ r & -(digits >> 63)
		open &= r
	}
	return toss, rng
}
