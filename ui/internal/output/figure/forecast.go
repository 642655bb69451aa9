package figure

import (
	"shufflescope/engine"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
)

// Forecast shows the median within the 10th and 90th percentiles, and the mean. Where
// many runs die the band would be a wall from zero up, so it is then the survivors',
// and the deaths have a panel of their own.
func Forecast(point report.Point, r *forecast.Result, command string) Figure {
	c := NewCurves("")
	c.last = max(1, r.Points[len(r.Points)-1].Round)
	median := Line{Name: "median and 8 runs in 10", Colour: EngineColours([]engine.Kind{r.Kind})[0]}
	mean := Line{Name: "mean", Colour: theme.Plain, Dash: 1}
	deaths := Line{Name: "share of runs in which d has died", Colour: theme.Warning, Dash: 3}
	ofSurvivors := r.ManyDie() && r.Runs > 1
	switch {
	case report.Tires(r.Kind): // every rumour stops, and is still known
		ofSurvivors, deaths.Name = false, "share of runs that have stopped"
	case ofSurvivors:
		median.Name, mean.Name = "median and 8 in 10 of the runs in which d still lives", "mean of all runs"
	}
	if r.Runs == 1 {
		median.Name = "one run"
	}
	median.Name = report.EngineName(r.Kind) + ": " + median.Name

	c.add(median, len(r.Points), func(i int) (x, y Point) {
		p := r.Points[i]
		if ofSurvivors {
			return percentiles(p.Round, p.AliveX), percentiles(p.Round, p.AliveY)
		}
		return percentiles(p.Round, p.X), percentiles(p.Round, p.Y)
	})
	if r.Runs > 1 {
		c.add(mean, len(r.Points), func(i int) (x, y Point) {
			p := r.Points[i]
			return At(float64(p.Round), p.X.Mean), At(float64(p.Round), p.Y.Mean)
		})
	}
	for _, p := range r.Points {
		deaths.Points = append(deaths.Points, At(float64(p.Round), p.Died))
	}
	var more []Panel
	if r.ManyDie() {
		label := deaths.Name
		deaths.Name, deaths.Dash = "", 0
		more = []Panel{{XLabel: c.Y.XLabel, YLabel: label, Chance: true, Lines: []Line{deaths}}}
	} else if r.Points[len(r.Points)-1].Died > 0 {
		c.Y.Lines = append(c.Y.Lines, deaths)
	}
	if !IsRival(r.Kind) {
		c.addTheory(point.Config)
	}
	return c.figure([]report.Point{point}, "A forecast from "+report.RunsOf(r)+".", command, more...)
}

func percentiles(round int, b forecast.Band) Point { return Point{float64(round), b.P50, b.P10, b.P90} }
