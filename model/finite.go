package model

import (
	"cmp"
	"math"
	"slices"
)

// A FinitePoint is the expectation over many runs at one time.
type FinitePoint struct {
	X   float64 // mean replication
	XSD float64 // standard deviation of replication between runs
	Y   float64 // mean coverage
}

// largestChain is the most copies at equilibrium for which the chain is solved
// state by state.
const largestChain = 5000

// A finiteSolver follows the copies of d forwards in time.
type finiteSolver interface {
	advance(dt float64, steps int)
	point() FinitePoint
}

// Finite gives the finite-network curves for N fully connected nodes at each of
// the times t ≥ 0, in any order. Unlike Replication and Coverage they allow for
// the first copies being made at random times, by treating the copy count k
// as a birth–death chain:
//
//	birth(k) = 2·P(11|01)·k(N−k)/(N−1)    death(k) = 2·P(01|11)·k(k−1)/(N−1)
//
// For coverage, a node starts one exchange a round and is contacted a Poisson(1)
// number of times. With x = k/(N−1), g = P_select·x and
// λ = g + (1−x)·P(01|10) + x·P(01|11), one that lacks d has it after the round with
// chance h = (g/λ)·(1 − (1−λ)·e^(−λ)). A second copy of the chain starts with mass
// 1 − 1/N and drains at the rate −ln(1−h). What it retains is 1 − y.
//
// The lag behind Replication does not vanish as N grows, because d always starts as
// one copy. When N·c/n exceeds 5,000 the chain's large-N limit takes its place, so
// the cost does not grow with N. The two differ by under 0.002 there.
func (p Params) Finite(nodes int, times []float64) []FinitePoint {
	if float64(nodes)*p.Equilibrium() > largestChain && p.Alpha() > 0 {
		return p.solveFinite(newLimit(p, nodes), nodes, times)
	}
	return p.solveFinite(newChain(p, nodes), nodes, times)
}

func (p Params) solveFinite(solver finiteSolver, nodes int, times []float64) []FinitePoint {
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(times[a], times[b]) })

	// The run takes the time scale of growth or, without growth, that of the lone
	// copy's visits. Past the horizon nothing changes any more.
	visits := p.firstSightRate(nodes, 1)
	growth := cmp.Or(p.Alpha(), visits)
	horizon := (math.Log(float64(nodes)) + 40) / growth

	points := make([]FinitePoint, len(times))
	now := 0.0
	for _, i := range order {
		for end := min(times[i], horizon); now < end; {
			// In a small network visits can outpace growth, so early steps are shorter.
			const stepsPerUnit = 20
			dt := min(1/growth, max(1/visits, now/2)) / stepsPerUnit
			span := min(end-now, stepsPerUnit*dt)
			steps := int(math.Ceil(span / dt))
			solver.advance(span/float64(steps), steps)
			now += span
		}
		points[i] = solver.point()
	}
	return points
}

// firstSightRate is −ln(1−h), where h is the chance that a node without d ends
// a round with it, when it takes part in 1 + Poisson(1) exchanges and there are
// so many copies among the other nodes.
func (p Params) firstSightRate(nodes int, copies float64) float64 {
	x := min(1, copies/float64(nodes-1))
	gain := p.PSelect() * x
	flip := gain + (1-x)*p.Transition(OnlyA, OnlyB) + x*p.Transition(Both, OnlyB)
	h := gain / flip * (1 - (1-flip)*math.Exp(-flip))
	return -math.Log1p(-min(h, 1-1e-9))
}
