package report

import "shufflescope/engine/forecast"

// Forecast is the row for a forecast at one round.
func (s Setting) Forecast(runs, words int, p forecast.Point) Row {
	row := Row{Int("round", p.Round), Int("runs", runs)}
	for i, b := range []forecast.Band{p.X, p.Y} {
		name := [...]string{"x", "y"}[i]
		row = append(row, Float(name+"_mean", b.Mean), Float(name+"_se", b.SE),
			Float(name+"_p10", b.P10), Float(name+"_p50", b.P50), Float(name+"_p90", b.P90))
	}
	return s.after(append(row, Float("died_share", p.Died), Int("words", words)))
}
