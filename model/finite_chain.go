package model

import "math"

// chain solves the birth–death equations on the states k = 1..len(birth).
type chain struct {
	nodes        float64
	birth, death []float64
	copies       mass // the distribution of k
	unseen       mass // the same, jointly with a given node not having seen d
	stage        []float64
}

// A mass is a measure on the chain's states that drains at a rate per state.
type mass struct {
	weight, drain []float64
	pivot         []float64 // reciprocal pivots of the current step's matrix
}

func newChain(p Params, nodes int) *chain {
	size := float64(nodes)
	// States more than ten standard deviations above equilibrium hold no mass.
	settled := size * p.Equilibrium()
	states := int(min(size, settled+10*math.Sqrt(settled)+20))
	if p.Alpha() == 0 {
		states = 1
	}
	vector := func() []float64 { return make([]float64, states) }
	ch := &chain{
		nodes: size, birth: vector(), death: vector(), stage: vector(),
		copies: mass{vector(), vector(), vector()},
		unseen: mass{vector(), vector(), vector()},
	}
	for i := range states {
		k := float64(i + 1)
		ch.birth[i] = p.Alpha() * k * (size - k) / (size - 1)
		ch.death[i] = 2 * p.Transition(Both, OnlyB) * k * (k - 1) / (size - 1)
		ch.unseen.drain[i] = p.firstSightRate(nodes, k)
	}
	ch.birth[states-1] = 0
	ch.copies.weight[0] = 1
	ch.unseen.weight[0] = 1 - 1/size
	return ch
}

// advance takes implicit steps, because the rates grow with N while the
// solution stays smooth. The scheme is the two-stage, L-stable SDIRK method.
func (ch *chain) advance(dt float64, steps int) {
	const diagonal = 1 - math.Sqrt2/2
	h := diagonal * dt
	for _, m := range []*mass{&ch.copies, &ch.unseen} {
		ch.factor(m, h)
		for range steps {
			copy(ch.stage, m.weight)
			ch.solve(m, h, ch.stage)
			for i, staged := range ch.stage {
				m.weight[i] += (1 - diagonal) / diagonal * (staged - m.weight[i])
			}
			ch.solve(m, h, m.weight)
		}
	}
}

// factor eliminates the lower diagonal of I − h·Q, where Q is the generator.
func (ch *chain) factor(m *mass, h float64) {
	for i := range m.pivot {
		pivot := 1 + h*(ch.birth[i]+ch.death[i]+m.drain[i])
		if i > 0 {
			pivot -= h * ch.birth[i-1] * h * ch.death[i] * m.pivot[i-1]
		}
		m.pivot[i] = 1 / pivot
	}
}

// solve overwrites v with (I − h·Q)⁻¹·v.
func (ch *chain) solve(m *mass, h float64, v []float64) {
	const floor = 1e-150 // keeps the tails out of the slow denormal range
	v[0] = (v[0] + floor) * m.pivot[0]
	for i := 1; i < len(v); i++ {
		v[i] = (v[i] + floor + h*ch.birth[i-1]*v[i-1]) * m.pivot[i]
	}
	for i := len(v) - 2; i >= 0; i-- {
		v[i] += h * ch.death[i+1] * m.pivot[i] * v[i+1]
	}
}

func (ch *chain) point() FinitePoint {
	var mean, variance, unseen float64
	for i, w := range ch.copies.weight {
		mean += w * float64(i+1)
		unseen += ch.unseen.weight[i]
	}
	for i, w := range ch.copies.weight {
		variance += w * (float64(i+1) - mean) * (float64(i+1) - mean)
	}
	if variance < 1e-12 {
		variance = 0 // rounding noise, of either sign
	}
	return FinitePoint{
		X:   min(1, mean/ch.nodes),
		XSD: math.Sqrt(variance) / ch.nodes,
		Y:   min(1, 1-unseen),
	}
}
