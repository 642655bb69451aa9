package forecast

import (
	"math"
	"slices"
)

// A summary adds up records. Its size does not depend on how many there are.
type summary struct {
	request     Request
	runs, words int
	rows        []row
	scratch     []bin
	arrival     Arrival
	maps        [][]uint16

	// For each node, the runs in which it has seen d, and the sum of their first rounds.
	seen   []int32
	firsts []int64
}

type row struct {
	copies, covered tally
	died            int
}

func newSummary(request Request) *summary {
	s, nodes := &summary{request: request, rows: make([]row, len(request.Rounds))}, request.Config.Network.Nodes()
	for range request.SeenAt {
		s.maps = append(s.maps, make([]uint16, nodes))
	}
	if request.PerNode {
		s.seen, s.firsts = make([]int32, nodes), make([]int64, nodes)
	}
	return s
}

func (s *summary) add(r *record) {
	for i := range s.rows {
		copies, covered := r.row(i)
		s.scratch = s.rows[i].copies.add(copies, s.runs, s.scratch)
		s.scratch = s.rows[i].covered.add(covered, s.runs, s.scratch)
		died, _ := slices.BinarySearch(copies, 1)
		s.rows[i].died += died
	}
	if r.race != nil {
		s.arrival.add(r.race.finishes)
	}
	for i, seen := range r.maps {
		for node, lanes := range seen {
			s.maps[i][node] += uint16(lanes)
		}
	}
	for node, lanes := range r.seen {
		// A lane that first saw d in round f was counted last−f+1 times.
		s.seen[node] += int32(lanes)
		s.firsts[node] += int64(lanes)*int64(s.request.last()+1) - r.seenSoFar[node]
	}
	s.runs, s.words = s.runs+r.lanes, s.words+1
}

func (s *summary) result() *Result {
	nodes, runs := s.request.Config.Network.Nodes(), float64(s.runs)
	result := &Result{Kind: s.request.plan().Kind, Runs: s.runs, Words: s.words, Points: make([]Point, len(s.rows)), Arrival: s.arrival}
	result.Arrival.times = slices.Clone(s.arrival.times)
	for i := range s.rows {
		r := &s.rows[i]
		result.Points[i] = Point{
			Round: s.request.Rounds[i], Died: float64(r.died) / runs,
			X: r.copies.band(s.runs, s.words, nodes), Y: r.covered.band(s.runs, s.words, nodes),
		}
	}
	if len(s.maps) > 0 {
		chances := chanceBytes(s.runs)
		for _, counts := range s.maps {
			seen := make([]uint8, nodes)
			for node, count := range counts {
				seen[node] = chances[count]
			}
			result.Seen = append(result.Seen, seen)
		}
	}
	if s.seen != nil {
		result.Nodes = make([]Node, nodes)
		for node, seen := range s.seen {
			result.Nodes[node] = Node{float64(seen) / runs, math.NaN()}
			if seen > 0 {
				result.Nodes[node].FirstRound = float64(s.firsts[node]) / float64(seen)
			}
		}
	}
	return result
}

// chanceBytes scales each count of runs to 255, keeping both ends for certainty.
func chanceBytes(runs int) []uint8 {
	chances := make([]uint8, runs+1)
	for count := 1; count < runs; count++ {
		chances[count] = uint8(min(max((255*count+runs/2)/runs, 1), 254))
	}
	chances[runs] = 255
	return chances
}
