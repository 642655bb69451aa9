package edgelist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"
)

// The checks in this file catch text that would parse as edges but probably
// means something else.

var spreadsheetError = regexp.MustCompile(`^#(N/A|NAME\?|(DIV/0|REF|VALUE|NUM|NULL)!)$`)

// checkShape compares a row's width with the first row's.
func (p *parser) checkShape(r row) error {
	if p.separator == blanks && (r.cells[1] == "#" || r.cells[1] == "%") {
		return r.fail("an edge needs two nodes, but a comment follows the first")
	}
	if p.separator == blanks && slices.Contains([]string{"-", "--", "->", "<->"}, r.cells[1]) {
		return r.fail(quote(r.cells[1]) + " stands between the nodes; separate them with a space or a comma alone")
	}
	if p.header != nil {
		if len(r.cells) > len(p.header) && p.separator == ',' && p.weight == len(p.header)-1 && allWhole(r.cells[p.weight:]) {
			return r.fail("more cells than the header has; if the weight has a decimal comma, write it with a point")
		}
		if len(r.cells) > len(p.header) && len(r.cells) != len(p.first.cells) {
			return r.fail("more cells than the header has; quote a name that contains the separator")
		}
		return nil
	}
	if len(r.cells) == len(p.first.cells) {
		return nil
	}
	wide, narrow := r, p.first
	if len(wide.cells) < len(narrow.cells) {
		wide, narrow = narrow, wide
	}
	widths := fmt.Sprintf("%d columns, but line %d has %d", len(wide.cells), narrow.line, len(narrow.cells))
	switch {
	case len(wide.cells) > 3 && allWhole(wide.cells):
		return wide.fail(widths + "; if this is an adjacency list, write it as one edge a row")
	case p.separator == blanks && !numericEnds(wide) && !numericThird(wide) && !strings.HasPrefix(wide.cells[2], "{"):
		return wide.fail(widths + "; quote names that contain spaces, or start a title with #")
	}
	return nil
}

// noteHashRow remembers a comment that could be an edge from a node like #go.
func (p *parser) noteHashRow(line int, text string) {
	s := scanner{separator: p.separator}
	if len(p.hashRows) < sampleRows && s.split(text) == nil && len(s.cells) >= 2 && strings.Trim(s.cells[0], "#%") != "" {
		p.hashRows = append(p.hashRows, row{line, s.cells})
	}
}

func (p *parser) checkHashRows() error {
	for _, r := range p.hashRows {
		if spreadsheetError.MatchString(r.cells[0]) {
			return r.fail(quote(r.cells[0]) + " is a spreadsheet error where a node should be")
		}
		sameMark := func(label string) bool { return label[0] == r.cells[0][0] }
		if len(r.cells) == len(p.first.cells) && !slices.Equal(r.cells[1:], p.header[min(1, len(p.header)):]) &&
			slices.ContainsFunc(p.nodes.labels, sameMark) {
			return r.fail(quote(r.cells[0]) + " could be a comment or a node; quote the node, or put a space after the mark")
		}
	}
	return nil
}

// checkStrayLabels looks at the first and last rows, where a title or a total
// would stand.
func (p *parser) checkStrayLabels() error {
	const enoughRows = 5
	var words []int
	for node, label := range p.nodes.labels {
		if !isNumber(label) {
			if words = append(words, node); len(words) > 2 {
				break
			}
		}
	}
	if len(words) > 0 && len(words) <= 2 && p.rows >= enoughRows {
		for _, node := range words {
			line := p.nodes.firstLine[node]
			if p.nodes.uses[node] == 1 && (line == p.first.line && p.header == nil || line == p.lastLine) {
				return row{line: line}.fail(quote(p.nodes.labels[node]) + " stands once among numbered nodes; " +
					"if the line is a title or a total start it with #, and if it is an edge move it among the others")
			}
			p.warn(fmt.Sprintf("line %d: %s is read as a node, though nearly all others are numbers", line, quote(p.nodes.labels[node])))
		}
	}
	if p.header == nil && len(words) > 2 && p.rows >= enoughRows && !p.bipartite && p.nodes.uses[0] == 1 && p.nodes.uses[1] == 1 {
		p.warn(fmt.Sprintf("line %d is read as an edge, though no other row has its nodes; "+
			"if it is a header, name its columns Source and Target", p.first.line))
	}
	return nil
}

// warnOfLookalikes points out the first two labels that differ only in case,
// width or a final full stop. They stay separate nodes.
func (p *parser) warnOfLookalikes() {
	folded := map[string]int32{}
	for node, label := range p.nodes.labels {
		key := strings.ToLower(strings.TrimSuffix(width.Fold.String(label), "."))
		if key == label {
			continue
		}
		other, found := p.nodes.index[key]
		if !found {
			other, found = folded[key]
		}
		if found {
			p.warn(fmt.Sprintf("%s on line %d and %s on line %d are read as two nodes",
				quote(p.nodes.labels[other]), p.nodes.firstLine[other], quote(label), p.nodes.firstLine[node]))
			return
		}
		folded[key] = int32(node)
	}
}

// warnOfMissingValues only warns, since NA is also Namibia.
func (p *parser) warnOfMissingValues() {
	for _, label := range []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"} {
		if node, found := p.nodes.index[label]; found {
			p.warn(fmt.Sprintf("line %d: %s is read as a node, not as a missing value", p.nodes.firstLine[node], quote(label)))
		}
	}
}
