package theory

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// drops are the values of P_drop that the forecast's tracers took from real caches,
// for the rounds in which they sent d.
func (v *theoryView) drops() (rounds, values []float64) {
	o, _ := v.session.Outlook()
	if o == nil {
		return nil, nil
	}
	for i, value := range o.PDrop {
		if !math.IsNaN(value) {
			rounds, values = append(rounds, o.Rounds[i]), append(values, value)
		}
	}
	return rounds, values
}

// measuredDrop is for the round on screen or, before the run has begun, the last one.
func (v *theoryView) measuredDrop() formula {
	const meaning = "but in real caches"
	rounds, values := v.drops()
	if len(rounds) == 0 {
		if _, sharpening := v.session.Outlook(); sharpening {
			return formula{meaning, "P_drop is being measured…", ""}
		}
		return formula{meaning, "P_drop could not be measured here", ""}
	}
	i := len(rounds) - 1
	if now := v.session.ShownRound(); now > 0 {
		next, _ := slices.BinarySearch(rounds, float64(now))
		i = min(i, next)
	}
	return formula{meaning, fmt.Sprintf("measured P_drop at round %.0f", rounds[i]), widget.Digits(values[i], 3)}
}

// measuredDropPlot has 1 − P_drop, which is what makes copies: a gap that looks
// slight in P_drop is a large part of it.
func (v *theoryView) measuredDropPlot() widget.Plot {
	assumed := 1 - v.session.Scenario().Params.PDrop()
	top := assumed
	rounds, kept := v.drops()
	for i, dropped := range kept {
		kept[i] = 1 - dropped
		top = max(top, kept[i])
	}
	return widget.Plot{
		Title: title("1 − P_drop", ": the sender keeps d"),
		XMax:  float64(v.session.TimeAxis()), XName: "round",
		Top: min(1, 1.1*top), Ceiling: 1, Format: widget.Percent,
		Markers: []widget.Marker{{At: float64(v.session.ShownRound()), Colour: theme.Border}},
		Series: []widget.Series{
			{
				Name: "formula", Colour: theme.Analytic, Stroke: widget.Light,
				Curve: widget.Function(func(float64) float64 { return assumed }),
			},
			{Name: "measured", Colour: theme.Protocol, Stroke: widget.Heavy, Curve: widget.Sampled(rounds, kept)},
		},
	}
}
