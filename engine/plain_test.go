package engine

import (
	"math/rand/v2"
	"slices"

	"shufflescope/model"
)

// plain is the slow and obvious twin of both engines, and the benchmarks'
// baseline. It shares no code with them beyond the network.
type plain struct {
	Config
	rng    *rand.Rand
	caches [][]int // nil for the model
	holds  []bool
	seen   []bool
}

func newPlain(kind Kind, config Config) *plain {
	nodes := config.Network.Nodes()
	p := &plain{
		Config: config, rng: rand.New(rand.NewPCG(config.Seed, uint64(config.Run))),
		holds: make([]bool, nodes), seen: make([]bool, nodes),
	}
	p.holds[p.Origin], p.seen[p.Origin] = true, true
	if kind == Model {
		return p
	}
	others := make([]int, p.Params.Items-1)
	for i := range others {
		others[i] = i + 1
	}
	for range nodes {
		p.caches = append(p.caches, p.choose(others, p.Params.Cache))
	}
	p.caches[p.Origin] = append(p.choose(others, p.Params.Cache-1), D)
	return p
}

func (p *plain) choose(items []int, count int) []int {
	items = slices.Clone(items)
	p.rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items[:min(count, len(items))]
}

func (p *plain) step() {
	for node := range p.holds {
		if p.Churn > 0 && p.rng.Float64() < p.Churn {
			p.holds[node], p.seen[node] = false, false
			if p.caches != nil {
				p.caches[node] = nil
			}
		}
	}
	for _, a := range p.rng.Perm(len(p.holds)) {
		b := p.Network.Neighbour(a, p.rng.IntN(p.Network.Degree(a)))
		if p.rng.Float64() >= p.Loss {
			p.exchange(a, b, p.rng.Float64() < p.Loss)
		}
	}
	for node, holds := range p.holds {
		p.seen[node] = p.seen[node] || holds
	}
}

func (p *plain) exchange(a, b int, replyLost bool) {
	if p.caches == nil {
		p.exchangeBits(a, b, replyLost)
		return
	}
	fromA, fromB := p.choose(p.caches[a], p.Params.Sent), p.choose(p.caches[b], p.Params.Sent)
	if !replyLost {
		p.receive(a, fromA, fromB)
	}
	p.receive(b, fromB, fromA)
}

func (p *plain) receive(node int, sent, received []int) {
	cache := p.caches[node]
	for _, item := range received {
		if !slices.Contains(cache, item) {
			cache = append(cache, item)
		}
	}
	droppable := slices.DeleteFunc(slices.Clone(sent), func(item int) bool { return slices.Contains(received, item) })
	dropped := p.choose(droppable, max(0, len(cache)-p.Params.Cache))
	p.caches[node] = slices.DeleteFunc(cache, func(item int) bool { return slices.Contains(dropped, item) })
	p.holds[node] = slices.Contains(p.caches[node], D)
}

func (p *plain) exchangeBits(a, b int, replyLost bool) {
	from, to := pairOf(p.holds[a], p.holds[b]), model.Neither
	for left := p.rng.Float64(); to < model.Both; to++ {
		left -= p.Params.Transition(from, to)
		if left < 0 {
			break
		}
	}
	if !replyLost {
		p.holds[a] = to&model.OnlyA != 0
	}
	p.holds[b] = to&model.OnlyB != 0
}

func pairOf(a, b bool) (pair model.Pair) {
	if a {
		pair |= model.OnlyA
	}
	if b {
		pair |= model.OnlyB
	}
	return pair
}
