package stage

import (
	"image"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session/outlook"
)

// drawPlot returns the series that need a legend. A click on a time axis goes to that round.
func (st *Stage) drawPlot(c canvas.Canvas, panel Panel) []widget.Series {
	var plot widget.Plot
	switch panel {
	case ItemCopies:
		return st.copiesPlot(c).Draw(c).Unnamed
	case Survivors:
		plot = st.survivorsPlot(c)
	default:
		plot = st.sharePlot(c, panel)
	}
	plot.XMax, plot.XName = float64(st.session.TimeAxis()), "round"
	if round := st.session.ShownRound(); round > 0 {
		plot.Markers = []widget.Marker{{At: float64(round), Colour: theme.Border}}
	}
	drawn := plot.Draw(c)
	if zones := st.options.Zones; zones != nil {
		zones.On(drawn.Field, func(g input.Gesture, at image.Point) {
			if g == input.Click || g == input.Drag {
				st.session.Hold(true)
				st.session.StepBy(int(math.Round(drawn.At(at.X))) - st.session.Round())
			}
		})
	}
	return drawn.Unnamed
}

// plotTitle is a name, with as much of its meaning as fits.
func plotTitle(c canvas.Canvas, name string, meanings ...string) []canvas.Span {
	title := canvas.Bold(theme.Plain, name)
	return []canvas.Span{title, canvas.Muted(longestFitting(c, meanings, title))}
}

// showsFormula also covers what follows from it, such as the level c/n.
func (st *Stage) showsFormula() bool { return st.show.Formula && !st.session.Concealed() }

// formulaApplies reports a full mesh without faults.
func (st *Stage) formulaApplies() bool {
	net := st.session.Network()
	return net != nil && net.Complete() && !st.session.Faulty()
}

// outlook is the forecast, if it is to be shown and there is one yet.
func (st *Stage) outlook() *outlook.Outlook {
	if o, _ := st.session.Outlook(); st.show.Forecast && !st.session.Concealed() {
		return o
	}
	return nil
}

// A curve is a series, with its value now, and its highest both soon and at all.
// The axis makes no room for a curve whose highest values are 0.
type curve struct {
	widget.Series
	now, soon, peak float64
}

// curves lists x's or y's, the most prominent last.
func (st *Stage) curves(panel Panel) (all []curve) {
	of := func(x, y []float64) []float64 { return [...][]float64{Replication: x, Coverage: y}[panel] }
	p, nodes := st.session.Scenario().Params, st.session.Nodes()
	now, end := float64(st.session.ShownRound()), float64(st.session.TimeAxis())
	soon := min(end, max(1.25*now, end/8))
	sampled := func(series widget.Series, rounds, values []float64) {
		series.Curve = widget.Sampled(rounds, values)
		highest := func(until float64) float64 {
			last, _ := slices.BinarySearch(rounds, until)
			return slices.Max(values[:min(last+1, len(values))])
		}
		all = append(all, curve{series, series.Curve(now-1e-6, now+1e-6), highest(soon), highest(end)})
	}
	if formula := [...]func(int, float64) float64{Replication: p.Replication, Coverage: p.Coverage}[panel]; st.showsFormula() && nodes > 0 {
		c := curve{Series: widget.Series{Name: "full-mesh formula", Colour: theme.Faded, Curve: widget.Formula(formula, nodes)}, now: formula(nodes, now)}
		if st.formulaApplies() {
			c.Colour, c.Stroke, c.soon, c.peak = theme.Analytic, widget.Beaded, formula(nodes, soon), formula(nodes, end)
		}
		all = append(all, c)
	}
	if f := st.overlays.finite.Value(); f != nil && !st.session.Concealed() {
		series := widget.Series{Name: "finite mesh", Colour: theme.Finite, Stroke: widget.Double}
		if p.CheckFinite(nodes) != nil {
			series.Name += " (rough)"
		}
		sampled(series, f.rounds, of(f.x, f.y))
	}
	for _, g := range st.overlays.ghosts {
		sampled(widget.Series{Name: g.label(st.session.Scenario()), Colour: theme.Muted, Stroke: widget.Dashed}, g.curves.Rounds, of(g.curves.X[g.engine], g.curves.Y[g.engine]))
	}
	if o := st.outlook(); o != nil && len(o.Rounds) > 0 {
		sampled(widget.Series{Name: bandName, Stroke: widget.Shaded}, o.Rounds, of(o.X.High, o.Y.High))
		band := &all[len(all)-1]
		band.Curve, band.Upper = widget.Sampled(o.Rounds, of(o.X.Low, o.Y.Low)), band.Curve
		sampled(widget.Series{Name: "forecast", Colour: theme.Forecast, Stroke: widget.Crosses}, o.Rounds, of(o.X.Median, o.Y.Median))
	}
	if shot := st.session.Shot(); shot != nil {
		for _, engine := range st.engines() {
			sampled(st.engineSeries(engine), shot.Curves.Rounds, of(shot.Curves.X[engine], shot.Curves.Y[engine]))
			// A long run's last point is a mean of several rounds.
			all[len(all)-1].now = st.shareOf([...]int{Replication: shot.Counts[engine].Copies, Coverage: shot.Counts[engine].Covered}[panel])
			if _, rival := st.rival(); rival && engine == 1 && panel == Replication {
				c := &all[len(all)-1]
				c.soon, c.peak = min(c.soon, st.rivalsRoom()), min(c.peak, st.rivalsRoom())
			}
		}
	}
	return all
}

const bandName = "8 runs in 10"

// sharePlot is that of x or of y.
func (st *Stage) sharePlot(c canvas.Canvas, panel Panel) widget.Plot {
	plot := widget.Plot{
		Title: plotTitle(c, "Coverage", " y(t): the share of nodes that have seen d", " y(t): have seen d", ": have seen d"),
		Top:   1, Ceiling: 1, Format: widget.Percent, Margin: len("100%"),
	}
	if level := st.session.Scenario().Params.Equilibrium(); panel == Replication {
		plot.Title = plotTitle(c, "Replication", " x(t): the share of nodes that hold d", " x(t): hold d now", ": hold d")
		if st.showsFormula() {
			plot.Level, plot.LevelName, plot.Top = level, "c/n", min(1, 1.1*level)
		}
	}
	soon, peak, round := 0.0, 0.0, st.session.ShownRound()
	for _, c := range st.curves(panel) {
		soon, peak = max(soon, c.soon), max(peak, c.peak)
		if !math.IsNaN(c.now) {
			c.Value = widget.Percent(c.now)
		}
		if c.Colour == theme.Rival && panel == Replication && st.tires(1) {
			c.Name = "spreaders"
		}
		// The end of a curve that goes on is not where this value is.
		if c.Value != "" && !math.IsNaN(c.Curve(float64(round)+1, float64(round)+2)) {
			c.Value = "(now " + c.Value + ")"
		}
		plot.Series = append(plot.Series, c.Series)
	}
	// Where all stays small, the axis follows the run, and what is far ahead leaves by the top.
	const small = 0.4
	if informed := round > 0 || st.outlook() != nil; informed && !st.session.Concealed() && soon > 0 && peak < small*plot.Top {
		plot.Top = min(plot.Top, widget.Nice(soon), 1.5*widget.Nice(soon/1.5))
	} else {
		plot.Top = max(plot.Top, peak)
	}
	return plot
}
