package model

import (
	"fmt"
	"math"
	"testing"
)

func everyRound(last int) []float64 {
	times := make([]float64, last+1)
	for i := range times {
		times[i] = float64(i)
	}
	return times
}

// With c = n and two nodes the chain has one jump, at rate α.
func TestFiniteMatchesTheTwoNodeSolution(t *testing.T) {
	p := Params{10, 10, 2}
	for i, got := range p.Finite(2, everyRound(20)) {
		jumped := 1 - math.Exp(-p.Alpha()*float64(i))
		near(t, fmt.Sprint("x at ", i), got.X, (1+jumped)/2, 1e-4)
		near(t, fmt.Sprint("sd at ", i), got.XSD, math.Sqrt(jumped*(1-jumped))/2, 1e-4)
	}
}

func TestFiniteStartsAtOneCopyAndSettles(t *testing.T) {
	for _, p := range corners {
		for _, nodes := range []int{2500, 1_000_000_000} {
			got := p.Finite(nodes, []float64{1e15, 0})
			name, size := fmt.Sprint(p, " on ", nodes), float64(nodes)
			near(t, name+" x(0)", got[1].X, 1/size, 1e-15)
			near(t, name+" sd(0)", got[1].XSD, 0, 0)
			near(t, name+" y(0)", got[1].Y, 1/size, 1e-14)
			near(t, name+" y(∞)", got[0].Y, 1, 1e-6)

			// At rest the copies are binomial, given that there is at least one.
			share := p.Equilibrium()
			want := share / -math.Expm1(size*math.Log1p(-share))
			if p.Alpha() == 0 {
				want = 1 / size
			}
			near(t, name+" x(∞)", got[0].X, want, 1e-6*want)
		}
	}
}

func TestLimitMeetsTheChainWhereItTakesOver(t *testing.T) {
	for _, p := range []Params{defaults, {2000, 100, 50}, {100, 100, 50}, {100, 100, 100}, {500, 100, 95}} {
		nodes := int(largestChain / p.Equilibrium())
		times := everyRound(int(20 / p.Alpha()))
		exact := p.solveFinite(newChain(p, nodes), nodes, times)
		for i, got := range p.solveFinite(newLimit(p, nodes), nodes, times) {
			const tolerance = 0.002
			near(t, fmt.Sprint(p, " x at ", i), got.X, exact[i].X, tolerance*p.Equilibrium())
			near(t, fmt.Sprint(p, " sd at ", i), got.XSD, exact[i].XSD, tolerance*p.Equilibrium())
			near(t, fmt.Sprint(p, " y at ", i), got.Y, exact[i].Y, tolerance)
		}
	}
}

func TestFiniteDoesNotDependOnTheOtherTimes(t *testing.T) {
	for _, tc := range []struct {
		params       Params
		nodes, round int
	}{{defaults, 2500, 60}, {Params{500, 100, 99}, 5, 10}, {Params{500, 100, 99}, 2500, 700}} {
		alone := tc.params.Finite(tc.nodes, []float64{float64(tc.round)})[0]
		among := tc.params.Finite(tc.nodes, everyRound(tc.round))[tc.round]
		near(t, fmt.Sprint(tc, " x"), alone.X, among.X, 1e-4)
		near(t, fmt.Sprint(tc, " y"), alone.Y, among.Y, 5e-4)
	}
}

func BenchmarkFinite(b *testing.B) {
	for _, nodes := range []int{2500, 25_000, 1_000_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			for b.Loop() {
				defaults.Finite(nodes, everyRound(200))
			}
		})
	}
}
