package theory

import (
	"fmt"
	"math"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A formula is one line, with the current numbers put in.
type formula struct {
	meaning, text, value string
}

func number(value float64) string { return widget.Digits(value, 4) }

// fromLog10 writes a number that may be beyond a float64.
func fromLog10(log float64) string {
	if math.IsInf(log, -1) || math.Abs(log) < 4 {
		return number(math.Pow(10, log))
	}
	exponent := math.Floor(log + 0.002) // so that 9.96 is not written as 10.0
	return fmt.Sprintf("%.1fe%.0f", math.Pow(10, log-exponent), exponent)
}

// formulas gives a lesson only the two chances that the diagram is made of.
func (v *theoryView) formulas() []formula {
	p := v.session.Scenario().Params
	switch {
	case v.showing.Conceal:
		return []formula{{"d is sent", "P_select", hidden}, {"the sender then drops it", "P_drop", hidden}}
	case v.showing.Guest:
		return chances(p)
	case v.exact:
		return append(chances(p), exactDrop(p)...)
	}
	all := chances(p)
	if v.doubt() != "" {
		all = append(all, v.measuredDrop())
	}
	all = append(all, growth(p)...)
	if v.doubt() == "" && !v.onTrace() {
		all = append(all, v.onFullMesh(p)...)
	}
	return all
}

func chances(p model.Params) []formula {
	drop := fmt.Sprintf("P_drop = (n−c)/(n−s) = %d/%d", p.Items-p.Cache, p.Items-p.Sent)
	if p.Sent == p.Items {
		drop = "P_drop, with room for every item,"
	}
	return []formula{
		{"d is sent", fmt.Sprintf("P_select = s/c = %d/%d", p.Sent, p.Cache), number(p.PSelect())},
		{"the sender then drops it", drop, number(p.PDrop())},
	}
}

func exactDrop(p model.Params) []formula {
	return []formula{
		{"but messages can be alike", "exact P_drop = P_drop·(1 − 1/C(n,s))", number(p.PDropExact())},
		{"which takes off", "P_drop/C(n,s)", fromLog10(p.PDropGapLog10())},
		{"as the paper writes it", "exact P_drop = (n−c)/(n−s + 1/γ)", ""},
		{"where", "γ = (C(n,s) − 1)/(n−s)", fromLog10(p.GammaLog10())},
	}
}

func growth(p model.Params) []formula {
	return []formula{
		{"how fast copies grow", "α = 2·P_select·(1 − P_drop)", number(p.Alpha())},
		{"best s on a full mesh", "s* = n − √(n(n−c))", number(p.OptimalSent())},
		{"best s for a front", "s_front = (3n − √(9n² − 8nc))/2", number(p.FrontSent())},
	}
}

func (v *theoryView) onTrace() bool {
	trace, _ := v.session.Replayed()
	return trace != nil
}

func (v *theoryView) onFullMesh(p model.Params) []formula {
	nodes, t := max(2, v.session.Nodes()), float64(v.session.ShownRound())
	return []formula{
		{"full mesh of N: hold d", "x(t) = e^(αt)/(N + (e^(αt)−1)·n/c)", number(p.Replication(nodes, t))},
		{"and have seen d", "y(t) = 1 − (N−1)/(N + (e^(αt)−1)·n/c)", number(p.Coverage(nodes, t))},
	}
}

func drawFormulas(c canvas.Canvas, formulas []formula) {
	const meaningWidth = 26
	for y, f := range formulas {
		c.Write(0, y, canvas.Muted(f.meaning))
		x := c.Write(meaningWidth, y, canvas.Plain(f.text))
		if f.value != "" {
			c.Write(x, y, canvas.Plain(" = "), canvas.Bold(theme.Accent, f.value))
		}
	}
}
