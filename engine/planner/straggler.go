package planner

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"shufflescope/engine"
	"shufflescope/engine/topology"
)

// A Straggler is the node that most keeps d from the goal on a measured network.
type Straggler struct {
	Node int
	// Mute is whether no link delivers anything from it, so that d cannot leave it.
	// Otherwise it is the node that d misses most often, in the share Missed of runs.
	Mute   bool
	Missed float64
	// BestRate is that of its best link, towards it.
	BestRate float64
	// Alone is the share of runs in which it meets nobody by the deadline, and AllAlone
	// how many nodes do so in an average run.
	Alone, AllAlone float64
}

// findStraggler is for a setting that fails so often by the player's deadline.
func (p player) findStraggler(ctx context.Context, at Setting, failureShare float64) (*Straggler, error) {
	const runs = 128
	net := p.config.Network
	if mute, share := muteOrigins(p.config); share >= failureShare/2 {
		return &Straggler{Node: mute, Mute: true}, nil
	}
	result, err := p.forecastNodes(ctx, at, runs)
	if err != nil {
		return nil, err
	}
	alone, err := aloneShares(ctx, p.config, p.goal.MaxRounds)
	if err != nil {
		return nil, err
	}
	worst := 0
	for node, n := range result.Nodes {
		if cmp.Or(cmp.Compare(result.Nodes[worst].Seen, n.Seen), cmp.Compare(alone[node], alone[worst])) > 0 {
			worst = node
		}
	}
	s := &Straggler{Node: worst, Missed: 1 - result.Nodes[worst].Seen, Alone: alone[worst], AllAlone: floats.Sum(alone)}
	s.BestRate, _ = bestRates(net, worst)
	return s, nil
}

// bestRates are the highest of a node's links, towards it and from it.
func bestRates(net *topology.Network, node int) (in, out float64) {
	for k := range net.Degree(node) {
		other := net.Neighbour(node, k)
		in, out = max(in, net.Rate(other, node)), max(out, net.Rate(node, other))
	}
	return in, out
}

// muteOrigins gives one, and the share of runs that start at any.
func muteOrigins(config engine.Config) (mute int, share float64) {
	first, end := config.Origin, config.Origin+1
	if config.Origin == engine.RandomOrigin {
		first, end = 0, config.Network.Nodes()
	}
	for node := first; node < end; node++ {
		if _, out := bestRates(config.Network, node); out == 0 {
			mute, share = node, share+1/float64(end-first)
		}
	}
	return mute, share
}

// aloneShares has, for each node, the exact share of starts after which it meets nobody
// for so many rounds.
func aloneShares(ctx context.Context, config engine.Config, rounds int) ([]float64, error) {
	const never = -1
	trace, nodes := config.Network.Trace(), config.Network.Nodes()
	shares := make([]float64, nodes)
	if trace == nil {
		return shares, nil
	}
	length, random := trace.Rounds(), config.Start == engine.RandomStart
	first, last := slices.Repeat([]int{never}, nodes), make([]int, nodes)
	// A silence of so many rounds holds that many starts, less those too near its end.
	addSilence := func(node, silence int) { shares[node] += float64(max(0, silence-rounds+1)) / float64(length) }
	var links [][2]int32
	skipped := config.Skipped()
	for round := range length {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		links = trace.AppendLinks(links[:0], skipped+round)
		for _, link := range links {
			for _, node := range link {
				if first[node] == never {
					first[node] = round
				} else {
					addSilence(int(node), round-last[node]-1)
				}
				last[node] = round
			}
		}
	}
	for node := range shares {
		switch {
		case first[node] == never, !random && first[node] >= rounds:
			shares[node] = 1
		case random:
			addSilence(node, length-last[node]-1+first[node])
		default:
			shares[node] = 0
		}
	}
	return shares, nil
}
