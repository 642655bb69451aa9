package topology

import "slices"

// Dropped counts the rows of a file that gave no new link.
type Dropped struct {
	Duplicates int `json:"duplicates"` // a link's second direction is one too
	SelfLoops  int `json:"self_loops"`
	ZeroWeight int `json:"zero_weight"`
	Weak       int `json:"below_min_weight"`
}

// A Summary lets a user check that a network is the one they meant.
type Summary struct {
	Nodes            int       `json:"nodes"`
	Edges            edgeCount `json:"edges"`
	Components       int       `json:"components"`
	LargestComponent int       `json:"largest_component"`
	Isolated         int       `json:"isolated"`
	MinDegree        int       `json:"degree_min"`
	MeanDegree       float64   `json:"degree_mean"`
	MaxDegree        int       `json:"degree_max"`
	Dropped          Dropped   `json:"dropped"`
	Notes            []string  `json:"notes"`    // how a file was understood
	Warnings         []string  `json:"warnings"` // what in it may have been meant otherwise

	Rates *RateSummary  `json:"rates,omitempty"`
	Trace *TraceSummary `json:"trace,omitempty"`
}

// A RateSummary is the spread of the delivery rates, over both directions of every link.
type RateSummary struct {
	Min    float64 `json:"min"`
	Median float64 `json:"median"`
	Mean   float64 `json:"mean"`
	Max    float64 `json:"max"`
	OneWay int     `json:"one_way"` // links with a rate of 0 in one direction
}

// A TraceSummary describes a Trace. Its lengths are written as Reading.Replay is.
type TraceSummary struct {
	Contacts    int     `json:"contacts"`
	Begins      string  `json:"begins"` // as Trace.Clock has it
	Length      string  `json:"length"` // of all its rounds
	RoundLength string  `json:"round_length"`
	Rounds      int     `json:"rounds"`
	EmptyRounds int     `json:"empty_rounds"`
	MeanLinks   float64 `json:"links_mean"` // in a round
	MaxLinks    int     `json:"links_max"`
}

func summariseRates(rates []float64) *RateSummary {
	if len(rates) == 0 {
		return nil
	}
	rates = slices.Clone(rates)
	slices.Sort(rates)
	middle := len(rates) / 2 // there are two for each link
	s := &RateSummary{Min: rates[0], Median: (rates[middle-1] + rates[middle]) / 2, Max: rates[len(rates)-1]}
	for _, rate := range rates {
		s.Mean += rate
		if rate == 0 {
			s.OneWay++
		}
	}
	s.Mean /= float64(len(rates))
	return s
}

func (t *Trace) summary() *TraceSummary {
	if t == nil {
		return nil
	}
	s := &TraceSummary{
		Contacts: t.contacts, Begins: t.Clock(0), Rounds: t.Rounds(), MaxLinks: int(slices.Max(t.links)),
		Length: t.ruler.Span(t.Rounds()).String(), RoundLength: t.ruler.Span(1).String(),
	}
	for _, links := range t.links {
		s.MeanLinks += float64(links)
		if links == 0 {
			s.EmptyRounds++
		}
	}
	s.MeanLinks /= float64(s.Rounds)
	return s
}

// Summary describes the network, in time linear in N unless it has rates or a trace.
func (net *Network) Summary() Summary {
	sizes := net.components().sizes
	s := Summary{
		Nodes: net.nodes, Edges: edgeCount(net.edges()), Components: len(sizes), LargestComponent: slices.Max(sizes),
		MinDegree: net.nodes, MeanDegree: 2 * float64(net.edges()) / float64(net.nodes),
		Notes: append([]string{}, net.file.Notes...), Warnings: append([]string{}, net.file.Warnings...),
		Dropped: net.dropped, Rates: summariseRates(net.rates), Trace: net.trace.summary(),
	}
	for node := range net.nodes {
		degree := net.Degree(node)
		s.MinDegree, s.MaxDegree = min(s.MinDegree, degree), max(s.MaxDegree, degree)
		if degree == 0 {
			s.Isolated++
		}
	}
	return s
}

// Reach is the number of nodes that an item could get to from a node, the node
// itself included.
func (net *Network) Reach(node int) int {
	parts := net.components()
	if parts.of == nil {
		return net.nodes
	}
	return parts.sizes[parts.of[node]-1]
}

// A partition numbers the connected components from 1.
type partition struct {
	of    []int32 // nil when there is only one
	sizes []int
}

func (net *Network) findComponents() partition {
	if net.start == nil {
		return partition{sizes: []int{net.nodes}}
	}
	parts := partition{of: make([]int32, net.nodes)}
	var queue []int32
	for root := range net.nodes {
		if parts.of[root] != 0 {
			continue
		}
		id := int32(len(parts.sizes) + 1)
		parts.of[root], queue = id, append(queue[:0], int32(root))
		for i := 0; i < len(queue); i++ {
			for _, next := range net.adjacent[net.start[queue[i]]:net.start[queue[i]+1]] {
				if parts.of[next] == 0 {
					parts.of[next], queue = id, append(queue, next)
				}
			}
		}
		parts.sizes = append(parts.sizes, len(queue))
	}
	if len(parts.sizes) == 1 {
		parts.of = nil
	}
	return parts
}
