package netfile

import (
	"slices"

	"shufflescope/engine/internal/table"
)

// skipCounts passes over a first row, or two, that count the nodes and links.
func (s *sheet) skipCounts() {
	if s.header != nil && !s.headerComment || len(s.rows) < 3 {
		return
	}
	first, rows := counts(s.rows[0].Cells), 1
	if next := counts(s.rows[1].Cells); len(first) == 1 && len(next) == 1 {
		first, rows = append(first, next...), 2
	}
	if len(first) == 0 || len(first) > 3 {
		return
	}
	links := int64(s.total - rows)
	least, most := widths(s.rows[rows:])
	apart := rows == 2 || len(first) < least || len(first) > most // it has not the shape of a link
	if !apart && !slices.Contains(first, links) && slices.Max(first) < links/2 {
		return // as nearly every edge list does, before its labels are counted
	}
	named, highest := numberedNodes(s.rows[rows:])
	fits := func(nodes int64) bool { return nodes >= named && nodes >= highest && nodes <= int64(s.MaxNodes) }

	var readings [][2]int64 // nodes and links
	switch {
	case len(first) == 1 && first[0] == links:
		s.skip(1, "the number of links")
		return
	case len(first) == 1:
		readings = [][2]int64{{first[0], links}}
	case len(first) == 3 && first[0] == first[1]:
		readings = [][2]int64{{first[0], first[2]}}
	default:
		readings = [][2]int64{{first[0], first[1]}, {first[1], first[0]}}
	}
	for _, reading := range readings {
		nodes, declared := reading[0], reading[1]
		matches := declared == links || declared > nodes && 2*declared == links
		noLink := apart || declared > nodes                                 // one of its ends would not be a node
		numberedOtherwise := nodes == named && highest > nodes && named > 4 // than from 1 to N
		line := s.rows[0]
		switch {
		case matches && fits(nodes) && (noLink && nodes <= 2*named+1 || !s.complete):
			s.declaredNodes = int(nodes)
			fallthrough
		case matches && (apart && nodes >= named || numberedOtherwise):
			s.OtherRows += rows
			s.skip(rows, "the size of the network")
			return
		case s.Columns == nil && len(first) > 1 && named > 4 && (matches && fits(nodes) && nodes <= highest+1 ||
			nodes == named && declared > highest+1 && (apart || highest <= named)):
			s.warn("line %d, %v, is read as a link, but may count the nodes and links; if so start it with #, "+
				"and if not give %s", line.Line, line, flag(0, 1))
			return
		}
	}
}

// numberedNodes counts the labels in the first two columns, and finds the
// highest. A label that is no count is higher than any.
func numberedNodes(rows []table.Row) (named, highest int64) {
	seen := map[string]bool{}
	for _, row := range rows {
		for _, cell := range row.Cells[:min(2, len(row.Cells))] {
			value, ok := table.Count(cell)
			if !ok {
				value = 1 << 62
			}
			seen[cell], highest = true, max(highest, value)
		}
	}
	return int64(len(seen)), highest
}

// addDeclaredNodes adds the nodes that a line of counts declares and no link has.
func (s *sheet) addDeclaredNodes(nodes *interner) {
	if s.declaredNodes == 0 {
		return
	}
	first := 1
	if _, fromZero := nodes.index["0"]; fromZero {
		first = 0
	}
	for _, label := range numbered("", first, s.declaredNodes) {
		if _, known := nodes.index[label]; !known && len(nodes.labels) < s.declaredNodes {
			nodes.intern(label, 0)
		}
	}
}
