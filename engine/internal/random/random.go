// Package random gives each purpose of each round its own stream of numbers.
// It uses integer arithmetic only, so a seed means the same on every platform.
package random

import "math/bits"

// A Purpose separates the streams of one round. The values are part of what a
// seed means: append only.
type Purpose uint64

// The purposes.
const (
	Graph Purpose = iota
	Start
	Origin
	Contacts
	Exchanges
	Loss
	Churn
	Tracers
	TraceStart
	Probe
)

// A Stream is the state of a wyrand generator. One word of state and one
// multiplication per draw let a hot loop keep it in a register, which the
// generators of math/rand/v2 do not.
type Stream uint64

// New derives the stream for one purpose in one round of one run.
func New(seed uint64, run, round int, purpose Purpose) Stream {
	state := mix(seed)
	for _, part := range [...]uint64{uint64(run), uint64(round), uint64(purpose)} {
		state = mix(state ^ part)
	}
	return Stream(state)
}

// mix is one step of SplitMix64, a bijection.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Next returns 64 random bits and the stream after them. Hot loops use it in
// place of Uint64, because taking a stream's address moves it to memory.
func (s Stream) Next() (uint64, Stream) {
	s += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return hi ^ lo, s
}

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() (r uint64) {
	r, *s = s.Next()
	return r
}

// IntN returns a uniform number in [0, n), for 0 < n < 2³², by Lemire's method.
func (s *Stream) IntN(n int) int {
	bound := uint32(n)
	for {
		product := s.Uint64() >> 32 * uint64(bound)
		if low := uint32(product); low >= bound || low >= -bound%bound {
			return int(product >> 32)
		}
	}
}

// A Chance is a probability in units of 2⁻⁶³, so that 1 can be written.
type Chance uint64

// ChanceOf converts a probability in [0, 1].
func ChanceOf(p float64) Chance { return Chance(p * (1 << 63)) }

// Happens reports true with the given chance.
func (s *Stream) Happens(c Chance) bool { return Chance(s.Uint64()>>1) < c }

// Shuffle puts the values in a uniformly random order.
func (s *Stream) Shuffle(values []int32) {
	for i := 1; i < len(values); i++ {
		j := s.IntN(i + 1)
		values[i], values[j] = values[j], values[i]
	}
}
