package stage

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// copiesPlot ranks the items by their copies, so that an even spread is a level line.
func (st *Stage) copiesPlot(c canvas.Canvas) widget.Plot {
	shot := st.session.Shot()
	title := plotTitle(c, "Copies", " of each item, rarest first", " of each item")
	plot := widget.Plot{Title: title, XName: "item", Format: widget.Compact, Whole: true}
	if shot == nil || shot.Census[0] == nil {
		return plot
	}
	p := shot.Config.Params
	plot.XMin, plot.XMax = 1, float64(p.Items)
	if st.showsFormula() {
		plot.Level, plot.LevelName = p.Equilibrium()*float64(shot.Config.Network.Nodes()), "an even share"
		plot.Top = 1.3 * plot.Level
	}
	add := func(series widget.Series, census *replay.Census) {
		most := census.Copies[len(census.Copies)-1]
		series.Curve = widget.Function(func(rank float64) float64 {
			i, _ := slices.BinarySearch(census.Ranks, math.Round(rank))
			return census.Copies[min(i, len(census.Copies)-1)]
		})
		plot.Series, plot.Top = append(plot.Series, series), max(plot.Top, most, 1)
	}
	drifts := shot.Config.Warmup > 0 || shot.Config.CanDie(engine.Protocol)
	if first := shot.FirstCensus; first != nil && shot.Request.Round > 0 && drifts {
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
	plot := widget.Plot{Format: widget.Compact, Whole: true, Margin: len("100%")}
	plot.Title = plotTitle(c, "Surviving items")
	if shot == nil {
		return plot
	}
	plot.Top = float64(shot.Config.Params.Items)
	var counts []string
	alive := 0
	for _, engine := range st.engines() {
		if survivors := shot.Curves.Survivors[engine]; survivors[0] > 0 {
			series := st.engineSeries(engine)
			series.Curve = widget.Sampled(shot.Curves.Rounds, survivors)
			plot.Series = append(plot.Series, series)
			counts = append(counts, fmt.Sprintf("%s %d", series.Name, shot.Survivors[engine]))
			alive = shot.Survivors[engine]
		}
	}
	switch {
	case st.rivalCountsSurvivors():
	case len(counts) == 1:
		count := fmt.Sprint(": ", alive)
		plot.Title = plotTitle(c, "Surviving items", fmt.Sprint(count, " of ", shot.Config.Params.Items), count)
	case len(counts) == 2:
		plot.Title = plotTitle(c, "Surviving items", ": "+counts[1]+", "+counts[0], ": "+counts[0])
	}
	return plot
}
