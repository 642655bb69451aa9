package forecast

import "slices"

// A record is what one word contributes to a forecast.
type record struct {
	request *Request
	lanes   int
	counts  []int32 // for each round reported: the lanes' copies, then their covered nodes, each sorted
	race    *race
	maps    [][]uint8 // for each of SeenAt and each node, the lanes that have seen d

	// For each node, the lanes that have seen d, and the sum of that over the rounds.
	seen      []uint8
	seenSoFar []int64
}

func newRecord(request *Request, lanes int) *record {
	r := &record{request: request, lanes: lanes, counts: make([]int32, 0, 2*lanes*len(request.Rounds))}
	if request.Target > 0 {
		r.race = newRace(lanes, request.Config.Network.Nodes(), request.Target)
	}
	if nodes := request.Config.Network.Nodes(); request.PerNode {
		r.seen, r.seenSoFar = make([]uint8, nodes), make([]int64, nodes)
	}
	return r
}

func (r *record) rows() int { return len(r.counts) / (2 * r.lanes) }

func (r *record) row(i int) (copies, covered []int32) {
	row := r.counts[2*r.lanes*i:]
	return row[:r.lanes], row[r.lanes : 2*r.lanes]
}

// observe notes a round, and reports whether later ones must be played. They need
// not once d has died out, unless churn is still to wear its coverage away.
func (r *record) observe(round int, p player) bool {
	request, through := r.request, round
	over := p.alive() == 0 && (request.Config.Churn == 0 || slices.Max(p.covered()) == 0)
	if over {
		through = request.last()
	}
	if r.race != nil {
		r.race.observe(round, p)
	}
	for row := r.rows(); row < len(request.Rounds) && request.Rounds[row] <= through; row++ {
		r.counts = appendSorted(r.counts, p.copies())
		r.counts = appendSorted(r.counts, p.covered())
	}
	for len(r.maps) < len(request.SeenAt) && request.SeenAt[len(r.maps)] <= through {
		seen := make([]uint8, request.Config.Network.Nodes())
		p.seen(seen)
		r.maps = append(r.maps, seen)
	}
	if request.PerNode {
		p.seen(r.seen)
		churns, rounds := request.Config.Churn > 0, int64(through-round+1)
		for node, lanes := range r.seen {
			if churns && p.joined(node) {
				r.seenSoFar[node] = 0
			}
			r.seenSoFar[node] += rounds * int64(lanes)
		}
	}
	return !over
}

func appendSorted(to, values []int32) []int32 {
	to = append(to, values...)
	slices.Sort(to[len(to)-len(values):])
	return to
}

// preview is the result of this word alone, as far as it has been played.
func (r *record) preview() *Result {
	request := Request{Config: r.request.Config, Kind: r.request.Kind, Rounds: r.request.Rounds[:r.rows()]}
	s := newSummary(request)
	s.add(&record{lanes: r.lanes, counts: r.counts})
	return s.result()
}
