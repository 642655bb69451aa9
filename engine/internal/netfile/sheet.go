package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// sampleCells is how much of a table's start is weighed as evidence.
const sampleCells = 300_000

var errNoEdges = errors.New("the file has no edges (lines that start with # or % are comments)")

// A sheet is a table, with what is known of it so far.
type sheet struct {
	*reader
	separator rune
	rows      []table.Row // the sample, less the skipped rows
	comments  []comment   // among the sample
	complete  bool        // the sample is the whole table
	total     int         // rows in the file, less the skipped ones
	skipped   int         // titles, the header and counts

	header        []string // nil if there is none
	headerLine    int
	headerComment bool // the header is written as a comment
	declaredNodes int  // by a line of counts
	profiled      *profile

	wantedTimes []int // the columns that the user named
	events      bool  // the rows are events of the ONE simulator
}

type comment struct {
	line int
	text string
}

// readTable tries the shapes that a table can have, the most distinctive first.
// What the user has said is not second-guessed.
func (r *reader) readTable() error {
	s, err := newSheet(r)
	if err != nil {
		return err
	}
	if size, ok := s.marketSize(); ok {
		return s.readMarket(size)
	}
	guessing := r.Columns == nil && r.Range == 0
	if guessing {
		if m, ok := s.findMatrix(); ok && r.TimeColumns == nil {
			return s.readMatrix(m)
		}
		if err := s.refuseOtherLayouts(); err != nil && r.TimeColumns == nil {
			return err
		}
	}
	if err := s.findHeader(); err != nil {
		return err
	}
	if r.Range > 0 {
		return s.readPositions()
	}
	s.skipCounts()
	if len(s.rows) == 0 {
		return errNoEdges
	}
	other := s.separateOtherRows()
	if guessing && !r.Replay && !s.events {
		for _, check := range []func() error{s.refuseAdjacencyList, s.refusePositions} {
			if err := check(); err != nil {
				return err
			}
		}
	}
	columns, err := s.findColumns()
	if err != nil {
		return err
	}
	return s.readLinks(columns, other)
}

func newSheet(r *reader) (*sheet, error) {
	s := &sheet{reader: r}
	if err := s.countRows(); err != nil {
		return nil, err
	}
	s.separator = table.FindSeparator(r.text, func(cells []string) bool { return bestPairing(cells) >= weakNames })
	scanner := table.Scanner{Rest: r.text, Separator: s.separator, Comment: func(line int, text string) {
		if len(s.comments) < sampleCells {
			s.comments = append(s.comments, comment{line, text})
		}
	}}
	for cells := 0; !s.complete && (cells < sampleCells || len(s.rows) <= 2*table.LongestPreamble); {
		row, err := scanner.Next()
		if err != nil {
			return nil, err
		}
		s.complete = row.Cells == nil
		if s.complete {
			s.total = len(s.rows)
		} else {
			row.Cells = slices.Clone(row.Cells)
			s.rows, cells = append(s.rows, row), cells+len(row.Cells)
		}
	}
	if len(s.rows) == 0 {
		return nil, errNoEdges
	}
	return s, nil
}

// countRows refuses too much before any of it is parsed.
func (s *sheet) countRows() error {
	const longestLine = 1 << 20
	number := 0
	for line := range strings.Lines(s.text) {
		number++
		if len(line) > longestLine {
			return table.Errorf(number, "the line is over the limit of 1 MiB; an edge list has one edge a line")
		}
		line = strings.TrimSpace(line)
		if line != "" && !table.IsComment(line) {
			s.total++
		}
		if s.total > s.MaxEdges+table.LongestPreamble {
			return table.Errorf(number, "more rows than the limit of %d edges", s.MaxEdges)
		}
	}
	return nil
}

// skip passes over rows that are not data, and notes what they are.
func (s *sheet) skip(count int, what string) {
	for _, row := range s.rows[:count] {
		s.note("line %d is %s: %v", row.Line, what, row)
	}
	s.rows, s.total, s.skipped, s.profiled = s.rows[count:], s.total-count, s.skipped+count, nil
}

// each visits every row of data in the file. Comment may be nil.
func (s *sheet) each(visit func(table.Row) error, comment func(line int, text string)) error {
	scanner := table.Scanner{Rest: s.text, Separator: s.separator, Comment: comment}
	for skip := s.skipped; ; skip-- {
		row, err := scanner.Next()
		if err != nil || row.Cells == nil {
			return err
		}
		if skip > 0 || s.header != nil && slices.Equal(row.Cells, s.header) { // files joined end to end repeat it
			continue
		}
		if err := visit(row); err != nil {
			return err
		}
		if err := s.step(len(s.text)-len(scanner.Rest), len(s.text)); err != nil {
			return err
		}
	}
}

// preface is the comments above the first row of data.
func (s *sheet) preface() []comment {
	if i := slices.IndexFunc(s.comments, func(c comment) bool { return c.line > s.rows[0].Line }); i >= 0 {
		return s.comments[:i]
	}
	return s.comments
}

// name is a column's name in the header, or else empty.
func (s *sheet) name(column int) string { return table.Row{Cells: s.header}.Cell(column) }

// unnamed also holds for a name such as V3, which says nothing.
func (s *sheet) unnamed(column int) bool {
	name := plainName(s.name(column))
	return name == "" || defaultName.MatchString(name)
}

// describe names columns for a message: by the header, or else by number.
func (s *sheet) describe(columns ...int) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = fmt.Sprint(column + 1)
		if s.name(column) != "" {
			names[i] = table.Quote(s.name(column))
		}
	}
	last := len(names) - 1
	if last == 0 {
		return "column " + names[0]
	}
	return "columns " + strings.Join(names[:last], ", ") + " and " + names[last]
}

// flag is the --columns that picks the columns.
func flag(columns ...int) string {
	numbers := make([]string, len(columns))
	for i, column := range columns {
		numbers[i] = fmt.Sprint(column + 1)
	}
	return "--columns " + strings.Join(numbers, ",")
}

// firstRows shows how the table starts, for a message.
func (s *sheet) firstRows() string {
	var shown []string
	if s.header != nil {
		shown = append(shown, table.Row{Cells: s.header}.String())
	}
	for _, row := range s.rows[:min(len(s.rows), 3-len(shown))] {
		shown = append(shown, row.String())
	}
	return "the table starts " + strings.Join(shown, ", ")
}

// present leaves out the columns that are −1.
func present(columns ...int) []int {
	return slices.DeleteFunc(columns, func(column int) bool { return column < 0 })
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// widths are the fewest and the most cells that any of the rows has.
func widths(rows []table.Row) (least, most int) {
	for i, row := range rows {
		most = max(most, len(row.Cells))
		if i == 0 || len(row.Cells) < least {
			least = len(row.Cells)
		}
	}
	return least, most
}

// counts reads cells that are all counts, and is nil otherwise.
func counts(cells []string) []int64 {
	values := make([]int64, len(cells))
	for i, cell := range cells {
		var ok bool
		if values[i], ok = table.Count(cell); !ok {
			return nil
		}
	}
	return values
}
