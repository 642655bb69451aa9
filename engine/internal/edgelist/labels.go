package edgelist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The two sides of a bipartite file are numbered separately, so their labels
// get these prefixes.
const (
	leftSide      = "L"
	rightSide     = "R"
	bipartiteNote = "bipartite: the two sides are labelled L1, L2, ... and R1, R2, ..."
)

// An interner numbers labels in the order in which they appear.
type interner struct {
	index           map[string]int32
	labels          []string
	firstLine, uses []int
}

func newInterner() interner { return interner{index: map[string]int32{}} }

func (in *interner) intern(label string, line int) int32 {
	node, known := in.index[label]
	if !known {
		node = int32(len(in.labels))
		label = strings.Clone(label) // lets the file's text be freed
		in.index[label] = node
		in.labels, in.firstLine, in.uses = append(in.labels, label), append(in.firstLine, line), append(in.uses, 0)
	}
	in.uses[node]++
	return node
}

// sort renumbers the nodes, in the edges too, so that the network does not
// depend on the order of the rows.
func (in *interner) sort(edges [][2]int32, bipartite bool) ([]string, error) {
	values := in.wholeValues(bipartite)
	order := make([]int32, len(in.labels))
	for i := range order {
		order[i] = int32(i)
	}
	compare := func(a, b int32) int {
		switch {
		case values == nil:
			return strings.Compare(in.labels[a], in.labels[b])
		case bipartite && in.labels[a][0] != in.labels[b][0]:
			return cmp.Compare(in.labels[a][0], in.labels[b][0])
		}
		return cmp.Compare(values[a], values[b])
	}
	slices.SortFunc(order, compare)

	labels, renumbered := make([]string, len(order)), make([]int32, len(order))
	for i, node := range order {
		if i > 0 && compare(order[i-1], node) == 0 {
			earlier, later := min(order[i-1], node), max(order[i-1], node)
			return nil, row{line: in.firstLine[later]}.fail(fmt.Sprintf(
				"%s and %s on line %d may or may not be one node; write each number in one way",
				quote(in.labels[later]), quote(in.labels[earlier]), in.firstLine[earlier]))
		}
		labels[i], renumbered[node] = in.labels[node], int32(i)
	}
	for i, edge := range edges {
		edges[i] = [2]int32{renumbered[edge[0]], renumbered[edge[1]]}
	}
	return labels, nil
}

// wholeValues is nil unless every label is a whole number, as 7, 7.0 or 7e0.
func (in *interner) wholeValues(bipartite bool) []int64 {
	values := make([]int64, len(in.labels))
	for i, label := range in.labels {
		if bipartite {
			label = label[len(leftSide):]
		}
		var err error
		if values[i], err = strconv.ParseInt(label, 10, 64); err == nil {
			continue
		}
		value, ok := parseNumber(label)
		if values[i] = int64(value); !ok || math.Abs(value) > 1<<53 || value != math.Trunc(value) {
			return nil
		}
	}
	return values
}
