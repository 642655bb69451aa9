package figure

import (
	"shufflescope/engine"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
)

// Forecast shows the median within the 10th and 90th percentiles, and the mean,
// with the theory. If d ever dies out, it shows how often.
func Forecast(point report.Point, r *forecast.Result, command string) Figure {
	median := Line{Name: "median and 8 runs in 10", Colour: EngineColours([]engine.Kind{r.Kind})[0]}
	if r.Runs == 1 {
		median.Name = "one run"
	}
	c, last := NewCurves(""), r.Points[len(r.Points)-1]
	c.last = max(1, last.Round)
	c.add(median, len(r.Points), func(i int) (x, y Point) {
		p := r.Points[i]
		return Point{float64(p.Round), p.X.P50, p.X.P10, p.X.P90}, Point{float64(p.Round), p.Y.P50, p.Y.P10, p.Y.P90}
	})
	if r.Runs > 1 {
		c.add(Line{Name: "mean", Colour: theme.Plain, Dash: 1}, len(r.Points), func(i int) (x, y Point) {
			p := r.Points[i]
			return At(float64(p.Round), p.X.Mean), At(float64(p.Round), p.Y.Mean)
		})
	}
	if last.Died > 0 {
		died := Line{Name: "share of runs in which d has died", Colour: theme.Warning, Dash: 3}
		for _, p := range r.Points {
			died.Points = append(died.Points, At(float64(p.Round), p.Died))
		}
		c.Y.Lines = append(c.Y.Lines, died)
	}
	if !IsRival(r.Kind) {
		c.addTheory(point.Config)
	}
	return c.figure([]report.Point{point}, "A forecast from "+report.RunsOf(r)+".", command)
}
