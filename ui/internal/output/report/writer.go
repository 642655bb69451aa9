package report

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"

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
	Layout  Layout // of a table
	Caption string // what a table shows, to be set before Close

	out             *bufio.Writer // keeps the first error, for Flush
	csv             *csv.Writer
	format, command string
	header          Row
	rows            int
	held            []Row // a table needs all its rows to lay them out
}

// NewWriter starts output whose rows are named like the example. JSON and
// tables also give the command that repeats it.
func NewWriter(out io.Writer, format, command string, example Row) *Writer {
	w := &Writer{out: bufio.NewWriter(out), format: format, command: command, header: example}
	switch format {
	case CSV:
		w.csv = csv.NewWriter(w.out)
		_ = w.csv.Write(example.each(func(c Cell) string { return c.name }))
	case JSON:
		w.print(`{"command": `, quote(command), `, "rows": [`)
	}
	return w
}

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
		if w.Layout.Paged && len(w.held) == pageRows {
			w.print(strings.Join(w.Layout.lines(w.header, w.held), "\n"), "\n\n")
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
		w.closeTable(findings)
	}
	return w.Flush()
}

// closeTable leads with the findings, unless pages have gone before them.
func (w *Writer) closeTable(findings []string) {
	var sentences []string
	for _, finding := range findings {
		sentences = append(sentences, wrapped(finding, "  "))
	}
	lead, table := strings.Join(sentences, "\n"), strings.Join(w.Layout.lines(w.header, w.held), "\n")
	parts := []string{lead, wrapped(w.Caption, "  "), table, w.command}
	if len(w.held) < w.rows {
		parts[0], parts[2] = table, lead
	}
	w.print(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n"), "\n")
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
