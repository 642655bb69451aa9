// Package theory shows the model's mathematics, with the current numbers put in.
package theory

import (
	"fmt"
	"math"
	"strings"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/view"
)

type theoryView struct{ session *session.Session }

// New makes the view.
func New(env view.Env) view.View { return &theoryView{env.Session} }

func (v *theoryView) Name() string         { return "Theory" }
func (v *theoryView) Keys() []input.Group  { return nil }
func (v *theoryView) Refresh(view.Showing) {}

func (v *theoryView) Note() string {
	if v.session.Faulty() {
		return "Only delivered exchanges are counted. The formulas assume no faults."
	}
	return "Two bits say whether A and B hold d. x(t) and y(t) assume full connectivity."
}

func (v *theoryView) Draw(c canvas.Canvas) {
	const topRows, formulaRows, lowestPlot = 10, 9, 8
	top, rest := c.CutTop(topRows)
	diagram, table := top.CutLeft(c.Width / 2)
	formulas, plots := rest.CutTop(formulaRows)
	v.drawDiagram(diagram.Frame(canvas.Bold(theme.Plain, "One exchange, in the model")))
	v.drawFrequencies(table.Frame(canvas.Bold(theme.Plain, "Model against protocol")).Padded())
	v.drawFormulas(formulas.Frame(canvas.Bold(theme.Plain, "Formulas")).Padded())
	if plots.Height >= lowestPlot {
		left, right := plots.CutLeft(c.Width / 2)
		drawLegended(left, v.dropPlot(), "P_drop")
		drawLegended(right, v.betaPlot(), "y(t)")
	}
}

func chance(p float64) string { return fmt.Sprintf("%.1f%%", 100*p) }

// stateDiagram has a letter wherever a chance goes.
const stateDiagram = `stay ╭────╮    move    ╭────╮ stay
     │ 10 │◀──────────▶│ 01 │     
     ╰┬───╯            ╰───┬╯     
 copy │  ▲  drop one    ▲  │ copy 
      ▼  │              │  ▼      
     ╭───┴──────────────┴───╮     
     │   11   stay          │     
     ╰──────────────────────╯     `

func (v *theoryView) drawDiagram(c canvas.Canvas) {
	const width = 38
	c = c.Sub((c.Width-width)/2, 0, width, c.Height)
	for y, line := range strings.Split(stateDiagram, "\n") {
		c.Write(1, y, canvas.Muted(line))
	}
	p := v.session.Scenario().Params
	for _, label := range []struct {
		end, y   int
		from, to model.Pair
	}{
		{6, 1, model.OnlyA, model.OnlyA}, {36, 1, model.OnlyB, model.OnlyB}, {21, 2, model.OnlyA, model.OnlyB},
		{6, 4, model.OnlyA, model.Both}, {36, 4, model.OnlyB, model.Both}, {21, 4, model.Both, model.OnlyB}, {26, 6, model.Both, model.Both},
	} {
		c.WriteRight(label.end, label.y, canvas.Bold(theme.Model, chance(p.Transition(label.from, label.to))))
	}
	for _, state := range []struct {
		x, y int
		pair model.Pair
	}{{8, 1, model.OnlyA}, {26, 1, model.OnlyB}, {10, 6, model.Both}, {33, 6, model.Neither}} {
		if state.pair == model.Neither {
			c.Sub(state.x-2, state.y-1, 7, 3).Frame().Write(4, 0, canvas.Muted("↺"))
		}
		c.Write(state.x, state.y, canvas.Bold(theme.Plain, state.pair.String()))
	}
}

func mirror(p model.Pair) model.Pair { return p>>1 | p&1<<1 }

// drawFrequencies pools each transition with its mirror image.
func (v *theoryView) drawFrequencies(c canvas.Canvas) {
	var tally [4][4]int64
	if v.session.Current() {
		tally = v.session.Shot().Transitions
	}
	row := func(y int, name string, cells ...canvas.Span) {
		c.Write(0, y, canvas.Muted(name))
		for i, cell := range cells {
			c.WriteRight([...]int{18, 28, 36}[i]+i*min(4, (c.Width-36)/2)+min(6, (c.Width-36)/4), y, cell)
		}
	}
	row(0, "", canvas.Text(theme.Model, "model"), canvas.Text(theme.Protocol, "protocol"), canvas.Muted("count"))
	for i, t := range []struct {
		name     string
		from, to model.Pair
	}{
		{"stay", model.OnlyB, model.OnlyB}, {"move", model.OnlyB, model.OnlyA}, {"copy", model.OnlyB, model.Both},
		{"drop", model.Both, model.OnlyB}, {"stay", model.Both, model.Both},
	} {
		count, total := tally[t.from][t.to]+tally[mirror(t.from)][mirror(t.to)], int64(0)
		for to := range tally[t.from] {
			total += tally[t.from][to] + tally[mirror(t.from)][to]
		}
		measured := "-"
		if total > 0 {
			measured = chance(float64(count) / float64(total))
		}
		if t.from == model.Both && t.to == model.Both {
			count /= 2 // it is its own mirror image
		}
		row(i+1, fmt.Sprintf("%v→%v %s", t.from, t.to, t.name), canvas.Plain(chance(v.session.Scenario().Params.Transition(t.from, t.to))),
			canvas.Plain(measured), canvas.Muted(widget.Compact(float64(count))))
	}
	remark := "Mirror images are counted together."
	if v.session.ShownRound() == 0 {
		remark = "Press space to start measuring."
	} else if v.session.Current() && v.session.Shot().Counts[0].Copies == 0 {
		remark = "d has died out: no more to count."
	}
	c.Write(0, 7, canvas.Muted(remark))
}

