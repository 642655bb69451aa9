package theory

import (
	"fmt"
	"math"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A formula is one line, with the current numbers put in.
type formula struct {
	meaning string   // shown if there is room
	parts   []string // text and values in turn
}

const meaningWidth = 38

// fromLog10 writes a number that may be beyond a float64.
func fromLog10(log float64) string {
	if math.IsInf(log, -1) || math.Abs(log) < 4 {
		return widget.Digits(math.Pow(10, log), 4)
	}
	exponent := math.Floor(log + 0.002) // so that 9.96 is not written as 10.0
	return fmt.Sprintf("%.1fe%.0f", math.Pow(10, log-exponent), exponent)
}

// formulas gives a lesson only the two chances that the diagram is made of.
func (v *theoryView) formulas() []formula {
	p, nodes, t := v.session.Scenario().Params, max(2, v.session.Nodes()), v.session.ShownRound()
	n, cache, s := p.Items, p.Cache, p.Sent
	number := func(value float64) string { return widget.Digits(value, 4) }
	drop := fmt.Sprintf("P_drop = (n−c)/(n−s) = %d/%d = ", n-cache, n-s)
	growth := fmt.Sprintf("α = 2·(s/c)·(c−s)/(n−s) = 2·%s·%d/%d = ", number(p.PSelect()), cache-s, n-s)
	if s == n {
		drop, growth = "P_drop = with room for every item, ", "α = 2·P_select·(1−P_drop) = "
	}
	if v.showing.Conceal {
		return []formula{{"", []string{"d is sent with the chance P_select = ", hidden}}, {"", []string{"The sender then drops it with the chance P_drop = ", hidden}}}
	} else if v.showing.Guest {
		return []formula{
			{"", []string{fmt.Sprintf("d is sent with the chance P_select = s/c = %d/%d = ", s, cache), number(p.PSelect())}},
			{"", []string{"The sender then drops it with " + drop, number(p.PDrop())}},
		}
	}
	return []formula{
		{"d is sent; the sender then drops it", []string{"P_select = s/c = ", number(p.PSelect()), "    " + drop, number(p.PDrop())}},
		{"allowing for identical messages", []string{"exact P_drop = P_drop·(1 − 1/C(n,s)) = ", number(p.PDropExact()), ", lower by ", fromLog10(p.PDropGapLog10())}},
		{"the same, as the paper writes it", []string{"             = (n−c)/(n−s + 1/γ), with γ = (C(n,s) − 1)/(n−s) = ", fromLog10(p.GammaLog10())}},
		{"how fast the first copies multiply", []string{growth, number(p.Alpha())}},
		{"the best s on a mesh, and on a grid", []string{"s* = n − √(n(n−c)) = ", number(p.OptimalSent()), "    s_front = (3n − √(9n² − 8nc))/2 = ", number(p.FrontSent())}},
		{"for a full mesh without faults", []string{fmt.Sprintf("full mesh: D(t) = N − n/c + (n/c)·e^(αt) = %s + %s·e^(%s·t)",
			widget.Digits(float64(nodes)-1/p.Equilibrium(), 8), number(1/p.Equilibrium()), number(p.Alpha()))}},
		{"the shares that hold d, and saw it", []string{
			fmt.Sprintf("x(%d) = e^(αt)/D = ", t), number(p.Replication(nodes, float64(t))),
			fmt.Sprintf("    y(%d) = 1 − (N−1)/D = ", t), number(p.Coverage(nodes, float64(t))),
		}},
	}
}

func drawFormulas(c canvas.Canvas, formulas []formula) {
	for y, f := range formulas {
		x := 0
		for i, part := range f.parts {
			x = c.Write(x, y, [2]canvas.Span{canvas.Muted(part), canvas.Bold(theme.Plain, part)}[i%2])
		}
		if start := c.Width - meaningWidth + 2; start >= 76 && x < start {
			c.Write(start, y, canvas.Plain(f.meaning))
		}
	}
}
