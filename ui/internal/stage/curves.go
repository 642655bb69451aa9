package stage

import (
	"slices"

	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/outlook"
)

// A curve is a series, with its highest value both soon and at all. The axis makes
// no room for a curve whose highest values are 0.
type curve struct {
	widget.Series
	soon, peak float64
}

// A curveSet gathers the curves of x or of y, the most prominent last.
type curveSet struct {
	panel     Panel
	soon, end float64 // rounds
	curves    []curve
}

// xOrY picks what belongs to a plot.
func xOrY[T any](panel Panel, x, y T) T {
	if panel == Replication {
		return x
	}
	return y
}

// add joins samples, and returns the curve for further changes.
func (set *curveSet) add(series widget.Series, rounds, x, y []float64) *curve {
	values := xOrY(set.panel, x, y)
	highest := func(until float64) float64 {
		last, _ := slices.BinarySearch(rounds, until)
		return slices.Max(values[:min(last+1, len(values))])
	}
	series.Curve = widget.Sampled(rounds, values)
	set.curves = append(set.curves, curve{series, highest(set.soon), highest(set.end)})
	return &set.curves[len(set.curves)-1]
}

func (st *Stage) curves(panel Panel) []curve {
	now, end := float64(st.session.ShownRound()), float64(st.session.TimeAxis())
	set := &curveSet{panel: panel, soon: min(end, max(1.25*now, end/8)), end: end}
	st.addOtherRuns(set)
	st.addFormulas(set)
	for _, g := range st.overlays.ghosts {
		series := widget.Series{Name: g.label(st.session.Scenario()), Colour: theme.Muted, Stroke: widget.Dashed}
		set.add(series, g.curves.Rounds, g.curves.X[g.engine], g.curves.Y[g.engine])
	}
	if o := st.outlook(); o != nil && len(o.Rounds) > 0 {
		addForecast(set, o)
	}
	if st.session.Shot() != nil {
		st.addRuns(set)
	}
	return set.curves
}

// showsFormula also covers what follows from it, such as the level c/n.
func (st *Stage) showsFormula() bool { return st.show.Formula && !st.session.Concealed() }

// addFormulas draws the formula faintly where it does not apply, and names what it is for.
// A trace has none, as its rounds are spans of time in which few nodes may meet.
func (st *Stage) addFormulas(set *curveSet) {
	trace, _ := st.session.Replayed()
	p, nodes, net := st.session.Scenario().Params, st.session.Nodes(), st.session.Network()
	if st.showsFormula() && nodes > 0 && trace == nil {
		formula := xOrY(set.panel, p.Replication, p.Coverage)
		var c curve
		c.Name, c.Colour, c.Curve = "full-mesh formula", theme.Faded, widget.Formula(formula, nodes)
		switch {
		case net == nil:
		case st.session.Shot().Config.FormulaApplies():
			c.Name, c.Colour, c.Stroke = "formula", theme.Analytic, widget.Beaded
			c.soon, c.peak = formula(nodes, set.soon), formula(nodes, set.end)
		case net.Complete():
			c.Name = "formula without faults"
		}
		set.curves = append(set.curves, c)
	}
	if f := st.overlays.finite.Value(); f != nil && !st.session.Concealed() {
		series := widget.Series{Name: "finite mesh", Colour: theme.Finite, Stroke: widget.Double}
		if p.CheckFinite(nodes) != nil {
			series.Name += " (rough)"
		}
		set.add(series, f.rounds, f.x, f.y)
	}
}

// outlook is the forecast, if it is to be shown and there is one yet.
func (st *Stage) outlook() *outlook.Outlook {
	if o, _ := st.session.Outlook(); st.show.Forecast && !st.session.Concealed() && o != nil && !o.TooLarge {
		return o
	}
	return nil
}

func addForecast(set *curveSet, o *outlook.Outlook) {
	band := set.add(widget.Series{Stroke: widget.Shaded}, o.Rounds, o.X.High, o.Y.High)
	band.Curve, band.Upper = widget.Sampled(o.Rounds, xOrY(set.panel, o.X.Low, o.Y.Low)), band.Curve
	median := widget.Series{Name: "forecast", Colour: theme.Forecast, Stroke: widget.Crosses}
	if o.OfSurvivors {
		median.Name += " if d survives"
	}
	set.add(median, o.Rounds, o.X.Median, o.Y.Median)
}

func (st *Stage) addRuns(set *curveSet) {
	runs := st.session.Shot().Curves
	_, rival := st.rival()
	for _, engine := range st.engines() {
		c := set.add(st.engineSeries(engine), runs.Rounds, runs.X[engine], runs.Y[engine])
		if len(runs.Rounds) == 1 { // a name beside a single dot would seem to be another curve's
			c.Name = ""
			continue
		}
		if !rival || engine == 0 || set.panel != Replication {
			continue
		}
		c.soon, c.peak = min(c.soon, st.rivalsRoom()), min(c.peak, st.rivalsRoom())
		if st.tires(engine) {
			c.Name = "spreaders"
		}
	}
}
