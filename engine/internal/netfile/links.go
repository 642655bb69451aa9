package netfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var (
	konectBipartite = regexp.MustCompile(`(?i)^%\s*bip\b`)
	// As KONECT and SNAP say it.
	undirectedComment = regexp.MustCompile(`(?i)^(%\s*sym|#\s*undirected graph)\b`)
	directedComment   = regexp.MustCompile(`(?i)^(%\s*asym|#\s*directed graph)\b`)
)

// A linkTable reads a table with one link a row.
type linkTable struct {
	*sheet
	linkColumns
	nodes     interner
	bipartite bool
	contacts  *timeReader // nil unless the times are read

	last     table.Row   // without its cells
	hashRows []table.Row // comments that could be links
}

func (s *sheet) readLinks(columns linkColumns, isOther func(table.Row) bool) error {
	t := &linkTable{sheet: s, linkColumns: columns, bipartite: s.prefaceHas(konectBipartite)}
	t.contacts = s.startTimes(columns.times)
	s.declared = s.findDeclaration()
	s.Edges = make([][2]int32, 0, s.total)
	if err := t.addRows(isOther); err != nil {
		return err
	}
	if err := t.checkLabels(); err != nil {
		return err
	}
	t.doubtShape()
	if t.bipartite {
		s.note(bipartiteNote)
	} else {
		s.addDeclaredNodes(&t.nodes)
	}
	s.Source, s.Labels = s.describe(min(t.source, t.target), max(t.source, t.target)), t.nodes.labels
	t.restoreFormulas()
	if t.contacts != nil {
		t.contacts.joinEvents()
	}
	if err := t.weighLinks(); err != nil {
		return err
	}
	used := []int{t.source, t.target}
	if s.Weights != "" {
		used = append(used, t.weight, t.backWeight)
	}
	if s.Replay {
		used = append(used, t.times.used()...)
	}
	s.noteUnused(used...)
	return t.checkTwins(s.sortNodes(t.bipartite))
}

func (t *linkTable) addRows(isOther func(table.Row) bool) error {
	noted := false
	err := t.each(func(row table.Row) error {
		if t.source == 0 || t.target == 0 || !isOther(row) {
			return t.add(row)
		}
		t.OtherRows++
		if !noted {
			noted = true
			t.note("rows such as line %d, %v, are no links", row.Line, row)
		}
		return nil
	}, t.noteHashRow)
	if err == nil && len(t.Edges) == 0 {
		return errNoEdges
	}
	return err
}

// restoreFormulas takes the apostrophes off the labels of a file as we write it,
// which has two named columns and no live formula.
func (t *linkTable) restoreFormulas() {
	if len(t.header) != 2 || t.separator != ',' || slices.ContainsFunc(t.Labels, table.IsFormula) {
		return
	}
	for node, label := range t.Labels {
		t.Labels[node] = table.Restore(label)
	}
}

func (t *linkTable) weighLinks() error {
	from := weighting{t.describe(t.weight), t.name(t.weight)}
	if t.backWeight >= 0 {
		from.source = t.describe(t.weight, t.backWeight)
	}
	if t.weightNamed {
		return t.useWeights(from, true)
	}
	keepFlag, dropFlag := flag(t.source, t.target), flag(t.source, t.target, t.weight)
	return t.useWeights(from, t.zerosAreNoLinks(from.source, keepFlag, dropFlag))
}

func (s *sheet) prefaceHas(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(s.preface(), func(c comment) bool { return pattern.MatchString(c.text) })
}

// findDeclaration reads the comments above a table, and Gephi's column Type.
func (s *sheet) findDeclaration() declaration {
	kind := findName(s.header, "type")
	allAre := func(word string) bool {
		return all(s.rows, func(row table.Row) bool { return strings.EqualFold(row.Cell(kind), word) })
	}
	switch {
	case s.prefaceHas(undirectedComment) || allAre("undirected"):
		return declaredUndirected
	case s.prefaceHas(directedComment) || allAre("directed"):
		return declaredDirected
	}
	return undeclared
}

