package theory

import (
	"math"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// plotAreas are as many as fit side by side or, in a tall window, one beside two.
func plotAreas(c canvas.Canvas, plots int) (areas []canvas.Canvas) {
	const widePlot, tallPlot = 40, 13
	if plots == 3 && c.Height >= 2*tallPlot {
		left, right := c.CutLeft(c.Width / 2)
		upper, lower := right.CutTop(right.Height / 2)
		return []canvas.Canvas{left, upper, lower}
	}
	for across := min(plots, c.Width/widePlot); across > 0; across-- {
		var area canvas.Canvas
		area, c = c.CutLeft(c.Width / across)
		areas = append(areas, area)
	}
	return areas
}

func (v *theoryView) drawPlots(c canvas.Canvas) {
	plots := []widget.Plot{v.outcomePlot(), v.growthPlot(), v.misprintPlot()}
	if v.exact {
		plots = []widget.Plot{v.dropPlot(), v.misprintPlot()}
	}
	if v.doubt() != "" && !v.exact {
		plots = []widget.Plot{v.measuredDropPlot(), plots[0], plots[1]}
	}
	if v.showing.Guest {
		plots = []widget.Plot{v.outcomePlot()}
	}
	for i, area := range plotAreas(c, len(plots)) {
		plot := plots[i]
		if v.showing.Conceal {
			plot.Series = nil
		}
		var legend []canvas.Span
		for _, series := range plot.Draw(area).Unnamed {
			legend = append(append(legend, series.Key(c.Look)...), canvas.Plain(" "))
		}
		area.WriteRight(area.Width-1, 0, legend...)
	}
}

func title(name, meaning string) []canvas.Span {
	return []canvas.Span{canvas.Bold(theme.Plain, name), canvas.Muted(meaning)}
}

// againstSent is a plot of shares for every s, with the current one marked.
func (v *theoryView) againstSent(title []canvas.Span, series ...widget.Series) widget.Plot {
	p := v.session.Scenario().Params
	return widget.Plot{
		Title: title, XMin: 1, XMax: float64(p.Cache), XName: "s", Top: 1, Ceiling: 1, Format: widget.Percent,
		Markers: []widget.Marker{{At: float64(p.Sent), Colour: theme.Border}}, Series: series,
	}
}

// bySent joins a quantity's values at every whole s.
func (v *theoryView) bySent(
	name string, colour theme.Colour, stroke widget.Stroke, of func(model.Params) float64,
) widget.Series {
	p := v.session.Scenario().Params
	at := func(s float64) float64 {
		return of(model.Params{Items: p.Items, Cache: p.Cache, Sent: int(min(max(s, 1), float64(p.Cache)))})
	}
	return widget.Series{Name: name, Colour: colour, Stroke: stroke, Curve: widget.Function(func(s float64) float64 {
		below := math.Floor(s)
		return at(below) + (at(below+1)-at(below))*(s-below)
	})}
}

func (v *theoryView) outcomePlot() widget.Plot {
	to := func(pair model.Pair) func(model.Params) float64 {
		return func(p model.Params) float64 { return p.Transition(model.OnlyB, pair) }
	}
	return v.againstSent(title("A lone copy", " in one exchange"),
		v.bySent("stays", theme.Muted, widget.Dashed, to(model.OnlyB)),
		v.bySent("moves", theme.Model, widget.Light, to(model.OnlyA)),
		v.bySent("is copied", theme.Holder, widget.Heavy, to(model.Both)))
}

func (v *theoryView) dropPlot() widget.Plot {
	return v.againstSent(title("P_drop", ""),
		v.bySent("exact", theme.Analytic, widget.Heavy, model.Params.PDropExact),
		v.bySent("simplified", theme.Model, widget.Light, model.Params.PDrop))
}

func (v *theoryView) growthPlot() widget.Plot {
	best := v.session.Scenario().Params
	best.Sent = best.BestSent()
	plot := v.againstSent(title("Growth rate α", " on a full mesh"),
		v.bySent("", theme.Analytic, widget.Heavy, model.Params.Alpha))
	plot.Top, plot.Ceiling = best.Alpha(), 0
	plot.Format = func(alpha float64) string { return widget.Digits(alpha, 3) }
	plot.Markers = append(plot.Markers, widget.Marker{At: best.OptimalSent(), Label: "s*", Colour: theme.Analytic})
	return plot
}

func (v *theoryView) misprintPlot() widget.Plot {
	p, nodes := v.session.Scenario().Params, max(2, v.session.Nodes())
	// Both are named where they part, not where they have long been at 100%.
	untilFull := func(formula func(int, float64) float64) widget.Curve {
		return widget.Function(func(t float64) float64 {
			if formula(nodes, t) > 0.9999 {
				return math.NaN()
			}
			return formula(nodes, t)
		})
	}
	last := 10.0
	for last < 1e6 && p.Alpha() > 0 && p.Coverage(nodes, last) < 0.9999 {
		last = widget.Nice(1.1 * last)
	}
	return widget.Plot{
		Title: title("y(t)", " and the paper's misprint"), XMax: last, XName: "round",
		Top: 1, Ceiling: 1, Format: widget.Percent,
		Series: []widget.Series{
			{Name: "as printed", Colour: theme.Muted, Stroke: widget.Dashed, Curve: untilFull(p.CoverageAsPrinted)},
			{Name: "formula", Colour: theme.Analytic, Stroke: widget.Heavy, Curve: untilFull(p.Coverage)},
		},
	}
}
