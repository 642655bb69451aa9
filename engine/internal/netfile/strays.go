package netfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"shufflescope/engine/internal/table"
)

// The checks in this file look at the labels of a table of links, for any that
// were probably not meant as nodes, or not as two nodes.

var spreadsheetError = regexp.MustCompile(`^#(N/A|NAME\?|(DIV/0|REF|VALUE|NUM|NULL)!)$`)

// enoughRows is how many links it takes for a label to stand out.
const enoughRows = 5

func (t *linkTable) checkLabels() error {
	if err := t.checkHashRows(); err != nil {
		return err
	}
	if err := t.checkStrayWords(); err != nil {
		return err
	}
	t.warnOfStrayNumbers()
	t.warnOfUnknownHeader()
	t.warnOfLookalikes()
	for _, label := range missingValues { // only a warning, since NA is also Namibia
		if node, found := t.nodes.index[label]; found {
			t.warn("line %d: %s is read as a node, not as a missing value", t.nodes.firstLine[node], table.Quote(label))
		}
	}
	return nil
}

// noteHashRow remembers a comment that could be an edge from a node like #go.
func (t *linkTable) noteHashRow(line int, text string) {
	const most = 200
	if len(t.hashRows) < most {
		if cells := table.Split(text, t.separator); len(cells) >= 2 && strings.Trim(cells[0], "#%") != "" {
			t.hashRows = append(t.hashRows, table.Row{Line: line, Cells: cells})
		}
	}
}

func (t *linkTable) checkHashRows() error {
	marked := map[byte]bool{}
	for _, label := range t.nodes.labels {
		if table.IsComment(label) {
			marked[label[0]] = true
		}
	}
	for _, row := range t.hashRows {
		first := table.Quote(row.Cells[0])
		if spreadsheetError.MatchString(row.Cells[0]) {
			return table.Errorf(row.Line, "%s is a spreadsheet error where a node should be", first)
		}
		isHeader := slices.Equal(row.Cells[1:], t.header[min(1, len(t.header)):])
		if len(row.Cells) == len(t.rows[0].Cells) && !isHeader && marked[row.Cells[0][0]] {
			return table.Errorf(row.Line,
				"%s could be a comment or a node; quote the node, or put a space after the mark", first)
		}
	}
	return nil
}

// oddOnes lists the labels that fail a test, or is nil if more than most do.
func (t *linkTable) oddOnes(most int, usual func(string) bool) (nodes []int) {
	for node, label := range t.nodes.labels {
		if !usual(label) {
			nodes = append(nodes, node)
			if len(nodes) > most {
				return nil
			}
		}
	}
	return nodes
}

// checkStrayWords finds a word or two among numbers. In the first or last row
// that is a title or a total.
func (t *linkTable) checkStrayWords() error {
	if len(t.Edges) < enoughRows || len(t.nodes.labels) < 4 {
		return nil
	}
	for _, node := range t.oddOnes(2, table.IsNumber) {
		line, label := int(t.nodes.firstLine[node]), table.Quote(t.nodes.labels[node])
		if t.nodes.uses[node] == 1 && t.Columns == nil &&
			(line == t.rows[0].Line && t.header == nil || line == t.last.Line && !t.last.Quoted) {
			return table.Errorf(line, "%s stands once among numbered nodes; "+
				"if the line is a title or a total start it with #, "+
				"and if it is an edge move it among the others", label)
		}
		t.warn("line %d: %s is read as a node, though nearly all others are numbers", line, label)
	}
	return nil
}

// warnOfStrayNumbers finds measurements among numbered nodes, as when rows of
// another kind follow the links.
func (t *linkTable) warnOfStrayNumbers() {
	odd := t.oddOnes(len(t.nodes.labels)*2/3, func(label string) bool {
		value, isNumber := table.Number(label)
		return !isNumber || value >= 0 && value == math.Trunc(value)
	})
	if odd != nil && len(t.Edges) >= enoughRows && slices.ContainsFunc(t.nodes.labels, table.IsCount) {
		t.warn("line %d: %s is read as a node, though others are numbered 0, 1, 2 and so on; "+
			"remove rows that are no links, or pick other columns with --columns A,B",
			t.nodes.firstLine[odd[0]], table.Quote(t.nodes.labels[odd[0]]))
	}
}