func (t *linkTable) add(row table.Row) error {
	source, target := row.Cell(t.source), row.Cell(t.target)
	if source == "" || target == "" || t.separator == table.Blanks && (target == "#" || target == "%") {
		return table.Errorf(row.Line, "an edge needs two nodes, but the row is %v", row)
	}
	if err := t.checkWidth(row); err != nil {
		return err
	}
	t.last = table.Row{Line: row.Line, Quoted: row.Quoted}
	if t.bipartite {
		source, target = leftSide+source, rightSide+target
	}
	a, b := t.nodes.intern(source, row.Line), t.nodes.intern(target, row.Line)
	err := cmp.Or(t.checkNodes(len(t.nodes.labels), row.Line), t.addDirection(a, b, row, t.weight))
	if err != nil || t.backWeight < 0 {
		return err
	}
	return t.addDirection(b, a, row, t.backWeight)
}

func (t *linkTable) addDirection(from, to int32, row table.Row, weight int) error {
	err := t.addLink([2]int32{from, to}, weightText(row.Cell(weight)), row.Line)
	if err != nil || t.contacts == nil {
		return err
	}
	return t.contacts.addRow(row, t.times)
}

// checkWidth catches a row whose cells may have slipped out of their columns.
func (t *linkTable) checkWidth(row table.Row) error {
	first := t.rows[0]
	if t.header != nil {
		switch {
		case len(row.Cells) <= len(t.header):
		case t.splitsADecimal(row):
			return table.Errorf(row.Line,
				"more cells than the header has; if the weight has a decimal comma, write it with a point")
		case len(row.Cells) != len(first.Cells):
			return table.Errorf(row.Line, "more cells than the header has; quote a name that contains the separator")
		}
		return nil
	}
	if len(row.Cells) == len(first.Cells) || t.Columns != nil || t.events {
		return nil
	}
	wide, narrow := row, first
	if len(wide.Cells) < len(narrow.Cells) {
		wide, narrow = narrow, wide
	}
	var advice string
	third := wide.Cell(2)
	switch {
	case t.source != 0 || t.target != 1:
		advice = "keep only the rows that are links, and name their ends with --columns A,B"
	case len(wide.Cells) > 3 && counts(wide.Cells) != nil:
		advice = "if this is an adjacency list or a METIS file, write it as one edge a row; " +
			"if each row is one link, give --columns 1,2"
	case t.separator == table.Blanks && !all(wide.Cells[:2], table.IsNumber) &&
		!table.IsNumber(third) && third[0] != '{':
		advice = "quote names that contain spaces, or start a title with #"
	default:
		return nil
	}
	return table.Errorf(wide.Line, "%d columns, but line %d has %d; %s",
		len(wide.Cells), narrow.Line, len(narrow.Cells), advice)
}

// splitsADecimal recognises a last weight of 0,5 in a row that commas separate.
func (t *linkTable) splitsADecimal(row table.Row) bool {
	if t.separator != ',' || t.weight != len(t.header)-1 {
		return false
	}
	return table.IsCount(strings.TrimPrefix(row.Cells[t.weight], "-")) && counts(row.Cells[t.weight+1:]) != nil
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

// separateOtherRows handles a table whose rows have a keyword for their kind:
// the events of the ONE simulator, or "gain 1 2 -70.5" for a link among
// "noise 1 -104.0 4.0" for a node. It takes the rows that are no links out of
// the sample, and returns the test for them.
func (s *sheet) separateOtherRows() func(table.Row) bool {
	isOther := isMessageEvent
	s.events = slices.ContainsFunc(s.rows, isConnEvent)
	if !s.events {
		isOther = s.nodeRowTest()
	}
	if isOther == nil {
		return func(table.Row) bool { return false }
	}
	s.rows, s.profiled = slices.DeleteFunc(s.rows, isOther), nil
	return isOther
}

// nodeRowTest looks for a keyword that no link has, and a measurement for a node.
// It is nil if the table is not of that kind.
func (s *sheet) nodeRowTest() func(table.Row) bool {
	linkWord := ""
	for _, row := range s.rows {
		isLink := table.IsCount(row.Cell(1)) && table.IsCount(row.Cell(2))
		if table.IsNumber(row.Cell(0)) || isLink && linkWord != "" && row.Cell(0) != linkWord {
			return nil
		}
		if isLink {
			linkWord = row.Cell(0)
		}
	}
	isNodeRow := func(row table.Row) bool {
		measured := table.IsNumber(row.Cell(2)) && !table.IsCount(row.Cell(2))
		return row.Cell(0) != linkWord && table.IsCount(row.Cell(1)) && measured
	}
	links := slices.DeleteFunc(slices.Clone(s.rows), isNodeRow)
	if linkWord == "" || len(links) < 3 || !all(links, func(row table.Row) bool { return row.Cell(0) == linkWord }) {
		return nil
	}
	return isNodeRow
}