// fromLog10 writes a number that may be beyond a float64.
func fromLog10(log float64) string {
	if math.IsInf(log, -1) || math.Abs(log) < 4 {
		return widget.Digits(math.Pow(10, log), 4)
	}
	exponent := math.Floor(log + 0.002) // so that 9.96 is not written as 10.0
	return fmt.Sprintf("%.1fe%.0f", math.Pow(10, log-exponent), exponent)
}

func (v *theoryView) drawFormulas(c canvas.Canvas) {
	p, nodes, t := v.session.Scenario().Params, max(2, v.session.Nodes()), v.session.ShownRound()
	n, cache, s := p.Items, p.Cache, p.Sent
	number := func(value float64) string { return widget.Digits(value, 4) }
	drop := fmt.Sprintf("(n−c)/(n−s) = %d/%d = ", n-cache, n-s)
	growth := fmt.Sprintf("2·(s/c)·(c−s)/(n−s) = 2·%s·%d/%d = ", number(p.PSelect()), cache-s, n-s)
	if s == n {
		drop, growth = "with room for every item, ", "2·P_select·(1−P_drop) = "
	}
	formula, value := canvas.Muted, func(text string) canvas.Span { return canvas.Bold(theme.Plain, text) }
	for y, line := range [][]canvas.Span{
		{formula("P_select = s/c = "), value(number(p.PSelect())), formula("    P_drop = " + drop), value(number(p.PDrop()))},
		{formula("exact P_drop = P_drop·(1 − 1/C(n,s)) = "), value(number(p.PDropExact())), formula(", lower by "), value(fromLog10(p.PDropGapLog10()))},
		{formula("             = (n−c)/(n−s + 1/γ), with γ = (C(n,s) − 1)/(n−s) = "), value(fromLog10(p.GammaLog10()))},
		{formula("α = " + growth), value(number(p.Alpha()))},
		{formula(fmt.Sprintf("s* = n − √(n(n−c)) = %d − √(%d·%d) = ", n, n, n-cache)), value(number(p.OptimalSent()))},
		{formula(fmt.Sprintf("D(t) = N − n/c + (n/c)·e^(αt) = %s + %s·e^(%s·t)",
			widget.Digits(float64(nodes)-1/p.Equilibrium(), 8), number(1/p.Equilibrium()), number(p.Alpha())))},
		{
			formula(fmt.Sprintf("x(%d) = e^(αt)/D = ", t)), value(number(p.Replication(nodes, float64(t)))),
			formula(fmt.Sprintf("    y(%d) = 1 − (N−1)/D = ", t)), value(number(p.Coverage(nodes, float64(t)))),
		},
	} {
		c.Write(0, y, line...)
	}
}

func (v *theoryView) dropPlot() widget.Plot {
	p := v.session.Scenario().Params
	against := func(drop func(model.Params) float64) widget.Curve {
		return widget.Function(func(s float64) float64 {
			return drop(model.Params{Items: p.Items, Cache: p.Cache, Sent: min(max(1, int(math.Round(s))), p.Cache)})
		})
	}
	return widget.Plot{
		XMin: 1, XMax: float64(p.Cache), XName: "s", Markers: []widget.Marker{{At: float64(p.Sent), Colour: theme.Border}},
		Series: []widget.Series{
			{Name: "exact", Colour: theme.Analytic, Curve: against(model.Params.PDropExact)},
			{Name: "simplified", Colour: theme.Model, Stroke: widget.Dashed, Curve: against(model.Params.PDrop)},
		},
	}
}

func (v *theoryView) betaPlot() widget.Plot {
	p, nodes := v.session.Scenario().Params, max(2, v.session.Nodes())
	return widget.Plot{XMax: float64(v.session.TimeAxis()), XName: "round", Series: []widget.Series{
		{Name: "β = 1", Colour: theme.Analytic, Curve: widget.Formula(p.Coverage, nodes)},
		{Name: "β as printed (wrong)", Colour: theme.Muted, Stroke: widget.Dashed, Curve: widget.Formula(p.CoverageAsPrinted, nodes)},
	}}
}

// drawLegended draws a plot of shares, with its legend in the title.
func drawLegended(c canvas.Canvas, plot widget.Plot, title string) {
	plot.Ceiling, plot.Top, plot.Format, plot.Title = 1, 1, widget.Percent, []canvas.Span{canvas.Bold(theme.Plain, title)}
	for _, series := range plot.Series {
		plot.Title = append(append(plot.Title, canvas.Plain("  ")), series.Key(c.Look)...)
	}
	plot.Draw(c)
}
