package forecast

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/internal/pieces"
	"shufflescope/engine/internal/random"
	"shufflescope/engine/topology"
)

// longestWait estimates how many rounds it takes before the calls made have joined
// nearly all that the network's links join, up to 64. That is about 2 where nodes mix
// well. Where one link joins two crowds, it is the wait for a call over that link.
func longestWait(ctx context.Context, config engine.Config) float64 {
	const mostRounds, enoughTrials, nearlyAll = 64, 4, 0.98
	net := config.Network
	if net.Trace() != nil {
		return 16 // a trace is sparser than its links suggest, and a word has one start
	}
	if _, _, isLattice := net.Lattice(); isLattice || net.Complete() {
		return 2
	}
	wanted := nearlyAll * float64(net.Reach(net.Centre()))
	rng := random.New(config.Seed, 0, 0, random.Probe)
	groups := pieces.New(net.Nodes())
	rounds, trials := 0, 0
	for rounds < mostRounds && trials < enoughTrials && ctx.Err() == nil {
		rounds++
		if float64(joinCalls(groups, net, &rng)) >= wanted {
			trials++
			groups.Reset()
		}
	}
	return float64(rounds) / float64(max(trials, 1))
}

// joinCalls joins each node to a random neighbour, and returns the largest group's size.
func joinCalls(groups pieces.Partition, net *topology.Network, rng *random.Stream) (largest int32) {
	for node := range groups {
		if net.Degree(node) == 0 {
			continue
		}
		callee := net.Neighbour(node, rng.IntN(net.Degree(node)))
		size, _ := groups.Join(int32(node), int32(callee))
		largest = max(largest, size)
	}
	return largest
}
