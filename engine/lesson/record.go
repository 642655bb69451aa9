package lesson

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/table"
	"shufflescope/engine/internal/textfile"
)

// A Question names a step that asks.
type Question struct {
	Lesson string // its Name
	Step   int    // counted from 1
}

// A Guess is a student's first answer to a question, and a row of a record.
type Guess struct {
	Question
	Choice string // in words
	Right  bool
	Seed   uint64
	Time   time.Time
}

// recordColumns are a stored format: later releases may only add to them.
var recordColumns = []string{"lesson", "step", "guess", "right", "seed", "time"}

const largestRecord = 16 << 20

// ReadRecord tells, for each question in a student's CSV file, whether the first guess
// was right. A file that is missing or empty has no guesses yet.
//
// A spreadsheet may have changed the file's encoding, its separator and its order of
// columns, and added rows above the header or columns of its own.
func ReadRecord(path string) (right map[Question]bool, err error) {
	r, err := readRecord(path)
	return r.right, err
}

// ExtendRecord returns the text of a record with a row for the guess, for the caller to
// write in its place. A question that has its row already gets no second one.
func ExtendRecord(path string, guess Guess) ([]byte, error) {
	r, err := readRecord(path)
	if err != nil {
		return nil, err
	}
	text := bytes.NewBufferString(strings.TrimRight(r.text, "\n") + "\n")
	if _, guessed := r.right[guess.Question]; guessed {
		return text.Bytes(), nil
	}
	cells := guess.cells()
	row := make([]string, len(r.header))
	for i, name := range r.header {
		row[i] = table.Defuse(cells[name])
	}
	out := csv.NewWriter(text)
	out.Comma = r.separator
	err = out.WriteAll([][]string{row})
	return text.Bytes(), err
}

// cells has 1 or 0 for right, which a spreadsheet can sum and does not translate.
func (g Guess) cells() map[string]string {
	right := "0"
	if g.Right {
		right = "1"
	}
	return map[string]string{
		"lesson": strings.TrimSpace(g.Lesson), "step": strconv.Itoa(g.Step), "guess": strings.TrimSpace(g.Choice),
		"right": right, "seed": strconv.FormatUint(g.Seed, 10), "time": g.Time.Format(time.RFC3339),
	}
}

// A record keeps its text, so that whatever was added to it by hand stays.
type record struct {
	text      string
	separator rune
	header    []string // in lower case
	right     map[Question]bool
}

func readRecord(path string) (record, error) {
	text, err := recordText(path)
	if err != nil {
		return record{}, err
	}
	r := record{text: text, right: map[Question]bool{}}
	rows, err := r.findHeader()
	if err != nil {
		return record{}, err
	}
	for {
		cells, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return r, nil
		} else if err != nil {
			return record{}, err
		}
		if err := r.take(cells); err != nil {
			line, _ := rows.FieldPos(0)
			return record{}, table.Errorf(line, "%v", err)
		}
	}
}

// recordText is a bare header if nothing is recorded yet.
func recordText(path string) (string, error) {
	header := strings.Join(recordColumns, ",")
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return header, nil
	case err == nil && !info.Mode().IsRegular():
		return "", errors.New("a record must be an ordinary file")
	case err == nil && info.Size() > largestRecord:
		return "", errors.New("this is too large to be a record of guesses")
	}
	data, err := os.ReadFile(path) // not unpacked, as it could not be written back that way
	if err != nil {
		return "", errors.Unwrap(err)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return "", fmt.Errorf("this is not a record of guesses: %w", err)
	}
	if strings.TrimSpace(text.Content) == "" {
		return header, nil
	}
	return text.Content, text.CheckCodePage(text.Content, 1)
}

// findHeader returns a reader of the rows below it.
func (r *record) findHeader() (*csv.Reader, error) {
	lacking := func(name string) bool { return !slices.Contains(r.header, name) }
	for _, separator := range ",;\t|" {
		rows := csv.NewReader(strings.NewReader(r.text))
		rows.Comma, rows.FieldsPerRecord, rows.TrimLeadingSpace = separator, -1, separator != '\t'
		for range table.LongestPreamble {
			r.header, _ = rows.Read() // a title need not be valid CSV
			for i, name := range r.header {
				r.header[i] = strings.ToLower(strings.TrimSpace(name))
			}
			if !slices.ContainsFunc(recordColumns, lacking) {
				r.separator = separator
				return rows, nil
			}
		}
	}
	return nil, errors.New("this is not a record of guesses, which has the columns " + strings.Join(recordColumns, ","))
}

// take reads a row. One with neither a guess nor a time, such as a total, is not ours.
func (r *record) take(cells []string) error {
	cell := func(name string) string {
		return strings.TrimSpace(table.Row{Cells: cells}.Cell(slices.Index(r.header, name)))
	}
	isHeader := strings.EqualFold(cell("step"), "step") // of files that were joined
	if isHeader || cell("guess") == "" && cell("time") == "" {
		return nil
	}
	step, _ := table.Number(cell("step"))
	if step < 1 || step > math.MaxInt32 || step != math.Trunc(step) {
		return fmt.Errorf("step is %s; it must be a whole number from 1", table.Quote(cell("step")))
	}
	right, isNumber := table.Number(cell("right"))
	if !isNumber || right != 0 && right != 1 {
		return fmt.Errorf("right is %s; it must be 1 or 0", table.Quote(cell("right")))
	}
	question := Question{norm.NFC.String(table.Restore(cell("lesson"))), int(step)}
	if _, guessed := r.right[question]; !guessed {
		r.right[question] = right == 1
	}
	return nil
}
