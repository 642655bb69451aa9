package forecast

import (
	"context"

	"shufflescope/engine"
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
	groups := make(partition, net.Nodes())
	groups.reset()
	rounds, trials := 0, 0
	for rounds < mostRounds && trials < enoughTrials && ctx.Err() == nil {
		rounds++
		if float64(groups.joinCalls(net, &rng)) >= wanted {
			trials++
			groups.reset()
		}
	}
	return float64(rounds) / float64(max(trials, 1))
}

// A partition has, for each node, another of its group, or else minus the group's size.
type partition []int32

func (p partition) reset() {
	for node := range p {
		p[node] = -1
	}
}

func (p partition) leader(node int32) int32 {
	for p[node] >= 0 {
		node = p[node]
	}
	return node
}

// joinCalls joins each node to a random neighbour, and returns the largest group's size.
func (p partition) joinCalls(net *topology.Network, rng *random.Stream) (largest int32) {
	for node := range p {
		if net.Degree(node) == 0 {
			continue
		}
		callee := net.Neighbour(node, rng.IntN(net.Degree(node)))
		large, small := p.leader(int32(node)), p.leader(int32(callee))
		if p[large] > p[small] {
			large, small = small, large
		}
		if large != small {
			p[large], p[small] = p[large]+p[small], large
		}
		largest = max(largest, -p[large])
	}
	return largest
}
