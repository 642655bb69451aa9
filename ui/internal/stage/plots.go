package stage

import (
	"fmt"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// plots are those of x and of y.
func (st *Stage) plots() [2]widget.Plot {
	p, nodes := st.session.Scenario().Params, st.session.Nodes()
	plots := [2]widget.Plot{
		{Title: []canvas.Span{canvas.Bold(theme.Plain, "Replication x(t)")}, Level: p.Equilibrium(), LevelName: "c/n", Top: min(1, 1.15*p.Equilibrium())},
		{Title: []canvas.Span{canvas.Bold(theme.Plain, "Coverage y(t)")}, Level: 1, Top: 1},
	}
	for i := range plots {
		plot := &plots[i]
		plot.XMax, plot.XName, plot.Format = float64(st.session.TimeAxis()), "round", widget.Percent
		// sampled also makes room for the values.
		sampled := func(rounds, values []float64) widget.Curve {
			plot.Top = max(plot.Top, slices.Max(values))
			return widget.Sampled(rounds, values)
		}
		add := func(series widget.Series, curve widget.Curve) {
			series.Curve = curve
			plot.Series = append(plot.Series, series)
		}

		if formula := [...]func(int, float64) float64{p.Replication, p.Coverage}[i]; nodes > 0 {
			add(widget.Series{Name: "analytic", Colour: theme.Analytic}, widget.Formula(formula, nodes))
		}
		for _, g := range st.overlays.ghosts {
			values := [...][]float64{g.curves.X[0], g.curves.Y[0]}[i]
			add(widget.Series{Name: g.label(st.session.Scenario()), Tag: g.letter, Colour: theme.Muted, Stroke: widget.Dashed}, sampled(g.curves.Rounds, values))
		}
		if x := st.overlays.average.Value(); x != nil {
			band := widget.Series{Name: fmt.Sprintf("±1 sd of %d", x.runs), Colour: theme.Band, Stroke: widget.Shaded, Upper: sampled(x.rounds, x.edge(i, 1))}
			add(band, sampled(x.rounds, x.edge(i, -1)))
			add(widget.Series{Name: "model mean", Colour: theme.Model, Stroke: widget.Crosses}, sampled(x.rounds, x.mean[i]))
		}
		if x := st.overlays.finite.Value(); x != nil {
			add(widget.Series{Name: "finite", Colour: theme.Finite, Stroke: widget.Double}, sampled(x.rounds, x.mean[i]))
		}
		if shot := st.session.Shot(); shot != nil {
			byEngine := [...][2][]float64{shot.Curves.X, shot.Curves.Y}[i]
			for engine, values := range slices.Backward(byEngine[:]) {
				add(engineSeries[engine], sampled(shot.Curves.Rounds, values))
			}
		}
	}
	return plots
}
