package forecast

import (
	"runtime"

	"shufflescope/engine/internal/study"
)

// Memory estimates the most bytes that a valid request holds at once with so many
// jobs: a Result is included, and the network is not.
func (r Request) Memory(jobs int) int64 { return r.load(jobs).bytes }

// A load is how much work is under way at once, and what that takes.
type load struct {
	jobs, window int
	word, bytes  int64 // of one word under way, and of everything
}

func (r Request) load(jobs int) load {
	const row, bin = 480, 8 // bytes; a row has a point and four tallies
	source := r.source(fullWords(r.kind(), r.Config.Params, r.Runs))
	nodes, rows, maps := int64(r.Config.Network.Nodes()), int64(len(r.Rounds)), int64(len(r.SeenAt))
	bins := 2 * min(int64(r.Runs), nodes+1, study.MostBins)
	if r.Config.CanDie(source.Kind) {
		bins *= 2
	}
	record := rows*(16+8*int64(source.Lanes(0))) + nodes*maps
	summary := rows*(row+bins*bin) + nodes*maps*3
	if r.PerNode {
		record, summary = record+17*nodes, summary+44*nodes
	}
	l := newLoad(min(jobs, r.Runs), source.Memory(), record, nodes)
	l.bytes += summary
	return l
}

// newLoad fits workers, and the records that wait to be added up, into a budget.
func newLoad(jobs int, word, record, nodes int64) load {
	budget := 128 * max(nodes, 1_000_000)
	fitting := max(1, min(int64(jobs), budget/(word+record)))
	window := max(fitting, min(study.Lookahead*fitting, budget/16/max(record, 1)))
	return load{int(fitting), int(window), word, fitting*word + (window+1)*record}
}

// collect frees finished words, if they are large: the collector by itself would
// let as much again pile up beside those under way.
func (l load) collect() {
	const large = 24 << 20
	if l.bytes > large {
		runtime.GC()
	}
}
