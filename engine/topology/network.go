// Package topology says who neighbours whom: generated networks, and networks
// from files or memory. Nodes are numbered from 0, and links are undirected.
package topology

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/netfile"
)

// A Network is immutable, and safe to share between goroutines.
type Network struct {
	spec  Spec
	nodes int

	// A lattice or a full mesh follows from the spec. Any other network lists
	// the neighbours of node i, ascending, in adjacent[start[i]:start[i+1]].
	start, adjacent []int32
	rates           []float64 // nil, or beside adjacent the rate to that neighbour
	trace           *Trace

	labels    []string // nil when nodes go by their number
	positions []point  // nil unless geometric, or a file has them
	dropped   Dropped
	file      netfile.Graph // what a file said, without its edges

	byLabel    func() map[string]int
	components func() partition
}

func newNetwork(spec Spec, nodes int) *Network {
	net := &Network{spec: spec, nodes: nodes}
	net.components = sync.OnceValue(net.findComponents)
	net.byLabel = sync.OnceValue(func() map[string]int {
		index := make(map[string]int, len(net.labels))
		for node, alias := range net.file.Aliases {
			if _, shared := index[alias]; shared || alias == "" {
				node = -1
			}
			index[alias] = node
		}
		for node, label := range net.labels {
			index[label] = node
		}
		return index
	})
	return net
}

// link lays out the edges, dropping and counting self-loops and duplicates.
func (net *Network) link(edges [][2]int32) *Network {
	start := make([]int32, net.nodes+1)
	for _, e := range edges {
		if e[0] == e[1] {
			net.dropped.SelfLoops++
			continue
		}
		start[e[0]+1]++
		start[e[1]+1]++
	}
	for node := range net.nodes {
		start[node+1] += start[node]
	}
	listed, next := make([]int32, start[net.nodes]), slices.Clone(start)
	for _, e := range edges {
		if e[0] != e[1] {
			listed[next[e[0]]], listed[next[e[1]]] = e[1], e[0]
			next[e[0]]++
			next[e[1]]++
		}
	}
	distinct := listed[:0]
	for node := range net.nodes {
		neighbours := listed[start[node]:start[node+1]]
		slices.Sort(neighbours)
		start[node] = int32(len(distinct))
		distinct = append(distinct, slices.Compact(neighbours)...)
	}
	start[net.nodes] = int32(len(distinct))
	net.dropped.Duplicates = (len(listed) - len(distinct)) / 2
	net.start, net.adjacent = start, distinct
	return net
}

// Spec is what the network was built from.
func (net *Network) Spec() Spec { return net.spec }

// Nodes is N.
func (net *Network) Nodes() int { return net.nodes }

// Complete reports whether every node neighbours every other.
func (net *Network) Complete() bool { return net.edges() == net.pairs() }

// Degree is the number of neighbours that a node has.
func (net *Network) Degree(node int) int {
	if net.start != nil {
		return int(net.start[node+1] - net.start[node])
	}
	return net.impliedDegree(node)
}

// Neighbour is a node's k-th neighbour, for 0 ≤ k < Degree(node).
func (net *Network) Neighbour(node, k int) int {
	if net.start != nil {
		return int(net.adjacent[int(net.start[node])+k])
	}
	return net.impliedNeighbour(node, k)
}

// Label is a node's name in its file, or else its number. A label is untrusted
// text.
func (net *Network) Label(node int) string {
	if net.labels != nil {
		return net.labels[node]
	}
	return strconv.Itoa(node)
}

// Name is what people call a node: its name in a file that gives it both an id
// and a name, and otherwise its Label. Unlike a label it may be shared. It is
// untrusted text.
func (net *Network) Name(node int) string {
	if names := net.file.Aliases; names != nil && !net.file.AliasesAreIDs && names[node] != "" {
		return names[node]
	}
	return net.Label(node)
}

// Find returns the node that has the label, with its accents composed or not. In
// a file that gives nodes both an id and a name, either will do.
func (net *Network) Find(label string) (node int, ok bool) {
	if net.labels != nil {
		node, ok = net.byLabel()[norm.NFC.String(label)]
		return max(node, 0), ok && node >= 0
	}
	node, err := strconv.Atoi(label)
	return node, err == nil && node >= 0 && node < net.nodes
}

// Position is where a node lies in the unit square, with y growing downwards, if
// the network is geometric or its file has positions. A file's are centred, keep
// their proportions and have north at the top; every node then has one.
func (net *Network) Position(node int) (x, y float64, ok bool) {
	if net.positions == nil {
		return 0, 0, false
	}
	at := net.positions[node]
	return float64(at.x) / side, float64(at.y) / side, true
}

// Centre is the middle node of a lattice or a geometric network, the best
// connected node of a scale-free or imported one, and otherwise the middle node
// when all are laid out in a square.
func (net *Network) Centre() int {
	switch net.spec.kind {
	case grid, torus:
		return net.spec.height/2*net.spec.width + net.spec.width/2
	case geometric:
		return net.best(func(node int) int64 { return -net.positions[node].distance2(point{side / 2, side / 2}) })
	case scaleFree, file, memory:
		return net.best(func(node int) int64 { return int64(net.Degree(node)) })
	}
	width := int(math.Ceil(math.Sqrt(float64(net.nodes))))
	rows := (net.nodes + width - 1) / width
	return min(rows/2*width+width/2, net.nodes-1)
}

// best is the first node with the highest score in a largest component.
func (net *Network) best(score func(node int) int64) int {
	best := 0
	for node := range net.nodes {
		if reach, most := net.Reach(node), net.Reach(best); reach > most || reach == most && score(node) > score(best) {
			best = node
		}
	}
	return best
}
