package model

import "math"

// OptimalSent is s* = n − √(n(n−c)), the real s that maximises α. It ignores
// p.Sent. On a grid the fastest s is larger: see FrontSent.
func (p Params) OptimalSent() float64 {
	n, c, _ := p.floats()
	// The same value, without subtracting two nearly equal numbers.
	return n * c / (n + math.Sqrt(n*(n-c)))
}

// FrontSent is s_front = (3n − √(9n² − 8nc))/2, the real s near which d spreads
// fastest over a network of two dimensions, such as a grid. It ignores p.Sent, and
// is about 2c/3 when n is much larger than c.
//
// A front's speed goes roughly as the square root of how often a copy moves times
// how often it is copied, P(10|01)·P(11|01) ∝ s²(c−s)/(n−s)², and s_front maximises
// that. It is a scaling argument, not a theorem; on a line the best s is higher.
func (p Params) FrontSent() float64 {
	n, c, _ := p.floats()
	return 4 * n * c / (3*n + math.Sqrt(n*(9*n-8*c)))
}

// BestSent is the whole number s in 1..c with the largest α.
func (p Params) BestSent() int {
	below, above := p, p
	below.Sent = min(max(int(p.OptimalSent()), 1), p.Cache)
	above.Sent = min(below.Sent+1, p.Cache)
	if above.Alpha() > below.Alpha() {
		return above.Sent
	}
	return below.Sent
}
