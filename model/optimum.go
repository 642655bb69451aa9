package model

import "math"

// OptimalSent is s* = n − √(n(n−c)), the real s that maximises α. It ignores
// p.Sent. On a grid the fastest s is larger, as a front needs copies to move.
func (p Params) OptimalSent() float64 {
	n, c, _ := p.floats()
	// The same value, without subtracting two nearly equal numbers.
	return n * c / (n + math.Sqrt(n*(n-c)))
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
