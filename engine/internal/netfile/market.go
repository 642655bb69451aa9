package netfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var (
	marketBanner    = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\b`)
	marketSymmetric = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\b.*\ssymmetric`)
	marketName      = regexp.MustCompile(`(?i)\.mtx(\.gz|\.bz2)?$`)
)

// marketSize finds the size line of a Matrix Market file: one with the banner
// or the ending, or one that has lost both but starts like "34 34 78".
func (s *sheet) marketSize() (size table.Row, ok bool) {
	size, preface := s.rows[0], s.preface()
	if !marketName.MatchString(s.Name) && !s.prefaceHas(marketBanner) {
		return size, s.Columns == nil && s.Range == 0 && !s.Replay && s.startsWithSize()
	}
	if declared := counts(size.Cells); len(declared) != 3 || declared[2] != int64(s.total-1) {
		for _, c := range preface { // some collections comment the size out
			cells := strings.Fields(strings.TrimLeft(c.text, "%"))
			if declared := counts(cells); len(declared) == 3 && declared[2] == int64(s.total) {
				return table.Row{Line: c.line, Cells: cells}, true
			}
		}
	}
	return size, true
}

func (s *sheet) startsWithSize() bool {
	size, entries := counts(s.rows[0].Cells), s.rows[1:]
	if len(size) != 3 || len(entries) == 0 {
		return false
	}
	inside := all(entries, func(row table.Row) bool {
		at := counts(row.Cells[:min(2, len(row.Cells))])
		return len(at) == 2 && at[0] >= 1 && at[0] <= size[0] && at[1] >= 1 && at[1] <= size[1]
	})
	_, width := widths(entries)
	square, narrow, counted := size[0] == size[1], width == 2, size[2] == int64(s.total-1)
	return inside && (square && (narrow || counted) || narrow && counted)
}

// readMarket reads the entries under a size line. A matrix that is not square
// joins two separate sets of nodes.
func (s *sheet) readMarket(sizeLine table.Row) error {
	for _, c := range s.preface() {
		for _, kind := range []string{"array", "complex"} {
			if marketBanner.MatchString(c.text) && slices.Contains(strings.Fields(strings.ToLower(c.text)), kind) {
				return table.Errorf(c.line,
					"a Matrix Market %s matrix cannot be read; save it in coordinate form, with real values", kind)
			}
		}
	}
	if s.prefaceHas(marketSymmetric) {
		s.declared = declaredUndirected
	}
	size := counts(sizeLine.Cells)
	weightColumn := 2
	switch columns := strings.Join(s.Columns, ","); {
	case len(size) != 3:
		return table.Errorf(sizeLine.Line, "expected the Matrix Market size line (rows, columns, entries), not %v",
			sizeLine)
	case s.Range > 0:
		return table.Errorf(sizeLine.Line, "--range is for a table of positions, and this is a Matrix Market file")
	case columns == "1,2" && !s.needsWeights():
		weightColumn = -1
	case columns != "" && columns != "1,2" && columns != "1,2,3":
		return table.Errorf(sizeLine.Line, "the columns of a Matrix Market file are 1,2 or, with the weights, 1,2,3")
	}
	var firstColumn int64 // the node that it stands for
	if size[0] != size[1] {
		firstColumn = size[0]
	}
	if max(size[0], size[1], firstColumn+size[1]) > int64(s.MaxNodes) || size[2] > int64(s.MaxEdges) {
		return table.Errorf(sizeLine.Line,
			"a matrix of %d×%d with %d entries is over the limit of %d nodes and %d edges",
			size[0], size[1], size[2], s.MaxNodes, s.MaxEdges)
	}
	s.note("line %d is a Matrix Market size line", sizeLine.Line)
	if sizeLine.Line == s.rows[0].Line {
		s.skipped++
	}

	err := s.each(func(row table.Row) error {
		var edge [2]int32
		for i := range edge {
			index, _ := table.Count(strings.TrimPrefix(row.Cell(i), "+"))
			if index < 1 || index > size[i] {
				return table.Errorf(row.Line, "the index %s is not in 1..%d, which line %d declares",
					table.Quote(row.Cell(i)), size[i], sizeLine.Line)
			}
			edge[i] = int32(index - 1 + int64(i)*firstColumn)
		}
		weight := row.Cell(weightColumn)
		if weight != "" && math.IsNaN(parseWeight(weight)) {
			return table.Errorf(row.Line, "the weight %s is not a number", table.Quote(weight))
		}
		return s.addLink(edge, weight, row.Line)
	}, nil)
	if err != nil {
		return err
	}
	if int64(len(s.Edges)) != size[2] {
		return table.Errorf(sizeLine.Line, "%d entries are declared, but the file has %d", size[2], len(s.Edges))
	}
	s.Source, s.Labels = "a Matrix Market matrix", numbered("", 1, int(size[0]))
	if size[0] != size[1] {
		s.Labels = append(numbered(leftSide, 1, int(size[0])), numbered(rightSide, 1, int(size[1]))...)
		s.note(bipartiteNote)
	}
	return s.useWeights(weighting{source: "its entries"}, true)
}
