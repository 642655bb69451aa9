package netfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"shufflescope/engine/internal/table"
)

var (
	missingValues = []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"}
	digitRun      = regexp.MustCompile(`\d+`)
)

// findHeader passes over titles and the header. A header gives itself away by
// its names, or by having words where the rows below have numbers.
func (s *sheet) findHeader() error {
	top := s.rows[:min(len(s.rows), table.LongestPreamble)]
	var commented []string
	if preface := s.preface(); len(preface) > 0 {
		commented = table.Split(strings.TrimLeft(preface[len(preface)-1].text, "#% "), s.separator)
	}
	if wanted := s.wantedNames(); wanted != nil {
		has := func(cells []string) bool {
			return all(wanted, func(name string) bool { return findName(cells, name) >= 0 })
		}
		if i := slices.IndexFunc(top, func(row table.Row) bool { return has(row.Cells) }); i >= 0 {
			return s.takeHeader(i)
		}
		if has(commented) {
			s.header, s.headerComment = commented, true
			return nil
		}
	}
	for i := range top {
		if s.namesEnds(i) {
			return s.takeHeader(i)
		}
	}
	titles := 0
	for titles < len(top)-1 && len(top[titles].Cells) == 1 && !table.IsNumber(top[titles].Cells[0]) {
		titles++
	}
	for i := titles; i < len(top); i++ {
		if s.standsOut(i) {
			return s.takeHeader(i)
		}
		if table.IsNumber(top[i].Cell(0)) || table.IsNumber(top[i].Cell(1)) || table.IsNumber(top[i].Cell(2)) {
			break
		}
	}
	s.skip(titles, "a title")
	_, placed := findAxes(commented)
	if len(commented) == len(s.rows[0].Cells) && (placed || bestPairing(commented) >= twinNames) {
		s.header, s.headerComment = commented, true
	}
	return nil
}

// namesEnds reports whether a row has the names of a link's ends, and is not
// itself a link or a title.
func (s *sheet) namesEnds(i int) bool {
	row, below := s.rows[i], s.rows[i+1:]
	ends, rating := bestPair(row.Cells)
	if rating == unpaired || isProse(row, below) ||
		slices.ContainsFunc(row.Cells[:2], table.IsNumber) && rating < weakNames {
		return false
	}
	// Less telling names could be two nodes, unless all above are clearly titles.
	sure := rating >= strongNames && len(row.Cells[ends[0]]) > 1
	asWide := func(other table.Row) bool { return len(other.Cells) == len(row.Cells) }
	another := func(other table.Row) bool { return !slices.Equal(other.Cells, row.Cells) }
	if !sure && (slices.ContainsFunc(s.rows[:i], asWide) || !slices.ContainsFunc(below, another)) {
		return false
	}
	alike := func(a, b string) bool { return a == b }
	isTime := func(name string) bool { return timeRoleOf(name) != noTime }
	namesTimes := s.Replay && slices.ContainsFunc(row.Cells, isTime)
	if (rating == twinNames || len(row.Cells[ends[0]]) == 1) && !namesTimes {
		alike = sameForm
	}
	if !sure {
		return !recurs(row, ends[:], below, alike)
	}
	otherWidth := func(other table.Row) bool { return !asWide(other) }
	return !recurs(row, ends[:], slices.DeleteFunc(slices.Clone(s.rows), otherWidth), alike)
}

// sameForm holds for host1 and host27, for nodeA and nodeC, and for u and w.
func sameForm(a, b string) bool {
	stem := func(label string) string {
		_, size := utf8.DecodeLastRuneInString(label)
		return label[:len(label)-size]
	}
	return plainName(b) != "" && !table.IsNumber(b) &&
		(stem(a) == stem(b) || digitRun.ReplaceAllString(a, "0") == digitRun.ReplaceAllString(b, "0"))
}

// recurs reports whether a would-be header's cells are nodes in other rows.
func recurs(header table.Row, columns []int, rows []table.Row, alike func(name, cell string) bool) bool {
	return slices.ContainsFunc(rows[:min(len(rows), 1000)], func(row table.Row) bool {
		if slices.Equal(row.Cells, header.Cells) {
			return false
		}
		for _, named := range columns {
			for _, column := range columns {
				if header.Cell(named) != "" && alike(header.Cell(named), row.Cell(column)) {
					return true
				}
			}
		}
		return false
	})
}

