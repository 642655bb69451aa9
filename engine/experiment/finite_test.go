package experiment

import (
	"fmt"
	"math"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// finiteError is the largest gap between the finite-network curves and the mean
// of the protocol's runs: in y, or in x as a share of c/n.
func finiteError(t *testing.T, p model.Params, nodes, runs int) (largest, standardError float64) {
	spec, err := topology.Parse(fmt.Sprint("full:", nodes))
	if err != nil {
		t.Fatal(err)
	}
	net, _ := spec.Build(t.Context(), topology.Options{})
	rounds, _ := Rounds(int((math.Log(float64(nodes)*p.Equilibrium())+3)/p.Alpha())+2, 1)
	points, err := Workers{}.Curves(t.Context(),
		Plan{engine.Protocol, engine.Config{Network: net, Params: p, Seed: 1}, runs}, rounds)
	if err != nil {
		t.Fatal(err)
	}
	times := make([]float64, len(rounds))
	for round := range times {
		times[round] = float64(round)
	}
	for round, want := range p.Finite(nodes, times) {
		x, y := points[round].X, points[round].Y
		largest = max(largest, math.Abs(x.Mean-want.X)/p.Equilibrium(), math.Abs(y.Mean-want.Y))
		standardError = max(standardError, x.StandardError()/p.Equilibrium(), y.StandardError())
	}
	return largest, standardError
}

// The settings inside the range lie at its edges.
func TestFiniteCurvesHoldWhereTheModelSays(t *testing.T) {
	const promised = 0.04
	for _, tc := range []struct {
		nodes, n, c, s, runs int
		holds, slow          bool
	}{
		{20, 60, 60, 20, 4000, true, false},
		{20, 60, 15, 8, 4000, true, false},
		{100, 60, 48, 14, 2000, true, true},
		{20, 60, 48, 40, 20_000, true, true},
		{20, 60, 15, 14, 10_000, true, true},
		{20, 4, 2, 1, 20_000, true, true},
		{20, 500, 500, 10, 5000, true, true},
		{50, 60, 60, 15, 10_000, true, true},
		{100, 100, 5, 3, 5000, true, true},
		{300, 60, 30, 15, 5000, true, true},
		{1000, 60, 60, 8, 3000, true, true},
		{1000, 60, 30, 24, 3000, true, true},
		{10_000, 60, 20, 10, 1000, true, true},
		{2, 10, 6, 5, 2000, false, false},
		{20, 60, 3, 2, 200, false, false},
		{300, 60, 60, 45, 500, false, false},
		{1000, 500, 400, 276, 2000, false, true},
	} {
		p := model.Params{Items: tc.n, Cache: tc.c, Sent: tc.s}
		if why := p.CheckFinite(tc.nodes); (why == nil) != tc.holds {
			t.Errorf("%+v: %v", tc, why)
		}
		if tc.slow && !*large {
			continue
		}
		t.Run(fmt.Sprint(tc.nodes, p), func(t *testing.T) {
			largest, standardError := finiteError(t, p, tc.nodes, tc.runs)
			t.Logf("off by %.3f, with a standard error of %.3f", largest, standardError)
			if (largest <= promised) != tc.holds {
				t.Errorf("the curves should hold: %v", tc.holds)
			}
		})
	}
}
