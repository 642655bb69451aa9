package netfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/internal/table"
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
	firstLine, uses []int32
}

func (in *interner) intern(label string, line int) int32 {
	node, known := in.index[label]
	if !known {
		if in.index == nil {
			in.index = map[string]int32{}
		}
		node = int32(len(in.labels))
		label = strings.Clone(label) // lets the file's text be freed
		in.index[label] = node
		in.labels = append(in.labels, label)
		in.firstLine = append(in.firstLine, int32(line))
		in.uses = append(in.uses, 0)
	}
	in.uses[node]++
	return node
}

// sortNodes renumbers the nodes by their labels, so that a network depends on
// neither its format nor the order of its rows. If two labels are one number
// written in two ways, it returns their former indices.
func (g *Graph) sortNodes(bipartite bool) (twins []int32) {
	values := wholeValues(g.Labels, bipartite)
	order := make([]int32, len(g.Labels))
	for i := range order {
		order[i] = int32(i)
	}
	byValue := func(a, b int32) int {
		if bipartite && g.Labels[a][0] != g.Labels[b][0] {
			return cmp.Compare(g.Labels[a][0], g.Labels[b][0])
		}
		return cmp.Compare(values[a], values[b])
	}
	slices.SortFunc(order, func(a, b int32) int {
		if values != nil {
			if sign := byValue(a, b); sign != 0 {
				return sign
			}
		}
		return strings.Compare(g.Labels[a], g.Labels[b])
	})

	renumbered := make([]int32, len(order))
	for i, node := range order {
		renumbered[node] = int32(i)
		if twins == nil && values != nil && i > 0 && byValue(order[i-1], node) == 0 {
			twins = []int32{min(order[i-1], node), max(order[i-1], node)}
		}
	}
	for i, edge := range g.Edges {
		g.Edges[i] = [2]int32{renumbered[edge[0]], renumbered[edge[1]]}
	}
	for i, d := range g.Directions {
		g.Directions[i] = Direction{renumbered[d.From], renumbered[d.To], d.Rate}
	}
	g.Labels, g.Aliases, g.Places = reorder(g.Labels, order), reorder(g.Aliases, order), reorder(g.Places, order)
	return twins
}

func reorder[T any](items []T, order []int32) []T {
	if items == nil {
		return nil
	}
	sorted := make([]T, len(order))
	for i, from := range order {
		sorted[i] = items[from]
	}
	return sorted
}

// wholeValues is nil unless every label is a whole number, as 7, 7.0 or 7e0.
func wholeValues(labels []string, bipartite bool) []int64 {
	values := make([]int64, len(labels))
	for i, label := range labels {
		if bipartite {
			label = label[len(leftSide):]
		}
		var err error
		if values[i], err = strconv.ParseInt(label, 10, 64); err == nil {
			continue
		}
		value, ok := table.Number(label)
		values[i] = int64(value)
		if !ok || math.Abs(value) > 1<<53 || value != math.Trunc(value) {
			return nil
		}
	}
	return values
}

// plainNumber writes 1.0, +1 and 01 as 1, for formats in which they are one number.
func plainNumber(text string) string {
	if table.IsCount(text) && text[0] != '0' {
		return text
	}
	if value := wholeValues([]string{text}, false); value != nil {
		return strconv.FormatInt(value[0], 10)
	}
	return text
}

// numbered makes count labels, from prefix and first on.
func numbered(prefix string, first, count int) []string {
	labels := make([]string, count)
	for i := range labels {
		labels[i] = prefix + strconv.Itoa(first+i)
	}
	return labels
}
