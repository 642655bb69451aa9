package chrome

import (
	"math"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/widget"
)

// A scale maps values to places on a track, from 0 to 1.
type scale struct {
	low, high float64
	step      float64 // of a key
	power     float64 // above 1 gives small values more of the track
}

func (s scale) place(value float64) float64 {
	if s.high <= s.low {
		return 1
	}
	return math.Pow((value-s.low)/(s.high-s.low), 1/s.power)
}

// valueAt is the round value that is nearest to a place.
func (s scale) valueAt(place float64) float64 {
	value := s.low + (s.high-s.low)*math.Pow(min(max(place, 0), 1), s.power)
	step := min(s.step, stepFor(int(value)))
	return min(max(math.Round(value/step)*step, s.low), s.high)
}

// stepFor keeps a step of n at a few per cent.
func stepFor(items int) float64 {
	return math.Pow(10, max(0, math.Floor(math.Log10(float64(items)/20))))
}

// scaleOf is the scale of a slider's field.
func (ch *Chrome) scaleOf(field scenario.Field) scale {
	p := ch.session.Scenario().Params
	items := float64(p.Items)
	switch field.Name {
	case "n":
		return scale{low: 1, high: max(5000, widget.Nice(items)), step: stepFor(p.Items), power: 2.5}
	case "c":
		return scale{low: 1, high: items, step: 1, power: max(1, math.Log10(items)-1.7)}
	case "s":
		return scale{low: 1, high: float64(p.Cache), step: 1, power: 1}
	case "loss":
		return scale{high: 1, step: 0.01, power: 2}
	case "churn":
		return scale{high: 1, step: 0.001, power: 3}
	}
	return scale{high: float64(ch.session.TimelineEnd()), step: 1, power: 1}
}
