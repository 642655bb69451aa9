package engine

import (
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// policyRun is the engine of a rival's cache policy. Each cache is a list, oldest first.
type policyRun struct {
	host
	entries     []entry // c places for each node
	sizes       []int32
	transitions [4][4]int64

	// Scratch, which a clone makes when it is first played.
	facts        []fact // by item
	sentA, sentB []int32
	merged       []entry
	shown        []Item
}

type entry struct{ id, arrived int32 }

// policyBytesPerNode is the size of one cache.
func policyBytesPerNode(p model.Params) int64 { return 8*int64(p.Cache) + 4 }

// newPolicyRun takes over from the shuffle's round 0.
func newPolicyRun(from *protocol, rival *Rival) *policyRun {
	nodes := len(from.states)
	p := &policyRun{entries: make([]entry, nodes*from.config.Params.Cache), sizes: make([]int32, nodes)}
	p.start(from.world, rival)
	p.rng = p.config.stream(0, random.Exchanges)
	var items []int
	for node := range nodes {
		items = from.store.Items(items[:0], node)
		slices.Reverse(items) // which leaves D last, where it stays
		others := len(items) - int(p.holds[node])
		p.rand.Shuffle(others, func(i, j int) { items[i], items[j] = items[j], items[i] })
		p.sizes[node] = int32(len(items))
		for i, id := range items {
			p.cache(node)[i].id = int32(id)
		}
	}
	return p
}

func (p *policyRun) cache(node int) []entry {
	return p.entries[node*p.config.Params.Cache:][:p.sizes[node]]
}

func (p *policyRun) Clone() Simulation { return p.copy() }

func (p *policyRun) copy() *policyRun {
	twin := &policyRun{entries: slices.Clone(p.entries), sizes: slices.Clone(p.sizes), transitions: p.transitions}
	p.copyTo(&twin.host)
	return twin
}

func (p *policyRun) begin() {
	if p.facts == nil {
		p.facts = make([]fact, p.config.Params.Items)
	}
	p.rng = p.beginRound(func(node int) {
		p.sizes[node] = 0
		clear(p.stateOf(node))
	})
}

func (p *policyRun) Step() {
	p.begin()
	p.playRound(p.play)
}

func (p *policyRun) stepWatched(report func(Meeting)) {
	p.begin()
	p.watchEach(report, p.play)
}

func (p *policyRun) play(i int) {
	defer p.blame()
	a, b, fate := p.contacts[i].from(), p.contacts[i].to(), p.fate(i)
	if fate == skipped {
		return
	}
	p.sentA = p.send(p.turn(a, b, true), p.sentA)
	if fate == RequestLost {
		return
	}
	p.sentB = p.send(p.turn(b, a, false), p.sentB)
	before := p.pair(a, b)
	p.receive(p.turn(b, a, false), p.sentB, p.sentA)
	if fate == Delivered {
		p.receive(p.turn(a, b, true), p.sentA, p.sentB)
		p.transitions[before][p.pair(a, b)]++
	}
}

func (p *policyRun) Transitions() [4][4]int64 { return p.transitions }

func (p *policyRun) Cache(node int) []int {
	items := make([]int, p.sizes[node])
	for i, e := range p.cache(node) {
		items[i] = int(e.id)
	}
	slices.Sort(items)
	return items
}

func (p *policyRun) census() []int {
	copies := make([]int, p.config.Params.Items)
	for node := range p.sizes {
		for _, e := range p.cache(node) {
			copies[e.id]++
		}
	}
	return copies
}

func (p *policyRun) Distinct() int {
	return len(slices.DeleteFunc(p.census(), func(copies int) bool { return copies == 0 }))
}

func (p *policyRun) Trace() *Trace {
	run := p.copy()
	run.begin()
	return newTrace(&run.world, run)
}

func (p *policyRun) sent() (byA, byB []int) { return ascending(p.sentA), ascending(p.sentB) }

func ascending(ids []int32) (items []int) {
	for _, id := range ids {
		items = append(items, int(id))
	}
	slices.Sort(items)
	return items
}
