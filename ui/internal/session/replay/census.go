package replay

import (
	"slices"

	"shufflescope/engine"
)

// A Census is how many copies the items have.
type Census struct {
	// Items, ranked from the rarest at 1, and their copies. Of many items only
	// evenly spaced ranks are kept, the first and the last included.
	Ranks, Copies []float64
}

// censusIsCheap reports that a census takes no time that a user would notice.
func censusIsCheap(config engine.Config) bool {
	return int64(config.Network.Nodes())*int64(config.Params.Cache) <= 2e6 && config.Params.Items <= 20_000
}

// censusOf is nil for an engine without caches.
func censusOf(sim engine.Simulation) *Census {
	const mostRanks = 500
	copies := engine.Census(sim)
	if copies == nil {
		return nil
	}
	slices.Sort(copies)
	c, kept := new(Census), min(len(copies), mostRanks)
	for k := range kept {
		rank := int(int64(k) * int64(len(copies)-1) / int64(max(kept-1, 1)))
		c.Ranks, c.Copies = append(c.Ranks, float64(rank+1)), append(c.Copies, float64(copies[rank]))
	}
	return c
}
