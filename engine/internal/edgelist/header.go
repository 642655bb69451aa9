package edgelist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// longestPreamble is how many rows of title and header may come before the edges.
const longestPreamble = 10

// columns says where a row keeps what.
type columns struct {
	source, target int
	weight         int      // −1 when there is none
	header         []string // nil when the file has none
}

var (
	sourceName = regexp.MustCompile(`^((source|src|from|sender|tx|origin|start)(node|n)?(id)?|(node|vertex|id)(1|a))$`)
	targetName = regexp.MustCompile(`^((target|tgt|dst|dest|destination|to|receiver|rx|end)(node|n)?(id)?|(node|vertex|id)(2|b))$`)
	weightName = regexp.MustCompile(`^(w|value|prr|pdr|rssi|lqi|prob)$|weight|probability|quality|strength`)
)

// plainName reduces a column's name to its lower-case letters and digits.
func plainName(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// namedColumns reads cells as a header. Gephi's own names win over synonyms,
// because its files also have columns such as Start and End.
func namedColumns(cells []string) (columns, bool) {
	find := func(exact string, synonym *regexp.Regexp) int {
		if i := slices.IndexFunc(cells, func(c string) bool { return plainName(c) == exact }); i >= 0 {
			return i
		}
		return slices.IndexFunc(cells, func(c string) bool { return synonym.MatchString(plainName(c)) })
	}
	found := columns{find("source", sourceName), find("target", targetName), find("weight", weightName), slices.Clone(cells)}
	return found, found.source >= 0 && found.target >= 0
}

// findColumns decides from the first rows, and the comment above them, where
// the edges begin. It returns how many rows come before them.
func findColumns(sample []row, comment []string) (columns, int, error) {
	for i, r := range sample[:min(len(sample), longestPreamble)] {
		found, ok := namedColumns(r.cells)
		if !ok || found.recurs(r, sample) || isProse(r, sample[i+1:]) {
			continue
		}
		if edge := slices.IndexFunc(sample[:i], numericEnds); edge >= 0 {
			return found, 0, r.fail(fmt.Sprintf("a header, but line %d above it is already an edge", sample[edge].line))
		}
		for _, column := range []int{found.source, found.target, found.weight} {
			twin := func(c string) bool { return plainName(c) == plainName(r.cells[column]) }
			if column >= 0 && slices.ContainsFunc(r.cells[column+1:], twin) {
				return found, 0, r.fail("two columns are named " + quote(r.cells[column]))
			}
		}
		return found, i + 1, nil
	}
	if found, ok := namedColumns(comment); ok && len(comment) == len(sample[0].cells) {
		return found, 0, nil
	}
	return unnamedColumns(sample)
}

// isProse tells a title such as "Links from A to B" from a header, which is
// about as wide as the row under it.
func isProse(r row, below []row) bool {
	if len(below) == 0 {
		return false
	}
	_, headerFollows := namedColumns(below[0].cells)
	has := func(word string) bool { return slices.Contains(r.cells, word) }
	return headerFollows && !slices.Equal(r.cells, below[0].cells) ||
		has("from") && has("to") && len(r.cells) > len(below[0].cells)+1
}

// recurs reports whether a would-be header's names are nodes in other rows.
func (c columns) recurs(header row, sample []row) bool {
	return slices.ContainsFunc(sample, func(r row) bool {
		if slices.Equal(r.cells, header.cells) || len(r.cells) != len(header.cells) {
			return false
		}
		ends := []string{r.cells[c.source], r.cells[c.target]}
		return slices.Contains(ends, header.cells[c.source]) || slices.Contains(ends, header.cells[c.target])
	})
}

func numericEnds(r row) bool {
	return len(r.cells) >= 2 && isNumber(r.cells[0]) && isNumber(r.cells[1])
}

func numericThird(r row) bool { return len(r.cells) >= 3 && isNumber(r.cells[2]) }

// unnamedColumns passes over titles, and over a header with unknown names. Both
// give themselves away by having words where the rows below have numbers.
func unnamedColumns(sample []row) (columns, int, error) {
	found := columns{source: 0, target: 1, weight: 2}
	skip := 0
	for skip < len(sample)-1 && len(sample[skip].cells) == 1 && !isNumber(sample[skip].cells[0]) {
		skip++
	}
	all := func(rows []row, is func(row) bool) bool {
		return !slices.ContainsFunc(rows, func(r row) bool { return !is(r) })
	}
	for i := skip; i < min(len(sample)-1, longestPreamble); i++ {
		r, below := sample[i], sample[i+1:]
		if len(r.cells) < 2 {
			continue
		}
		if r.cells[0] == "" || isNumber(r.cells[0]) || isNumber(r.cells[1]) || numericThird(r) {
			break
		}
		if all(below, numericEnds) || len(r.cells) > 2 && all(below, numericThird) {
			if len(r.cells) > 2 && len(r.cells) == len(below[0].cells) {
				return guessedHeader(r, i+1)
			}
			return found, i + 1, nil
		}
	}
	if cells := sample[skip].cells; len(cells) >= 2 && plainName(cells[0]) == "id" && plainName(cells[1]) == "label" {
		return found, 0, sample[skip].fail(nodeTable)
	}
	return found, skip, checkHalfAHeader(sample[skip:])
}

// checkHalfAHeader catches a first row that names only one end of an edge.
func checkHalfAHeader(rows []row) error {
	for _, cell := range rows[0].cells {
		recurs := slices.ContainsFunc(rows[1:], func(r row) bool { return slices.Contains(r.cells, cell) })
		if name := plainName(cell); (name == "source" || name == "target") && len(rows) > 1 && !recurs {
			if _, whole := namedColumns(rows[0].cells); !whole {
				return rows[0].fail("this looks like a header, but it needs both a Source and a Target column")
			}
		}
	}
	return nil
}

const nodeTable = "this is a table of nodes; the network needs the table of edges, with Source and Target columns"

// guessedHeader takes the first two columns as the ends, unless the header
// says that they are something else.
func guessedHeader(r row, skip int) (columns, int, error) {
	found, _ := namedColumns(r.cells)
	first := plainName(r.cells[0])
	if first == "id" && plainName(r.cells[1]) == "label" {
		return found, 0, r.fail(nodeTable)
	}
	if slices.Contains([]string{"id", "index", "edge", "edgeid", "t", "time", "timestamp", "date"}, first) ||
		found.weight == 0 || found.weight == 1 {
		return found, 0, r.fail("cannot tell which columns are an edge's ends; name them Source and Target")
	}
	found.source, found.target = 0, 1
	return found, skip, nil
}

// ignored lists the header's columns that play no part.
func (c columns) ignored() []string {
	var names []string
	for i, name := range c.header {
		if i != c.source && i != c.target && i != c.weight && name != "" {
			names = append(names, quote(name))
		}
	}
	return names
}
