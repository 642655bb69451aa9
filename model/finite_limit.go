package model

import "math"

// limit is the chain for large N. Chance matters only while copies are few and
// multiply freely, like 1 + W·(e^(αt) − 1) with W exponentially distributed.
// From there each run follows the logistic curve, so the expectation is an
// integral over W.
type limit struct {
	params Params
	nodes  int
	now    float64
	paths  []path
}

// A path is the run that one value of W leads to.
type path struct {
	luck, weight float64
	exposure     float64 // the integral of firstSightRate so far
}

func newLimit(p Params, nodes int) *limit {
	l := &limit{params: p, nodes: nodes}
	// The trapezoid rule in ln W converges geometrically for this integrand.
	const spacing = 0.5
	total := 0.0
	for u := -20.0; u <= 4; u += spacing {
		w := math.Exp(u)
		weight := w * math.Exp(-w)
		l.paths = append(l.paths, path{luck: w, weight: weight})
		total += weight
	}
	for i := range l.paths {
		l.paths[i].weight /= total
	}
	return l
}

func (l *limit) copies(luck, t float64) float64 {
	grown := luck * math.Expm1(l.params.Alpha()*t)
	return (1 + grown) / (1 + grown/(float64(l.nodes)*l.params.Equilibrium()))
}

func (l *limit) advance(dt float64, steps int) {
	for range steps {
		for i := range l.paths {
			midway := l.copies(l.paths[i].luck, l.now+dt/2)
			l.paths[i].exposure += dt * l.params.firstSightRate(l.nodes, midway)
		}
		l.now += dt
	}
}

func (l *limit) point() FinitePoint {
	size := float64(l.nodes)
	var mean, variance, unseen float64
	for _, p := range l.paths {
		mean += p.weight * l.copies(p.luck, l.now)
		unseen += p.weight * math.Exp(-p.exposure)
	}
	// Around its path a run has binomial noise, which builds up from none.
	noise := -math.Expm1(-l.params.Alpha() * l.now)
	if noise > 0 {
		for _, p := range l.paths {
			k := l.copies(p.luck, l.now)
			variance += p.weight * ((k-mean)*(k-mean) + noise*k*max(0, 1-k/size))
		}
	}
	return FinitePoint{X: min(1, mean/size), XSD: math.Sqrt(variance) / size, Y: 1 - (1-1/size)*unseen}
}
