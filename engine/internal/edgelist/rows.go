package edgelist

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// blanks stands for any run of white space as the separator.
const blanks = ' '

// longestRecord bounds how many lines a quoted cell may span.
const longestRecord = 50

// A row is one record. Its cells are trimmed, with no empty ones at the end.
type row struct {
	line  int
	cells []string
}

// fail makes an error that names the row's line.
func (r row) fail(cause string) error {
	return fmt.Errorf("line %d: %s", r.line, cause)
}

// quote makes text from the file short and safe enough for a message.
func quote(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:40]) + "..."
	}
	return strconv.Quote(text)
}

// A scanner walks the rows of a text, passing over blank lines and comments.
type scanner struct {
	rest      string
	line      int
	separator rune
	comment   func(line int, text string)

	cells  []string
	quoted *bufio.Reader // reused, since csv.NewReader would allocate one a row
}

func isComment(line string) bool { return line != "" && (line[0] == '#' || line[0] == '%') }

func (s *scanner) nextLine() string {
	var line string
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
	return line
}

// next returns a row without cells at the end. The cells are valid until the
// next call.
func (s *scanner) next() (row, error) {
	for s.rest != "" {
		line := s.nextLine()
		if trimmed := strings.TrimSpace(line); isComment(trimmed) {
			if s.comment != nil {
				s.comment(s.line, trimmed)
			}
			continue
		}
		r := row{line: s.line}
		err := s.split(line)
		for joined := 1; err != nil && s.rest != "" && joined < longestRecord; joined++ {
			line += "\n" + s.nextLine()
			err = s.split(line)
		}
		if err != nil {
			return r, r.fail("a quoted cell is not closed, or text follows its closing quote")
		}
		if len(s.cells) > 0 {
			r.cells = s.cells
			return r, nil
		}
	}
	return row{}, nil
}

// split fills s.cells from one record.
func (s *scanner) split(line string) error {
	separator := s.separator
	if separator == '\t' && strings.Contains(line, " ") && numbersApart.MatchString(line) {
		separator = blanks // hand-edited files mix spaces in with their tabs
	}
	s.cells = s.cells[:0]
	if separator == blanks {
		for cell := range strings.FieldsSeq(line) {
			if len(s.cells) >= 2 && (cell[0] == '#' || cell[0] == '%') {
				break // a comment after the edge
			}
			if len(s.cells) >= 2 && cell[0] == '{' {
				s.cells = append(s.cells, line[strings.IndexByte(line, '{'):]) // NetworkX attributes
				break
			}
			s.cells = append(s.cells, cell)
		}
	} else {
		for cell := range strings.SplitSeq(line, string(separator)) {
			s.cells = append(s.cells, strings.TrimSpace(cell))
		}
	}
	for _, cell := range s.cells {
		if strings.HasPrefix(cell, `"`) {
			if err := s.splitQuoted(line, separator); err != nil {
				return err
			}
			break
		}
	}
	for len(s.cells) > 0 && s.cells[len(s.cells)-1] == "" {
		s.cells = s.cells[:len(s.cells)-1]
	}
	return nil
}

func (s *scanner) splitQuoted(line string, separator rune) error {
	if separator == blanks {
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
	s.cells = s.cells[:0]
	for _, cell := range cells {
		s.cells = append(s.cells, strings.TrimSpace(cell))
	}
	return err
}
