package replay

import (
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/nodemap"
)

// MostWithLoads is the most nodes whose sent items are counted one by one. On a
// larger network the memory and the time are needed elsewhere.
const MostWithLoads = 500_000

const loadBytes = 8 // for a node in an engine

// Loads are the marks of both maps when they are shaded by the items that each node has sent.
type Loads struct {
	Marks [2][]nodemap.Mark
	// Top is the items a round at the end of their common scale: the busiest node's, but
	// at least twice the mean, so that an even load does not look like a heavy one.
	Top float64
}

// loads is nil if they are not counted.
func (r *run) loads(marks [2][]nodemap.Mark) *Loads {
	top := 0.0
	for _, sim := range r.sims {
		sent := engine.Load(sim)
		if sent == nil {
			return nil
		}
		top = max(top, float64(slices.Max(sent)), 2*float64(sim.Counts().Sent)/float64(len(sent)))
	}
	loads := &Loads{Top: top / float64(max(r.round(), 1))}
	for i, sim := range r.sims {
		loads.Marks[i] = nodemap.WithLoads(marks[i], engine.Load(sim), top)
	}
	return loads
}