// isProse tells a title such as "Links from A to B" from a header, which is
// about as wide as the row under it.
func isProse(row table.Row, below []table.Row) bool {
	if len(below) == 0 {
		return false
	}
	has := func(word string) bool { return slices.Contains(row.Cells, word) }
	return bestPairing(below[0].Cells) >= strongNames && !slices.Equal(row.Cells, below[0].Cells) ||
		has("from") && has("to") && len(row.Cells) > len(below[0].Cells)+1
}

// standsOut reports whether a row with unknown names differs in kind from the
// rows below.
func (s *sheet) standsOut(i int) bool {
	row, below := s.rows[i], s.rows[i+1:]
	repeatsRow := func(other table.Row) bool { return slices.Equal(other.Cells, row.Cells) }
	below = slices.DeleteFunc(slices.Clone(below[:min(len(below), 1000)]), repeatsRow)
	if len(below) == 0 || len(row.Cells) < 2 {
		return false
	}
	holds := func(column int, is func(string) bool) bool {
		return all(below, func(r table.Row) bool { return is(r.Cell(column)) })
	}
	isWord := func(cell string) bool { return cell != "" && !isQuantity(cell) }
	switch {
	case row.Cells[0] == "": // over the row names of R or pandas
		return len(row.Cells) > 2 && holds(0, func(cell string) bool { return cell != "" })
	case countsColumns(row):
		return len(below) > 1 && holds(0, isWord) && holds(1, isWord)
	case !isWord(row.Cells[0]) || !isWord(row.Cells[1]) || table.IsNumber(row.Cell(2)) ||
		recurs(row, []int{0, 1}, below, func(a, b string) bool { return a == b }):
		return false
	}
	for column, name := range row.Cells[:min(len(row.Cells), widestProfile)] {
		enough := column > 1 || len(below) > 1 || holds(1-column, isQuantity) // one row with one number says too little
		if isWord(name) && !slices.Contains(missingValues, name) && holds(column, isQuantity) && enough {
			return true
		}
		plain := plainName(name)
		if len(below) > 1 && (plain == "source" || plain == "target" || column == 0 && plain == "id") {
			return true
		}
	}
	// R leaves the column of row names out of its header.
	return row.Quoted && holds(len(row.Cells), func(cell string) bool { return cell != "" }) && holds(0, table.IsCount)
}

// countsColumns recognises 0,1,2, which is how pandas names columns by default.
func countsColumns(row table.Row) bool {
	return slices.Equal(row.Cells, numbered("", 0, len(row.Cells)))
}

// takeHeader makes row i the header, and those above it titles.
func (s *sheet) takeHeader(i int) error {
	row := s.rows[i]
	for _, above := range s.rows[:i] {
		if table.IsNumber(above.Cell(0)) && table.IsNumber(above.Cell(1)) {
			return table.Errorf(row.Line, "a header, but line %d above it is already an edge", above.Line)
		}
	}
	s.skip(i, "a title")
	s.skip(1, "a title or header")
	if len(s.rows) > 0 && strings.Trim(strings.Join(s.rows[0].Cells, ""), "-=:") == "" {
		s.skip(1, "a rule under the header")
	}
	if len(s.rows) == 0 {
		return errNoEdges
	}
	least, most := widths(s.rows)
	named := bestPairing(row.Cells) > unpaired || s.wantedNames() != nil
	switch {
	case least == len(row.Cells)+1 && s.startsWithRowNames():
		s.header = append([]string{""}, row.Cells...)
	case s.separator == table.Blanks && len(row.Cells) > most &&
		(!named || most == 2 && bestPairing(row.Cells[:2]) == unpaired):
		// Names with spaces do not line up with the columns.
	case len(row.Cells) < least && !named:
	default:
		s.header = row.Cells
	}
	s.headerLine = row.Line
	p, oneShort := s.profile(), s.header != nil && least == len(s.header)+1
	if s.Columns == nil && oneShort && p.distinct(0) && p.compare(1, 2).shared > 1 {
		s.warn("the rows have one more cell than the header, which is taken to be the last; "+
			"if the first is a row name, give %s (%s)", flag(1, 2), s.firstRows())
	}
	return nil
}

// startsWithRowNames decides which column a header that is one short leaves out.
func (s *sheet) startsWithRowNames() bool {
	p := s.profile()
	if !p.distinct(0) {
		return false
	}
	asInR := all(s.rows, func(row table.Row) bool { return row.Quoted && table.IsCount(row.Cells[0]) })
	return asInR || p.compare(1, 2).overlap() > p.compare(0, 1).overlap() && p.compare(1, 2).loops == 0
}
