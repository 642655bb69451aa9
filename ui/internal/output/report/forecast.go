package report

import (
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/draw/widget"
)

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

// ForecastTable has the means, and the runs from the 10th to the 90th percentile.
func ForecastTable(kind engine.Kind) []TableColumn {
	died := TableColumn{heading: "d has died", cells: []string{"died_share"}, format: percent, unlessZero: true}
	if Tires(kind) {
		died.heading = "has stopped"
	}
	return []TableColumn{
		plainColumn("round", "round", nil),
		plainColumn("mean x", "x_mean", percent), intervalColumn("8 runs in 10", "x_p10", "x_p90", percent),
		plainColumn("mean y", "y_mean", percent), plainColumn("std error", "y_se", percent),
		intervalColumn("8 runs in 10", "y_p10", "y_p90", percent), died,
	}
}

// ForecastCaption says what ForecastTable shows.
func ForecastCaption(r *forecast.Result) string {
	verb := "hold"
	if Tires(r.Kind) {
		verb = "spread"
	}
	return fmt.Sprintf("The share of the nodes that %s d (x) and that have seen it (y), from %s.", verb, RunsOf(r))
}

// RunsOf says what a forecast played.
func RunsOf(r *forecast.Result) string {
	runs := widget.Plural(r.Runs, "run")
	switch r.Kind {
	case engine.Protocol, engine.Model:
		return runs + " of the " + EngineName(r.Kind)
	case engine.Tracer:
		return widget.Plural(r.Runs, "tracer") + " on " + widget.Plural(r.Words, "run") + " of the shuffle"
	}
	return runs + " of " + EngineName(r.Kind)
}

// Arrival says when a forecast's runs reached a coverage, if they did by the last round.
func Arrival(r *forecast.Result, target float64, last int) string {
	a := r.Arrival
	text := fmt.Sprintf("%d of %d runs reach %s%% of the nodes by round %d",
		a.Reached, a.Runs, widget.Digits(100*target, 6), last)
	var shares []string
	for i, share := range []string{"a tenth", "half", "9 in 10"} {
		if round, ok := a.Percentile([]int{10, 50, 90}[i]); ok {
			shares = append(shares, fmt.Sprint(share, " by ", round))
		}
	}
	if shares != nil {
		text += ": " + strings.Join(shares, ", ")
	}
	switch {
	case a.Died == 0:
		return text
	case Tires(r.Kind):
		return text + "; the rumour stops first in " + widget.Plural(a.Died, "run")
	}
	return text + "; d dies first in " + widget.Plural(a.Died, "run")
}
