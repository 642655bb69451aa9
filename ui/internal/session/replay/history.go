package replay

import (
	"slices"

	"shufflescope/engine"
)

// Curves are x and y for both engines, up to some round.
type Curves struct {
	Rounds []float64
	X, Y   [2][]float64 // indexed like Engines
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
	rounds          int
	copies, covered [2]int64
}

func (b *bin) add(other bin) {
	b.rounds += other.rounds
	for i := range b.copies {
		b.copies[i] += other.copies[i]
		b.covered[i] += other.covered[i]
	}
}

func binOf(counts [2]engine.Counts) bin {
	b := bin{rounds: 1}
	for i, c := range counts {
		b.copies[i], b.covered[i] = int64(c.Copies), int64(c.Covered)
	}
	return b
}

func (h *history) record(counts [2]engine.Counts) {
	if last := len(h.bins) - 1; last >= 0 && h.bins[last].rounds < h.stride {
		h.bins[last].add(binOf(counts))
		return
	}
	if len(h.bins) == mostBins {
		for i := range mostBins / 2 {
			h.bins[i] = h.bins[2*i]
			h.bins[i].add(h.bins[2*i+1])
		}
		h.bins, h.stride = h.bins[:mostBins/2], 2*h.stride
	}
	h.bins = append(h.bins, binOf(counts))
}

func (h *history) clone() history { return history{slices.Clone(h.bins), h.stride} }

// curves puts each bin's mean at its middle round.
func (h *history) curves(nodes int) *Curves {
	column := func() []float64 { return make([]float64, len(h.bins)) }
	c := &Curves{Rounds: column(), X: [2][]float64{column(), column()}, Y: [2][]float64{column(), column()}}
	for i, b := range h.bins {
		c.Rounds[i] = float64(i*h.stride) + float64(b.rounds-1)/2
		for e := range Engines {
			c.X[e][i] = float64(b.copies[e]) / (float64(b.rounds) * float64(nodes))
			c.Y[e][i] = float64(b.covered[e]) / (float64(b.rounds) * float64(nodes))
		}
	}
	return c
}
