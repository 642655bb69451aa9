package netfile

import (
	"fmt"
	"slices"

	"shufflescope/engine/internal/pieces"
	"shufflescope/engine/internal/table"
)

// doubtShape is the last defence against a table that holds no links. Any two
// columns make a graph, but those of other data seldom make one like a network.
func (t *linkTable) doubtShape() {
	named := pair(plainName(t.name(t.source)), plainName(t.name(t.target))) > unpaired
	if t.Columns != nil || named || t.events || len(t.Edges) < enoughRows-1 {
		return
	}
	shape, nodes := "", len(t.nodes.labels)
	if pieces, largest := countPieces(nodes, t.Edges); 4*pieces >= nodes && 3*largest <= nodes {
		shape = fmt.Sprintf("%d small pieces", pieces)
	} else if word := t.keyword(); word != "" {
		shape = "a star round the word " + table.Quote(word)
	}
	if shape != "" {
		t.warn("%s make %s, so the file may hold no links (%s); if it holds positions give --range R, "+
			"and if links name their ends with --columns A,B", t.describe(t.source, t.target), shape, t.firstRows())
	}
}

// keyword finds a word that fills one end's column, alone or in a longer table
// with one or two others, and never stands at the other end.
func (t *linkTable) keyword() string {
	most := min(1+len(t.Edges)/8, 3)
	for end := range 2 {
		var hubs []int32
		for _, edge := range t.Edges {
			if !slices.Contains(hubs, edge[end]) {
				hubs = append(hubs, edge[end])
			}
			if len(hubs) > most {
				break
			}
		}
		isWord := func(node int32) bool { return !table.IsNumber(t.nodes.labels[node]) }
		reachesHub := func(edge [2]int32) bool { return slices.Contains(hubs, edge[1-end]) }
		if len(hubs) <= most && all(hubs, isWord) && !slices.ContainsFunc(t.Edges, reachesHub) {
			return t.nodes.labels[hubs[0]]
		}
	}
	return ""
}

// countPieces gives the number of connected pieces, and the nodes of the largest.
func countPieces(nodes int, edges [][2]int32) (count, largest int) {
	joined := pieces.New(nodes)
	count, largest = nodes, min(nodes, 1)
	for _, edge := range edges {
		if size, merged := joined.Join(edge[0], edge[1]); merged {
			count--
			largest = max(largest, int(size))
		}
	}
	return count, largest
}
