package forecast

import (
	"runtime"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// Memory estimates the most bytes that a valid request holds at once with so many
// jobs: a Result is included, and the network is not.
func (r Request) Memory(jobs int) int64 { return r.load(jobs).bytes }

// A load is how much work is under way at once, and what that takes.
type load struct {
	jobs, window  int
	player, bytes int64
}

func (r Request) load(jobs int) load {
	const point, tally, bin = 96, 144, 8 // bytes
	words := r.words()
	nodes, rows, maps := int64(r.Config.Network.Nodes()), int64(len(r.Rounds)), int64(len(r.SeenAt))
	bins := min(int64(r.Runs), nodes+1, mostBins)
	record := rows*8*int64(words.lanes(0)) + nodes*maps
	summary := rows*(point+tally+2*bins*bin) + nodes*maps*3
	if r.PerNode {
		record, summary = record+9*nodes, summary+28*nodes
	}
	l := newLoad(min(jobs, words.count), playerMemory(words.plan), record, nodes)
	l.bytes += summary
	return l
}

func playerMemory(plan experiment.Plan) int64 {
	bytes := plan.Kind.Memory(plan.Config.Params, plan.Config.Network.Nodes())
	if plan.Kind == engine.Model {
		bytes += 16 * int64(plan.Config.Network.Nodes()) // the lanes that hold d, and that have seen it
	}
	return bytes
}

// newLoad fits workers, and the records that wait to be added up, into a budget.
func newLoad(jobs int, player, record, nodes int64) load {
	const lookahead = 8 // records for each worker, so that one slow word stalls nobody
	budget := 128 * max(nodes, 1_000_000)
	fitting := max(1, min(int64(jobs), budget/(player+record)))
	window := max(fitting, min(lookahead*fitting, budget/16/max(record, 1)))
	return load{int(fitting), int(window), player, fitting*player + (window+1)*record}
}

// collect frees finished words, if they are large: the collector by itself would
// let as much again pile up beside those under way.
func (l load) collect() {
	const large = 24 << 20
	if l.bytes > large {
		runtime.GC()
	}
}
