package forecast

import (
	"slices"

	"shufflescope/engine/internal/study"
)

// A record is what one word contributes to a forecast.
type record struct {
	request *Request
	lanes   int
	counts  []int32 // for each round reported: the lanes' copies, then their covered nodes
	drops   []drops // for each round reported
	race    *study.Race
	maps    [][]uint8 // for each of SeenAt and each node, the lanes that have seen d

	// For each node: the lanes that have seen d, the sum of that over the rounds, and its load.
	seen      []uint8
	seenSoFar []int64
	sent      []int64
}

// drops are the counts of engine.Word.Drops.
type drops struct{ dropped, chances int64 }

func newRecord(request *Request, source *study.Source, word int) *record {
	r := &record{request: request, lanes: source.Lanes(word)}
	r.counts = make([]int32, 0, 2*r.lanes*len(request.Rounds))
	if request.Target > 0 {
		r.race = source.NewRace(word, request.Target)
	}
	if request.PerNode {
		nodes := request.Config.Network.Nodes()
		r.seen, r.seenSoFar = make([]uint8, nodes), make([]int64, nodes)
	}
	return r
}

func (r *record) rows() int { return len(r.drops) }

func (r *record) row(i int) (copies, covered []int32) {
	row := r.counts[2*r.lanes*i:]
	return row[:r.lanes], row[r.lanes : 2*r.lanes]
}

// observe notes a round, and reports whether later ones must be played.
func (r *record) observe(round int, g study.Group) bool {
	request := r.request
	racing := r.race != nil && r.race.Observe(round, g)
	if round > request.last() {
		return racing
	}
	through := round // the last round that will look like this one
	if r.settled(g) {
		through = request.last()
	}
	for r.rows() < len(request.Rounds) && request.Rounds[r.rows()] <= through {
		r.counts = append(r.counts, g.Copies()...)
		r.counts = append(r.counts, g.Covered()...)
		dropped, chances := g.Drops()
		r.drops = append(r.drops, drops{dropped, chances})
	}
	for len(r.maps) < len(request.SeenAt) && request.SeenAt[len(r.maps)] <= through {
		seen := make([]uint8, request.Config.Network.Nodes())
		g.Seen(seen)
		r.maps = append(r.maps, seen)
	}
	if request.PerNode {
		r.observeNodes(round, g)
	}
	return racing || through < request.last()
}

// settled reports that later rounds would change nothing that was asked for. Once d
// has died out, churn still wears its coverage away, and nodes still send.
func (r *record) settled(g study.Group) bool {
	return !r.request.PerNode && g.Alive() == 0 && (r.request.Config.Churn == 0 || slices.Max(g.Covered()) == 0)
}

func (r *record) observeNodes(round int, g study.Group) {
	g.Seen(r.seen)
	churns := r.request.Config.Churn > 0
	for node, lanes := range r.seen {
		if churns && g.Joined(node) {
			r.seenSoFar[node] = 0
		}
		r.seenSoFar[node] += int64(lanes)
	}
	if round == r.request.last() {
		r.sent = slices.Clone(g.Load())
	}
}

// preview is the result of this word alone, as far as it has been played.
func (r *record) preview() *Result {
	s := newSummary(Request{Config: r.request.Config, Kind: r.request.Kind, Rounds: r.request.Rounds[:r.rows()]})
	s.add(&record{lanes: r.lanes, counts: r.counts, drops: r.drops})
	return s.result()
}
