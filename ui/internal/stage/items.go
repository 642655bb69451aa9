package stage

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// copiesPlot ranks the items by their copies, so that an even spread is a level line.
func (st *Stage) copiesPlot(c canvas.Canvas) widget.Plot {
	shot := st.session.Shot()
	plot := widget.Plot{Title: plotTitle(c, "Copies", " of each item, from the rarest to the commonest", " of each item, rarest first", " of each item"), XName: "item", Format: widget.Compact, Whole: true}
	if shot == nil || shot.Census[0] == nil {
		return plot
	}
	p := shot.Config.Params
	plot.XMin, plot.XMax = 1, float64(p.Items)
	if st.showsFormula() {
		plot.Level, plot.LevelName = p.Equilibrium()*float64(shot.Config.Network.Nodes()), "even: N·c/n"
		plot.Top = 1.3 * plot.Level
	}
	add := func(series widget.Series, census *replay.Census) {
		least, most := census.Copies[0], census.Copies[len(census.Copies)-1]
		series.Value = fmt.Sprintf("%s to %s", widget.Compact(least), widget.Compact(most))
		series.Curve = widget.Function(func(rank float64) float64 {
			i, _ := slices.BinarySearch(census.Ranks, math.Round(rank))
			return census.Copies[min(i, len(census.Copies)-1)]
		})
		plot.Series, plot.Top = append(plot.Series, series), max(plot.Top, most, 1)
	}
	if first := shot.FirstCensus; first != nil && shot.Request.Round > 0 && (shot.Config.Warmup > 0 || st.session.Faulty()) {
		add(widget.Series{Name: "at first", Colour: theme.Muted, Stroke: widget.Dashed}, first)
	}
	for _, engine := range st.engines() {
		if shot.Census[engine] != nil {
			add(st.engineSeries(engine), shot.Census[engine])
		}
	}
	return plot
}

func (st *Stage) survivorsPlot(c canvas.Canvas) widget.Plot {
	shot := st.session.Shot()
	plot := widget.Plot{Title: plotTitle(c, "Items that survive", ": some node still holds them"), Format: widget.Compact, Whole: true}
	if shot == nil {
		return plot
	}
	plot.Top = float64(shot.Config.Params.Items)
	for _, engine := range st.engines() {
		if survivors := shot.Curves.Survivors[engine]; survivors[0] > 0 {
			series := st.engineSeries(engine)
			series.Curve = widget.Sampled(shot.Curves.Rounds, survivors)
			series.Value = fmt.Sprintf("%d of %d", shot.Survivors[engine], shot.Config.Params.Items)
			plot.Series = append(plot.Series, series)
		}
	}
	return plot
}
