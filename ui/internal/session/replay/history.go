package replay

import (
	"slices"

	"shufflescope/engine"
)

// Curves are x and y for both engines, up to some round.
type Curves struct {
	Rounds    []float64
	X, Y      [2][]float64
	Survivors [2][]float64 // items that some node holds; 0 in an engine without caches
}

// A history is the run so far in bounded memory: bins that each sum the same
// number of rounds, and merge in pairs when there are too many. It is part of a
// run's state, so a rewound plot is exactly what it first was.
type history struct {
	bins   []bin
	stride int
}

const mostBins = 1024

type bin struct {
	rounds                     int
	copies, covered, survivors [2]int64
}

func (b *bin) add(other bin) {
	b.rounds += other.rounds
	for i := range b.copies {
		b.copies[i] += other.copies[i]
		b.covered[i] += other.covered[i]
		b.survivors[i] += other.survivors[i]
	}
}

func binOf(counts [2]engine.Counts, survivors [2]int) bin {
	b := bin{rounds: 1}
	for i, c := range counts {
		b.copies[i], b.covered[i], b.survivors[i] = int64(c.Copies), int64(c.Covered), int64(survivors[i])
	}
	return b
}

func (h *history) record(round bin) {
	if last := len(h.bins) - 1; last >= 0 && h.bins[last].rounds < h.stride {
		h.bins[last].add(round)
		return
	}
	if len(h.bins) == mostBins {
		for i := range mostBins / 2 {
			h.bins[i] = h.bins[2*i]
			h.bins[i].add(h.bins[2*i+1])
		}
		h.bins, h.stride = h.bins[:mostBins/2], 2*h.stride
	}
	h.bins = append(h.bins, round)
}

func (h *history) clone() history { return history{slices.Clone(h.bins), h.stride} }

// curves puts each bin's mean at its middle round.
func (h *history) curves(nodes int) *Curves {
	column := func() []float64 { return make([]float64, len(h.bins)) }
	pair := func() [2][]float64 { return [2][]float64{column(), column()} }
	c := &Curves{Rounds: column(), X: pair(), Y: pair(), Survivors: pair()}
	for i, b := range h.bins {
		c.Rounds[i] = float64(i*h.stride) + float64(b.rounds-1)/2
		for e := range b.copies {
			c.X[e][i] = float64(b.copies[e]) / (float64(b.rounds) * float64(nodes))
			c.Survivors[e][i] = float64(b.survivors[e]) / float64(b.rounds)
			c.Y[e][i] = float64(b.covered[e]) / (float64(b.rounds) * float64(nodes))
		}
	}
	return c
}
