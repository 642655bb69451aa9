package stage

import (
	"image"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// drawPlots draws as many as there are areas, and returns the series that need a legend.
func (st *Stage) drawPlots(areas []canvas.Canvas, panels []Panel) []widget.Series {
	var names namer
	st.plotted = nil
	for i, panel := range panels[:min(len(panels), len(areas))] {
		if areas[i].Height == 0 {
			continue
		}
		st.plotted = append(st.plotted, panel)
		plot := st.plot(areas[i], panel)
		drawn := plot.Draw(areas[i])
		names.add(plot, drawn)
		if panel != ItemCopies {
			st.seekOnClick(drawn)
		}
	}
	return names.unnamed
}

func (st *Stage) plot(c canvas.Canvas, panel Panel) (plot widget.Plot) {
	switch panel {
	case ItemCopies:
		return st.copiesPlot(c)
	case Survivors:
		plot = st.survivorsPlot(c)
	case Missing:
		plot = st.missingPlot(c)
	default:
		plot = st.sharePlot(c, panel)
	}
	plot.XMax, plot.XName = float64(st.session.TimeAxis()), "round"
	if round := st.session.ShownRound(); round > 0 {
		plot.Markers = []widget.Marker{{At: float64(round), Colour: theme.Border}}
	}
	return plot
}

// seekOnClick has a click or a drag in a plot go to that round.
func (st *Stage) seekOnClick(drawn widget.Drawn) {
	if st.options.Zones == nil {
		return
	}
	st.options.Zones.On(drawn.Field, func(g input.Gesture, at image.Point) {
		if g == input.Click || g == input.Drag {
			st.session.Hold(true)
			st.session.StepBy(int(math.Round(drawn.At(at.X))) - st.session.Round())
		}
	})
}

// plotTitle is a name, with as much of its meaning as fits.
func plotTitle(c canvas.Canvas, name string, meanings ...string) []canvas.Span {
	title := canvas.Bold(theme.Plain, name)
	return []canvas.Span{title, canvas.Muted(longestFitting(c, meanings, title))}
}

// shareTitle goes by y's wordings, which are the longer, so that the two titles match.
func (st *Stage) shareTitle(c canvas.Canvas, panel Panel) []canvas.Span {
	ofX := []string{" replication: nodes that hold d", ": nodes that hold d", ": hold d", ""}
	ofY := []string{" coverage: nodes that have seen d", ": nodes that have seen d", ": have seen d", ""}
	if st.tires(st.engines()[0]) && len(st.engines()) == 1 {
		ofX = []string{": nodes that spread d", ": spread d", ""}
		ofY = []string{": all nodes that know d", ": know d", ""}
	}
	name := canvas.Bold(theme.Plain, xOrY(panel, "x(t)", "y(t)"))
	fitting := slices.Index(ofY, longestFitting(c, ofY, name))
	return []canvas.Span{name, canvas.Muted(xOrY(panel, ofX, ofY)[fitting])}
}

// sharePlot is that of x or of y.
func (st *Stage) sharePlot(c canvas.Canvas, panel Panel) widget.Plot {
	plot := widget.Plot{Top: 1, Ceiling: 1, Format: widget.Percent, Margin: len("100%")}
	plot.Title = st.shareTitle(c, panel)
	if level := st.session.Scenario().Params.Equilibrium(); panel == Replication && st.showsFormula() {
		plot.Top = min(1, 1.1*level)
		if !st.options.Explains { // a lesson speaks of it
			plot.Level, plot.LevelName = level, "c/n"
		}
	}
	soon, peak := 0.0, 0.0
	for _, c := range st.curves(panel) {
		soon, peak = max(soon, c.soon), max(peak, c.peak)
		plot.Series = append(plot.Series, c.Series)
	}
	// Where all stays small, the axis follows the run, and what is far ahead leaves by the top.
	const small = 0.4
	informed := st.session.ShownRound() > 0 || st.outlook() != nil
	if informed && !st.session.Concealed() && soon > 0 && peak < small*plot.Top {
		plot.Top = min(plot.Top, widget.Nice(soon), 1.5*widget.Nice(soon/1.5))
	} else {
		plot.Top = max(plot.Top, peak)
	}
	return plot
}
