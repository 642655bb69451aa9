package netfile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var konectBipartite = regexp.MustCompile(`(?i)^%\s*bip\b`)

// A linkTable reads a table with one link a row.
type linkTable struct {
	*sheet
	linkColumns
	nodes     interner
	bipartite bool

	last       table.Row   // without its cells
	wordWeight table.Row   // the first weight that is no number
	hashRows   []table.Row // comments that could be links
}

func (s *sheet) readLinks(columns linkColumns, isOther func(table.Row) bool) error {
	t := &linkTable{sheet: s, linkColumns: columns}
	t.bipartite = slices.ContainsFunc(s.preface(), func(c comment) bool { return konectBipartite.MatchString(c.text) })
	noted := false
	err := s.each(func(row table.Row) error {
		if t.source > 0 && t.target > 0 && isOther(row) {
			if s.OtherRows++; !noted {
				noted = true
				s.note("rows such as line %d, %v, are no links", row.Line, row)
			}
			return nil
		}
		return t.add(row)
	}, t.noteHashRow)
	if err != nil {
		return err
	}
	if len(s.Edges) == 0 {
		return errNoEdges
	}
	if err := t.checkLabels(); err != nil {
		return err
	}
	if t.bipartite {
		s.note(bipartiteNote)
	} else {
		s.addDeclaredNodes(&t.nodes)
	}
	s.Source, s.Labels = s.describe(t.source, t.target), t.nodes.labels
	if t.weightNamed {
		s.filterLinks(s.describe(t.weight), true)
	} else {
		s.filterByUnnamed(s.describe(t.weight), flag(t.source, t.target), flag(t.source, t.target, t.weight), len(s.Labels))
	}
	if s.Weight == "" {
		t.weight = -1
	}
	s.noteUnused(t.source, t.target, t.weight)
	return t.checkTwins(s.sortNodes(t.bipartite))
}

func (t *linkTable) add(row table.Row) error {
	source, target := row.Cell(t.source), row.Cell(t.target)
	if source == "" || target == "" || t.separator == table.Blanks && (target == "#" || target == "%") {
		return table.Errorf(row.Line, "an edge needs two nodes, but the row is %v", row)
	}
	if err := t.checkWidth(row); err != nil {
		return err
	}
	if t.last = (table.Row{Line: row.Line, Quoted: row.Quoted}); t.bipartite {
		source, target = leftSide+source, rightSide+target
	}
	edge := [2]int32{t.nodes.intern(source, row.Line), t.nodes.intern(target, row.Line)}
	weight := weightText(row.Cell(t.weight))
	if t.wordWeight.Cells == nil && weight != "" && math.IsNaN(parseWeight(weight)) {
		t.wordWeight = table.Row{Line: row.Line, Cells: []string{weight}}
	}
	err := cmp.Or(t.checkNodes(len(t.nodes.labels), row.Line), t.addLink(edge, weight, row.Line))
	// An unnamed column of words is just an extra column, but not one of both kinds.
	if t.wordWeight.Cells != nil && (t.weightNamed || t.weights != nil) {
		return table.Errorf(t.wordWeight.Line, "the weight %v is not a number; correct it or, if every row is a link, read them without weights: %s",
			t.wordWeight, flag(t.source, t.target))
	}
	return err
}

// checkWidth catches a row whose cells may have slipped out of their columns.
func (t *linkTable) checkWidth(row table.Row) error {
	first := t.rows[0]
	if t.header != nil {
		switch {
		case len(row.Cells) <= len(t.header):
		case t.separator == ',' && t.weight == len(t.header)-1 && counts(row.Cells[t.weight+1:]) != nil && table.IsCount(strings.TrimPrefix(row.Cells[t.weight], "-")):
			return table.Errorf(row.Line, "more cells than the header has; if the weight has a decimal comma, write it with a point")
		case len(row.Cells) != len(first.Cells):
			return table.Errorf(row.Line, "more cells than the header has; quote a name that contains the separator")
		}
		return nil
	}
	if len(row.Cells) == len(first.Cells) || t.Columns != nil {
		return nil
	}
	wide, narrow := row, first
	if len(wide.Cells) < len(narrow.Cells) {
		wide, narrow = narrow, wide
	}
	var advice string
	switch third := wide.Cell(2); {
	case t.source != 0 || t.target != 1:
		advice = "keep only the rows that are links, and name their ends with --columns A,B"
	case len(wide.Cells) > 3 && counts(wide.Cells) != nil:
		advice = "if this is an adjacency list or a METIS file, write it as one edge a row; if each row is one link, give --columns 1,2"
	case t.separator == table.Blanks && !all(wide.Cells[:2], table.IsNumber) && !table.IsNumber(third) && third[0] != '{':
		advice = "quote names that contain spaces, or start a title with #"
	default:
		return nil
	}
	return table.Errorf(wide.Line, "%d columns, but line %d has %d; %s", len(wide.Cells), narrow.Line, len(narrow.Cells), advice)
}

func (s *sheet) noteUnused(used ...int) {
	var unused []int
	_, width := widths(s.rows)
	for column := range max(width, len(s.header)) {
		if !slices.Contains(used, column) && len(unused) < widestProfile {
			unused = append(unused, column)
		}
	}
	if unused != nil {
		s.note("not used: %s", s.describe(unused...))
	}
}

// setAsideOtherRows handles a table whose rows start with a keyword for their
// kind, such as "gain 1 2 -70.5" for a link and "noise 1 -104.0 4.0" for a
// node. It takes the rows that are no links out of the sample, and returns the
// test for them: a keyword that no link has, and a measurement for a node.
func (s *sheet) setAsideOtherRows() func(table.Row) bool {
	const mostKeywords = 3
	linkWords := map[string]bool{}
	for _, row := range s.rows {
		if table.IsNumber(row.Cell(0)) || len(linkWords) > mostKeywords {
			return func(table.Row) bool { return false }
		}
		if table.IsCount(row.Cell(1)) && table.IsCount(row.Cell(2)) {
			linkWords[row.Cell(0)] = true
		}
	}
	isOther := func(row table.Row) bool {
		return len(linkWords) == 1 && !linkWords[row.Cell(0)] && table.IsCount(row.Cell(1)) && table.IsNumber(row.Cell(2)) && !table.IsCount(row.Cell(2))
	}
	links := slices.DeleteFunc(slices.Clone(s.rows), isOther)
	if len(links) < 3 || !all(links, func(row table.Row) bool { return linkWords[row.Cell(0)] }) {
		return func(table.Row) bool { return false }
	}
	s.rows, s.profiled = links, nil
	return isOther
}
