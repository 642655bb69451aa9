package model

import "math"

// Alpha is α = 2·(s/c)·(c−s)/(n−s), the rate per round at which the first
// copies multiply. It is 0 when s = c < n, and 2 when s = c = n.
func (p Params) Alpha() float64 {
	return 2 * p.Transition(OnlyB, Both)
}

// Equilibrium is c/n, the replication at which every item settles.
func (p Params) Equilibrium() float64 {
	n, c, _ := p.floats()
	return c / n
}

// Replication is x(t) = e^(αt)/D(t), with D(t) = N − n/c + (n/c)·e^(αt): the
// share of N fully connected nodes that hold d after t ≥ 0 rounds.
func (p Params) Replication(nodes int, t float64) float64 {
	_, scaled := p.scaledD(nodes, t)
	return 1 / scaled
}

// Coverage is y(t) = 1 − (N−1)/D(t): the share of N fully connected nodes that
// have seen d after t ≥ 0 rounds.
func (p Params) Coverage(nodes int, t float64) float64 {
	decay, scaled := p.scaledD(nodes, t)
	return (decay + (1-decay)/p.Equilibrium()) / scaled
}

// CoverageAsPrinted is the coverage formula with the paper's misprinted exponent
// β = (n/c)², where the right one is 1. It is wrong, and is here for comparison.
func (p Params) CoverageAsPrinted(nodes int, t float64) float64 {
	decay, scaled := p.scaledD(nodes, t)
	size := float64(nodes)
	beta := 1 / (p.Equilibrium() * p.Equilibrium())
	return 1 - (size-1)/size*math.Pow(min(1, size*decay/scaled), beta)
}

// scaledD returns e^(−αt) and D(t)·e^(−αt), neither of which can overflow.
func (p Params) scaledD(nodes int, t float64) (decay, scaled float64) {
	decay = math.Exp(-p.Alpha() * t)
	return decay, float64(nodes)*decay + (1-decay)/p.Equilibrium()
}
