package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"shufflescope/ui/internal/draw/safetext"
)

// The formats.
const (
	CSV   = "csv"
	JSON  = "json"
	Table = "table"
)

// A Writer streams rows. Whenever it is closed, the output is valid.
type Writer struct {
	out    *bufio.Writer // keeps the first error, for Flush
	csv    *csv.Writer
	format string
	header Row
	rows   int
	shown  []string
	paged  bool
	held   []Row // a table needs all its rows to lay them out
}

// NewWriter starts output whose rows are named like the example. JSON and
// tables also give the command that repeats it.
func NewWriter(out io.Writer, format, command string, example Row) *Writer {
	w := &Writer{out: bufio.NewWriter(out), format: format, header: example}
	switch format {
	case CSV:
		w.csv = csv.NewWriter(w.out)
		_ = w.csv.Write(example.each(func(c Cell) string { return c.name }))
	case JSON:
		w.print(`{"command": `, quote(command), `, "rows": [`)
	default:
		w.print(command, "\n\n")
	}
	return w
}

// Show makes a table include the named settings whether or not they vary.
func (w *Writer) Show(names ...string) { w.shown = names }

// Page makes a table come in pages, each laid out by itself, so that its rows are
// never all in memory. Any setting that varies must be given to Show.
func (w *Writer) Page() { w.paged = true }

const pageRows = 10_000

func (w *Writer) print(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part)
	}
}

func (r Row) each(text func(Cell) string) []string {
	texts := make([]string, len(r))
	for i, cell := range r {
		texts[i] = text(cell)
	}
	return texts
}

// Write adds a row. An error shows in Flush or Close.
func (w *Writer) Write(row Row) {
	w.rows++
	switch w.format {
	case CSV:
		_ = w.csv.Write(row.each(func(c Cell) string {
			if c.isNumber {
				return c.text
			}
			return safetext.Cell(c.text)
		}))
	case JSON:
		if w.rows > 1 {
			w.print(",")
		}
		w.print("\n  ", row.object())
	default:
		if w.paged && len(w.held) == pageRows {
			w.printTable()
			w.print("\n")
			w.held = w.held[:0]
		}
		w.held = append(w.held, row)
	}
}

// Flush passes on the rows so far, so that a reader sees them as they come.
func (w *Writer) Flush() error { return w.out.Flush() }

// Close ends the output. Findings are sentences about the rows; CSV has no place
// for them.
func (w *Writer) Close(findings ...string) error {
	switch w.format {
	case JSON:
		w.print("\n]")
		if findings != nil {
			quoted := make([]string, len(findings))
			for i, finding := range findings {
				quoted[i] = quote(finding)
			}
			w.print(`, "findings": [`, "\n  ", strings.Join(quoted, ",\n  "), "\n]")
		}
		w.print("}\n")
	case Table:
		w.printTable()
		if findings != nil {
			w.print("\n")
		}
		for _, finding := range findings {
			w.print(safetext.Line(finding), "\n")
		}
	}
	return w.Flush()
}

// printTable leads with the settings that vary, and leaves out the others. Results
// that are marked for a second table follow in one, with the same settings.
func (w *Writer) printTable() {
	var settings []int
	results := map[tablePart][]int{}
	for i, cell := range w.header {
		if !cell.isSetting {
			results[cell.table] = append(results[cell.table], i)
		} else if slices.Contains(w.shown, cell.name) || slices.ContainsFunc(w.held, func(r Row) bool { return r[i].text != w.held[0][i].text }) {
			settings = append(settings, i)
		}
	}
	w.printColumns(slices.Concat(settings, results[firstTable]))
	if results[secondTable] != nil {
		w.print("\n")
		w.printColumns(slices.Concat(settings, results[secondTable]))
	}
}

func (w *Writer) printColumns(columns []int) {
	table := tabwriter.NewWriter(w.out, 0, 0, 2, ' ', tabwriter.AlignRight)
	line := func(texts []string) {
		for _, i := range columns {
			_, _ = io.WriteString(table, texts[i]+"\t")
		}
		_, _ = io.WriteString(table, "\n")
	}
	line(w.header.each(func(c Cell) string { return c.name }))
	for _, row := range w.held {
		line(row.each(func(c Cell) string {
			if value, err := strconv.ParseFloat(c.text, 64); err == nil && c.isNumber && !c.isSetting && strings.Contains(c.text, ".") {
				return strconv.FormatFloat(value, 'g', max(4, strings.Index(c.text, ".")), 64)
			}
			return cmp.Or(safetext.Line(c.text), c.missing, "-")
		}))
	}
	_ = table.Flush()
}

// EncodeCSV is a whole CSV file, of at least one row.
func EncodeCSV(rows []Row) []byte {
	var text bytes.Buffer
	w := NewWriter(&text, CSV, "", rows[0])
	for _, row := range rows {
		w.Write(row)
	}
	_ = w.Close() // a buffer cannot fail
	return text.Bytes()
}
