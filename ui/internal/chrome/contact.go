package chrome

import (
	"math"
	"slices"

	"shufflescope/engine/topology"
)

// A timelineSpan is the part of a contact trace that the timeline covers.
type timelineSpan struct {
	trace           *topology.Trace
	skipped, rounds int
	columns         int
}

// contact is the mean number of links in each column's rounds, as a share of the
// busiest column's. A column's middle is where the knob stands in those rounds.
func (s timelineSpan) contact() []float64 {
	shares := make([]float64, s.columns)
	perColumn := float64(s.rounds) / float64(max(s.columns-1, 1))
	for column := range shares {
		first := max(0, int(math.Round((float64(column)-0.5)*perColumn)))
		count := int(math.Round((float64(column)+0.5)*perColumn)) - first
		count = min(max(count, 1), s.trace.Rounds()) // more would only go round again
		for round := range count {
			shares[column] += float64(s.trace.Links(s.skipped+first+round)) / float64(count)
		}
	}
	if busiest := slices.Max(append(shares, 0)); busiest > 0 {
		for column := range shares {
			shares[column] /= busiest
		}
	}
	return shares
}

// A contactCache spares each frame a pass over the trace.
type contactCache struct {
	of     timelineSpan
	shares []float64
}

func (c *contactCache) contact(of timelineSpan) []float64 {
	if c.of != of {
		*c = contactCache{of, of.contact()}
	}
	return c.shares
}
