// Package widget draws plots, sliders and bars: data and a canvas in, cells out.
package widget

import (
	"math"
	"sort"
)

// A Curve gives the value to draw for a stretch of the horizontal axis, or NaN
// where there is none.
type Curve func(from, to float64) float64

// Function is the curve of a formula.
func Function(f func(float64) float64) Curve {
	return func(from, to float64) float64 { return f(max(0, (from+to)/2)) }
}

// Sampled is the curve through points with ascending positions. It averages the
// points within a stretch, so that none is skipped, and interpolates where there
// are too few.
func Sampled(at, values []float64) Curve {
	return func(from, to float64) float64 {
		first, end := sort.SearchFloat64s(at, from), sort.SearchFloat64s(at, to)
		switch middle := (from + to) / 2; {
		case end == 0 || first == len(at):
			return math.NaN()
		case end-first > 1:
			sum := 0.0
			for _, value := range values[first:end] {
				sum += value
			}
			return sum / float64(end-first)
		case middle <= at[0] || middle >= at[len(at)-1]:
			return values[first]
		default:
			i := sort.SearchFloat64s(at, middle)
			return values[i-1] + (values[i]-values[i-1])*(middle-at[i-1])/(at[i]-at[i-1])
		}
	}
}

// Formula is the curve of one of the model's formulas, for so many nodes.
func Formula(formula func(nodes int, t float64) float64, nodes int) Curve {
	return Function(func(t float64) float64 { return formula(nodes, t) })
}
