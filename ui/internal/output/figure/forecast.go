package figure

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/draw/theme"
)

// Forecast shows the median within the 10th and 90th percentiles, and the mean,
// with the theory. If d ever dies out, it shows how often.
func Forecast(config engine.Config, r *forecast.Result, command string) Figure {
	median := Line{Name: fmt.Sprintf("%s, median and 10th to 90th percentile of %d runs", r.Kind, r.Runs), Colour: theme.Model}
	if r.Kind == engine.Protocol {
		median.Colour = theme.Protocol
	}
	if r.Runs == 1 {
		median.Name = string(r.Kind) + ", one run"
	}
	lines := func(band func(forecast.Point) forecast.Band) []Line {
		median, mean := median, Line{Name: "mean", Colour: theme.Plain, Dash: 1}
		for _, p := range r.Points {
			t, b := float64(p.Round), band(p)
			median.Points, mean.Points = append(median.Points, Point{t, b.P50, b.P10, b.P90}), append(mean.Points, At(t, b.Mean))
		}
		return []Line{median, mean}[:min(r.Runs, 2)]
	}
	x := Panel{XLabel: Round, YLabel: Replication, Lines: lines(func(p forecast.Point) forecast.Band { return p.X })}
	y := Panel{XLabel: Round, YLabel: Coverage, Lines: lines(func(p forecast.Point) forecast.Band { return p.Y })}
	last := r.Points[len(r.Points)-1]
	if last.Died > 0 {
		died := Line{Name: "share of runs in which d has died", Colour: theme.Warning, Dash: 3}
		for _, p := range r.Points {
			died.Points = append(died.Points, At(float64(p.Round), p.Died))
		}
		y.Lines = append(y.Lines, died)
	}
	return withTheory(config, x, y, max(1, last.Round), command)
}
