package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/widget"
)

const (
	tableWidth = 100
	gutter     = 2
	pageRows   = 10_000
)

// A Layout says how rows become a table for people. The settings that vary come first.
type Layout struct {
	Results []TableColumn // if nil, every result under its own name
	Varied  []string      // settings to show even if the rows have only one value
	// Paged lays out each 10,000 rows by themselves, so that they are never all in memory.
	// Varied must then name every setting that varies.
	Paged bool
}

// A TableColumn shows one cell of each row, or two as an interval.
type TableColumn struct {
	heading    string
	cells      []string
	format     func(float64) string // if nil, a number is shown as it is
	spare      bool                 // it goes if the table is too wide
	unlessZero bool                 // it goes if every row has 0
}

func plainColumn(heading, cell string, format func(float64) string) TableColumn {
	return TableColumn{heading: heading, cells: []string{cell}, format: format}
}

func intervalColumn(heading, low, high string, format func(float64) string) TableColumn {
	return TableColumn{heading: heading, cells: []string{low, high}, format: format, spare: true}
}

// rounded keeps four digits, and all of those before the point.
func rounded(value float64) string {
	if math.Abs(value) >= 1000 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', 4, 64)
}

// percent has one decimal, or two digits if that is more. It says 100% only for all.
func percent(share float64) string {
	switch {
	case share > 0 && share < 1e-6:
		return "<0.0001%"
	case share < 0.01 || share > 0.999:
		return widget.Percent(share)
	}
	return strconv.FormatFloat(100*share, 'f', 1, 64) + "%"
}

func (r Row) cell(name string) Cell {
	return r[len(r.UpTo(name))-1]
}

func (c TableColumn) text(row Row) string {
	var parts []string
	for _, name := range c.cells {
		cell := row.cell(name)
		text := cmp.Or(safetext.Line(cell.text), cell.missing, "-")
		if value, err := strconv.ParseFloat(cell.text, 64); err == nil && cell.isNumber && c.format != nil {
			text = c.format(value)
		}
		if name == "engine" {
			text = EngineName(engine.Kind(text))
		}
		parts = append(parts, text)
	}
	return strings.Join(slices.Compact(parts), " to ")
}

func (l Layout) columns(header Row, rows []Row) []TableColumn {
	var settings, results []TableColumn
	for i, cell := range header {
		varies := func(r Row) bool { return r[i].text != rows[0][i].text }
		if !cell.isSetting {
			results = append(results, plainColumn(cell.name, cell.name, rounded))
		} else if slices.Contains(l.Varied, cell.name) || slices.ContainsFunc(rows, varies) {
			settings = append(settings, plainColumn(cell.name, cell.name, nil))
		}
	}
	if l.Results != nil {
		results = l.Results
	}
	return slices.DeleteFunc(append(settings, results...), func(c TableColumn) bool {
		return c.unlessZero && !slices.ContainsFunc(rows, func(r Row) bool { return r.cell(c.cells[0]).text != "0" })
	})
}

// lines are the table. If it is too wide it gives up spare columns, from the right, and says so.
func (l Layout) lines(header Row, rows []Row) []string {
	columns := l.columns(header, rows)
	texts, widths, total := make([][]string, len(columns)), make([]int, len(columns)), 0
	for i, column := range columns {
		texts[i] = []string{column.heading}
		for _, row := range rows {
			texts[i] = append(texts[i], column.text(row))
		}
		for _, text := range texts[i] {
			widths[i] = max(widths[i], gutter+ansi.StringWidth(text))
		}
		total += widths[i]
	}
	lines := make([]string, 1+len(rows))
	for i, column := range slices.Backward(columns) {
		if total > tableWidth && column.spare {
			total -= widths[i]
			lines = append(lines[:1+len(rows)], "", "Some columns did not fit; CSV and JSON have them all.")
			continue
		}
		for j, text := range texts[i] {
			lines[j] = strings.Repeat(" ", widths[i]-ansi.StringWidth(text)) + text + lines[j]
		}
	}
	return lines
}

// wrapped breaks a sentence to the table's width, and indents what runs on. It breaks
// only at spaces, which keeps a flag or a name with a hyphen whole.
func wrapped(sentence, indent string) string {
	var lines []string
	for word := range strings.SplitSeq(safetext.Line(sentence), " ") {
		last := len(lines) - 1
		switch {
		case lines == nil:
			lines = []string{word}
		case ansi.StringWidth(lines[last]+" "+word) <= tableWidth:
			lines[last] += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n")
}
