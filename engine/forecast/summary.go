package forecast

import (
	"math"

	"shufflescope/engine"
	"shufflescope/engine/internal/study"
)

// A summary adds up records. Its size does not depend on how many there are.
type summary struct {
	request     Request
	canDie      bool
	runs, words int
	rows        []row
	arrival     Arrival
	maps        [][]uint16

	// For each node, the runs in which it has seen d, and the sum of their first rounds.
	seen   []int32
	firsts []int64
	sent   []int64 // summed over the runs

	scratch [2][engine.Lanes]int32
}

// A row is one reported round of all the runs.
type row struct {
	copies, covered           counts
	aliveCopies, aliveCovered counts // kept only if d can die
	drops                     drops
}

// counts are one count of nodes, over the runs.
type counts struct {
	study.Tally
	values study.Histogram
}

func (c *counts) add(word []int32) {
	c.AddGroup(word)
	for _, value := range word {
		c.values.AddBounded(value)
	}
}

func (c *counts) band(nodes int) Band {
	unit := float64(nodes)
	share := func(percent int) float64 {
		value, ok := c.values.Percentile(percent, c.Runs)
		if !ok {
			return math.NaN()
		}
		return float64(value) / unit
	}
	return Band{Mean: c.Mean(unit), SE: c.SE(unit), P10: share(10), P50: share(50), P90: share(90)}
}

func newSummary(request Request) *summary {
	s := &summary{request: request, rows: make([]row, len(request.Rounds))}
	s.canDie = request.Config.CanDie(request.kind())
	nodes := request.Config.Network.Nodes()
	for range request.SeenAt {
		s.maps = append(s.maps, make([]uint16, nodes))
	}
	if request.PerNode {
		s.seen, s.firsts, s.sent = make([]int32, nodes), make([]int64, nodes), make([]int64, nodes)
	}
	return s
}

func (s *summary) add(r *record) {
	for i := range s.rows {
		s.addRow(&s.rows[i], r, i)
	}
	if r.race != nil {
		for _, trial := range r.race.Trials {
			s.arrival.add(trial)
		}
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
		s.sent[node] += int64(r.lanes) * r.sent[node]
	}
	s.runs, s.words = s.runs+r.lanes, s.words+1
}

func (s *summary) addRow(to *row, r *record, i int) {
	copies, covered := r.row(i)
	to.copies.add(copies)
	to.covered.add(covered)
	to.drops.dropped += r.drops[i].dropped
	to.drops.chances += r.drops[i].chances
	if !s.canDie {
		return
	}
	aliveCopies, aliveCovered := s.scratch[0][:0], s.scratch[1][:0]
	for lane := range copies {
		if copies[lane] > 0 {
			aliveCopies, aliveCovered = append(aliveCopies, copies[lane]), append(aliveCovered, covered[lane])
		}
	}
	to.aliveCopies.add(aliveCopies)
	to.aliveCovered.add(aliveCovered)
}

func (s *summary) point(i int) Point {
	r, nodes := &s.rows[i], s.request.Config.Network.Nodes()
	p := Point{Round: s.request.Rounds[i], X: r.copies.band(nodes), Y: r.covered.band(nodes)}
	p.AliveX, p.AliveY = p.X, p.Y
	if s.canDie {
		p.AliveX, p.AliveY = r.aliveCopies.band(nodes), r.aliveCovered.band(nodes)
		p.Died = float64(s.runs-r.aliveCopies.Runs) / float64(s.runs)
	}
	sinceLast := r.drops
	if i > 0 {
		sinceLast.dropped -= s.rows[i-1].drops.dropped
		sinceLast.chances -= s.rows[i-1].drops.chances
	}
	p.PDrop = float64(sinceLast.dropped) / float64(sinceLast.chances)
	return p
}

func (s *summary) result() *Result {
	nodes, runs := s.request.Config.Network.Nodes(), float64(s.runs)
	result := &Result{Kind: s.request.kind(), Runs: s.runs, Words: s.words, Arrival: s.arrival}
	result.Arrival.times = s.arrival.times.Clone()
	for i := range s.rows {
		result.Points = append(result.Points, s.point(i))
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
		result.Nodes, result.Sent = make([]Node, nodes), make([]float64, nodes)
		for node, seen := range s.seen {
			result.Nodes[node] = Node{float64(seen) / runs, math.NaN()}
			result.Sent[node] = float64(s.sent[node]) / runs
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
