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
}

// Summary describes the network, in time linear in N.
func (net *Network) Summary() Summary {
	sizes := net.components().sizes
	s := Summary{
		Nodes: net.nodes, Edges: edgeCount(net.edges()), Components: len(sizes), LargestComponent: slices.Max(sizes),
		MinDegree: net.nodes, MeanDegree: 2 * float64(net.edges()) / float64(net.nodes),
		Dropped: net.dropped, Notes: append([]string{}, net.file.Notes...), Warnings: append([]string{}, net.file.Warnings...),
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
