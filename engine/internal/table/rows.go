// Package table splits text into rows of cells, in the dialects that people
// have. It does not know what the cells mean.
package table

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Blanks stands for any run of white space as the separator.
const Blanks = ' '

// longestRecord bounds how many lines a quoted cell may span.
const longestRecord = 50

// tuplePair starts a row of NetworkX's for nodes such as (0, 1).
var tuplePair = regexp.MustCompile(`^\s*(\([^()]*,[^()]*\))[\s,;|]+(\([^()]*,[^()]*\))`)

// A Row is one record. Its cells are trimmed, with no empty ones at the end.
type Row struct {
	Line   int
	Cells  []string
	Quoted bool // some cell was
}

// Cell is empty beyond the row's ends.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// String quotes the row for a message.
func (r Row) String() string { return Quote(strings.Join(r.Cells, " ")) }

// Errorf makes an error that names a line.
func Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// Quote makes text from a file short and safe enough for a message.
func Quote(text string) string {
	const longest = 40
	if runes := []rune(text[:min(len(text), 4*longest+4)]); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return strconv.Quote(text)
}

// IsComment reports whether a trimmed line is a comment.
func IsComment(line string) bool { return line != "" && (line[0] == '#' || line[0] == '%') }

// A Scanner walks the rows of a text, passing over blank lines and comments.
type Scanner struct {
	Rest      string // what is left, with \n line ends
	Separator rune
	Comment   func(line int, text string) // may be nil

	row    Row
	line   int
	quoted *bufio.Reader // reused, since csv.NewReader would allocate one a row
}

func (s *Scanner) nextLine() string {
	var line string
	line, s.Rest, _ = strings.Cut(s.Rest, "\n")
	s.line++
	return line
}

// Next returns a row without cells at the end. The cells are valid until the
// next call.
func (s *Scanner) Next() (Row, error) {
	for s.Rest != "" {
		line := s.nextLine()
		if trimmed := strings.TrimSpace(line); IsComment(trimmed) {
			if s.Comment != nil {
				s.Comment(s.line, trimmed)
			}
			continue
		}
		s.row.Line = s.line
		err := s.split(line)
		for joined := 1; err != nil && s.Rest != "" && joined < longestRecord; joined++ {
			line += "\n" + s.nextLine()
			err = s.split(line)
		}
		if err != nil {
			return Row{}, Errorf(s.row.Line, "a quoted cell is not closed, or text follows its closing quote")
		}
		if len(s.row.Cells) > 0 {
			return s.row, nil
		}
	}
	return Row{}, nil
}

// Split returns the cells of one line, or nil if its quotes do not match.
func Split(line string, separator rune) []string {
	s := Scanner{Separator: separator}
	if s.split(line) != nil {
		return nil
	}
	return s.row.Cells
}

func (s *Scanner) split(line string) (err error) {
	separator := s.Separator
	if separator == '\t' && strings.Contains(line, " ") && numbersApart.MatchString(line) {
		separator = Blanks // hand-edited files mix spaces in with their tabs
	}
	cells, rest := s.row.Cells[:0], line
	if strings.HasPrefix(line, "(") {
		if pair := tuplePair.FindStringSubmatch(line); pair != nil {
			cells, rest = append(cells, pair[1], pair[2]), strings.TrimLeft(line[len(pair[0]):], " \t,;|")
		}
	}
	if separator == Blanks {
		cells = appendWords(cells, rest)
	} else {
		cells = appendSeparated(cells, rest, string(separator))
	}
	s.row.Quoted = false
	for _, cell := range cells {
		s.row.Quoted = s.row.Quoted || strings.HasPrefix(cell, `"`)
	}
	if s.row.Quoted {
		cells, err = s.splitQuoted(line, separator)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	s.row.Cells = cells
	return err
}

// After two cells, a comment ends a row, and NetworkX's {attributes} are one cell.
func appendWords(cells []string, line string) []string {
	for cell := range strings.FieldsSeq(line) {
		switch {
		case len(cells) >= 2 && IsComment(cell):
			return cells
		case len(cells) >= 2 && cell[0] == '{':
			return append(cells, line[strings.IndexByte(line, '{'):])
		}
		cells = append(cells, cell)
	}
	return cells
}

func appendSeparated(cells []string, line, separator string) []string {
	for more := true; more; {
		if len(cells) == 2 && strings.HasPrefix(line, "{'") && strings.HasSuffix(line, "}") {
			return append(cells, line)
		}
		var cell string
		cell, line, more = strings.Cut(line, separator)
		cells = append(cells, strings.TrimSpace(cell))
	}
	return cells
}

func (s *Scanner) splitQuoted(line string, separator rune) ([]string, error) {
	if separator == Blanks {
		line = strings.ReplaceAll(strings.TrimSpace(line), "\t", " ")
	}
	if s.quoted == nil {
		s.quoted = bufio.NewReader(nil)
	}
	read := func(lazy bool) ([]string, error) {
		s.quoted.Reset(strings.NewReader(strings.TrimRight(line, " ")))
		reader := csv.NewReader(s.quoted)
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, lazy, separator != '\t'
		return reader.Read()
	}
	cells, err := read(false)
	if errors.Is(err, csv.ErrBareQuote) {
		cells, err = read(true)
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, err
}
