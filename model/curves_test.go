package model

import (
	"fmt"
	"testing"
)

// The values come from an independent evaluation of the formulas.
func TestCurvesAtTheDefaults(t *testing.T) {
	for _, row := range [][3]float64{
		{0, 0.0004, 0.0004}, {10, 0.00121016, 0.00445730}, {50, 0.06828050, 0.34034661},
		{100, 0.19851950, 0.99258561}, {1e300, 0.2, 1},
	} {
		near(t, fmt.Sprint("x at ", row[0]), defaults.Replication(2500, row[0]), row[1], 5e-9)
		near(t, fmt.Sprint("y at ", row[0]), defaults.Coverage(2500, row[0]), row[2], 5e-9)
	}
	near(t, "printed y(10)", defaults.CoverageAsPrinted(2500, 10), 0.097, 5e-4)
	near(t, "printed y(50)", defaults.CoverageAsPrinted(2500, 50), 0.99997, 5e-6)
}

func TestCurvesSolveTheirDifferentialEquations(t *testing.T) {
	const nodes, dt, steps = 2500, 0.005, 16_000
	for _, p := range corners {
		slope := func(x, y float64) (dx, dy float64) {
			dx = 2*p.Transition(OnlyB, Both)*x*(1-x) - 2*p.Transition(Both, OnlyB)*x*x
			return dx, 2 * p.PSelect() * (1 - p.Transition(OnlyA, OnlyB)) * (1 - y) * x
		}
		x, y := 1.0/nodes, 1.0/nodes
		for step := 1; step <= steps; step++ { // classical Runge–Kutta
			x1, y1 := slope(x, y)
			x2, y2 := slope(x+dt/2*x1, y+dt/2*y1)
			x3, y3 := slope(x+dt/2*x2, y+dt/2*y2)
			x4, y4 := slope(x+dt*x3, y+dt*y3)
			x, y = x+dt/6*(x1+2*x2+2*x3+x4), y+dt/6*(y1+2*y2+2*y3+y4)
			if step%1000 == 0 {
				at := float64(step) * dt
				near(t, fmt.Sprint(p, " x at ", at), p.Replication(nodes, at), x, 1e-9)
				near(t, fmt.Sprint(p, " y at ", at), p.Coverage(nodes, at), y, 1e-9)
			}
		}
	}
}

func TestAlphaAtTheEdges(t *testing.T) {
	for p, want := range map[Params]float64{
		defaults: 1. / 9, {500, 100, 100}: 0, {100, 100, 50}: 1, {100, 100, 100}: 2,
	} {
		near(t, fmt.Sprint(p, " α"), p.Alpha(), want, 1e-15)
	}
}