// warnOfUnknownHeader doubts a first row that is unlike the others.
func (t *linkTable) warnOfUnknownHeader() {
	if t.header != nil || t.skipped > 0 || t.Columns != nil || t.bipartite || len(t.Edges) < 4 {
		return
	}
	first, edge := t.rows[0], t.Edges[0]
	source, target := first.Cell(t.source), first.Cell(t.target)
	alone := t.nodes.uses[edge[0]] == 1 && t.nodes.uses[edge[1]] == 1 ||
		edge[0] == edge[1] && t.nodes.uses[edge[0]] == 2
	words := !table.IsNumber(source) && !table.IsNumber(target)
	switch {
	case countsColumns(first) && len(t.Edges) >= enoughRows && t.separator != table.Blanks &&
		(alone || t.pandasRowStandsOut()):
	case alone && words &&
		(bestPairing(first.Cells) >= weakNames || !recurs(first, []int{t.source, t.target}, t.rows, sameForm)):
	default:
		return
	}
	t.warn("line %d, %v, is read as a link, but may be a header; settle it with --columns %s if it is, or %s if not",
		first.Line, first, table.Quote(source+","+target), flag(t.source, t.target))
}

// pandasRowStandsOut looks for signs that a first row of 0,1 names the columns,
// although 0 or 1 is a node too.
func (t *linkTable) pandasRowStandsOut() bool {
	below := t.rows[1:]
	hasWholeThird := func(row table.Row) bool { return table.IsCount(row.Cell(2)) }
	if len(t.rows[0].Cells) > 2 && !slices.ContainsFunc(below, hasWholeThird) {
		return true // among weights such as 0.5 or 3.0, a bare 2 is a name
	}
	// Node 0 is seldom a leaf of a dense network, and a shuffled list seldom starts so.
	next := counts([]string{below[0].Cell(0), below[0].Cell(1)})
	leaf := t.nodes.uses[t.Edges[0][0]] == 1 && 2*len(t.Edges) >= 3*len(t.nodes.labels)
	return len(t.Edges) >= 10 && (leaf || next != nil && slices.Min(next) > 3)
}

// warnOfLookalikes points out the first two labels that differ only in case,
// width or a final full stop. They stay separate nodes.
func (t *linkTable) warnOfLookalikes() {
	folded := map[string]int32{}
	for node, label := range t.nodes.labels {
		key := strings.ToLower(strings.TrimSuffix(width.Fold.String(label), "."))
		if key == label {
			continue
		}
		other, found := t.nodes.index[key]
		if !found {
			other, found = folded[key]
		}
		if found {
			t.warnOfTwoNodes(other, int32(node))
			return
		}
		folded[key] = int32(node)
	}
}

func (t *linkTable) warnOfTwoNodes(a, b int32) {
	labels, lines := t.nodes.labels, t.nodes.firstLine
	t.warn("%s on line %d and %s on line %d are read as two nodes",
		table.Quote(labels[a]), lines[a], table.Quote(labels[b]), lines[b])
}

// checkTwins refuses 1 beside 01, unless the user has named the columns.
func (t *linkTable) checkTwins(twins []int32) error {
	if twins == nil {
		return nil
	}
	earlier, later := twins[0], twins[1]
	if t.Columns != nil {
		t.warnOfTwoNodes(earlier, later)
		return nil
	}
	labels, lines := t.nodes.labels, t.nodes.firstLine
	return table.Errorf(int(lines[later]),
		"%s and %s on line %d may or may not be one node; write each number in one way, or keep them apart with %s",
		table.Quote(labels[later]), table.Quote(labels[earlier]), lines[earlier], flag(t.source, t.target))
}
