package netfile

import (
	"math"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// A matrix says how a square table of entries lies in a sheet.
type matrix struct {
	size      int
	titles    int      // rows above it, such as one with its size
	names     []string // of the columns, or nil
	rowLabels bool     // each row starts with its label
}

// findMatrix tries each way in which an adjacency matrix can be labelled.
func (s *sheet) findMatrix() (matrix, bool) {
	_, width := widths(s.rows)
	for titles := 0; titles < min(table.LongestPreamble, len(s.rows)-1); titles++ {
		top, rows := s.rows[titles].Cells, s.total-titles
		for _, m := range []matrix{
			{rows - 1, titles, top[1:], true}, // with a cell in the corner
			{rows - 1, titles, top, true},
			{rows - 1, titles, top, false},
			{rows, titles, nil, false},
			{rows, titles, nil, true},
		} {
			if (m.names == nil || len(m.names) == m.size) && width <= m.size+m.firstEntry() && s.isMatrix(m) {
				return m, true
			}
		}
		if len(top) >= width || len(top) > 2 && table.IsNumber(top[0]) {
			break // neither a title nor a size
		}
	}
	return matrix{}, false
}

func (m matrix) firstEntry() int {
	if m.rowLabels {
		return 1
	}
	return 0
}

// entry reads a cell of a matrix, in which a missing value is no link. It is
// NaN for a word.
func entry(cell string) float64 {
	switch {
	case cell == "0" || cell == "" || cell == "-" ||
		strings.EqualFold(cell, "false") || slices.Contains(missingValues, cell):
		return 0
	case cell == "1" || strings.EqualFold(cell, "true"):
		return 1
	}
	return parseQuantity(cell)
}

// isMatrix looks for more than a square shape, which three weighted links have too.
func (s *sheet) isMatrix(m matrix) bool {
	body := s.rows[m.titles:]
	if m.names != nil {
		body = body[1:]
	}
	columns, labels := map[string]bool{}, map[string]bool{}
	for _, name := range m.names {
		columns[name] = true
	}
	if len(columns) != len(m.names) || columns[""] || bestPairing(m.names) >= weakNames && m.size < 5 {
		return false
	}
	matched := m.rowLabels && m.names != nil // the rows and the columns have the same labels
	full, zeroDiagonal, shares := true, true, true
	for i, row := range body {
		for _, cell := range row.Cells[m.firstEntry():] {
			value := entry(cell)
			if math.IsNaN(value) {
				return false
			}
			shares = shares && value >= 0 && value <= 1
		}
		labels[row.Cells[0]], matched = true, matched && columns[row.Cells[0]]
		full = full && len(row.Cells) == m.size+m.firstEntry()
		zeroDiagonal = zeroDiagonal && entry(row.Cell(i+m.firstEntry())) == 0
	}
	const tooWideForLinks = 9
	top := s.rows[m.titles].Cells
	hasCorner := m.names != nil && len(m.names) < len(top)
	switch {
	case m.rowLabels && (len(labels) != len(body) || labels[""]):
		return false
	case hasCorner && table.IsNumber(top[0]) && (!matched || !full || !slices.Equal(m.names, numbered("", 1, m.size))):
		return false // the corner is an entry
	case m.names == nil && top[0] == "" && !shares:
		return false // the first row is a header
	case matched && (!table.IsNumber(m.names[0]) || top[0] == "" && m.size > 3):
		return m.size > 1
	}
	return m.size > 2 && (full || matched) &&
		(zeroDiagonal || shares || m.size >= tooWideForLinks && bestPairing(m.names) < weakNames)
}

func (s *sheet) readMatrix(m matrix) error {
	s.skip(m.titles, "a title or the size of the matrix")
	top := s.rows[0]
	if err := s.checkNodes(m.size, top.Line); err != nil {
		return err
	}
	if m.names != nil {
		s.skipped++
	}
	var rowLabels []string
	rows, negative := 0, false
	err := s.each(func(row table.Row) error {
		if rows == m.size || len(row.Cells) > m.size+m.firstEntry() {
			return table.Errorf(row.Line, "the row does not fit a matrix of %d×%[1]d", m.size)
		}
		if m.rowLabels {
			rowLabels = append(rowLabels, strings.Clone(row.Cells[0]))
		}
		for column, cell := range row.Cells[m.firstEntry():] {
			value := entry(cell)
			negative = negative || value < 0
			switch {
			case math.IsNaN(value):
				return table.Errorf(row.Line, "the matrix has %s where a number should be", table.Quote(cell))
			case value == 1:
				cell = "1"
			case value == 0:
				continue
			}
			if err := s.addLink([2]int32{int32(rows), int32(column)}, cell, row.Line); err != nil {
				return err
			}
		}
		rows++
		s.steps |= reportEvery - 1 // a row may be long, so each one reports
		return nil
	}, nil)
	if err != nil {
		return err
	}
	if rows != m.size {
		return table.Errorf(top.Line, "a matrix with %d columns has %d rows", m.size, rows)
	}
	if err := s.labelMatrix(m, rowLabels, top.Line); err != nil {
		return err
	}
	varied := s.weights.least.value != s.weights.most.value
	if !s.needsWeights() && (negative || m.size > 3 && varied && s.listsAllPairs(m.size)) {
		s.warn("every entry other than 0 is read as a link, though they look like distances or signal strengths; " +
			"--min-weight keeps only the higher ones")
	}
	s.Source = "an adjacency matrix"
	if err := s.useWeights(weighting{source: "its entries"}, s.MinWeight != 0); err != nil {
		return err
	}
	s.sortNodes(false)
	return nil
}

// labelMatrix names the nodes after the rows or the columns, whichever has
// real names. The columns may be in another order than the rows.
func (s *sheet) labelMatrix(m matrix, rowLabels []string, line int) error {
	var nodes interner
	for _, label := range rowLabels {
		if node := nodes.intern(label, line); nodes.uses[node] > 1 || label == "" {
			return table.Errorf(line, "two rows of the matrix are labelled %s", table.Quote(label))
		}
	}
	counting := func(labels []string) bool {
		return slices.ContainsFunc([]string{"", "V", "X"}, func(prefix string) bool {
			return slices.Equal(labels, numbered(prefix, 0, m.size)) ||
				slices.Equal(labels, numbered(prefix, 1, m.size))
		})
	}
	s.Labels = rowLabels
	switch {
	case rowLabels == nil && m.names == nil:
		s.Labels = numbered("", 0, m.size)
		s.note("the matrix has no labels, so its nodes are numbered from 0")
	case m.names == nil:
	case all(m.names, func(name string) bool { _, known := nodes.index[name]; return known }):
		for i, edge := range s.Edges {
			s.Edges[i][1] = nodes.index[m.names[edge[1]]]
		}
	case rowLabels == nil || counting(rowLabels) && !counting(m.names):
		s.Labels = m.names
	case counting(m.names):
	case slices.EqualFunc(m.names, rowLabels, isRewrittenByR):
	default:
		return table.Errorf(line, "the rows and the columns of this matrix have different labels, "+
			"so it is no adjacency matrix; %s", twoModeAdvice)
	}
	return nil
}

// isRewrittenByR holds for the column "X7.a" and the row "7 a".
func isRewrittenByR(name, label string) bool {
	return strings.HasSuffix(plainName(name), plainName(label))
}

const twoModeAdvice = "if it links its rows to its columns, list the pairs with pandas: " +
	`t = pd.read_csv("FILE", index_col=0).stack(); t[t != 0].rename_axis(["source", "target"]).to_csv("out.csv")`
