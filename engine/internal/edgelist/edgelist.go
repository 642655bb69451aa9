// Package edgelist reads a network from the text of an edge list, in the
// dialects that people have. What it cannot read for certain is an error.
package edgelist

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A List is what a file says, before duplicates and self-loops are dropped.
type List struct {
	Labels     []string   // by number if all are numbers, and else alphabetical
	Edges      [][2]int32 // indices into Labels
	ZeroWeight int        // rows dropped for a weight of 0
	Weak       int        // rows dropped for a weight under the minimum
	Notes      []string   // how the file was understood
	Warnings   []string   // what was read in one way, but may have been meant in another
}

// Options steer Parse.
type Options struct {
	MinWeight          float64 // 0 keeps every link with a weight other than 0
	MatrixMarket       bool    // the file's name says so, whether or not it has the banner
	MaxNodes, MaxEdges int
	// Proceed, if set, hears now and then what share of the text is read. Its
	// error ends the parse.
	Proceed func(done float64) error
}

var (
	matrixBanner = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\b`)
	konectBip    = regexp.MustCompile(`(?i)^%\s*bip\b`)
)

type parser struct {
	Options
	scanner
	columns
	nodes interner
	list  List

	bipartite  bool
	matrix     *matrixSize
	rows       int
	sample     []row // the first edges
	first      row   // the first edge
	lastLine   int   // of the last edge
	weighted   bool  // some row had a weight
	unweighted row   // the first row whose third column is a word
	hashRows   []row
}

// Parse reads text with \n line ends.
func Parse(text string, options Options) (*List, error) {
	if err := checkSize(text, options.MaxEdges); err != nil {
		return nil, err
	}
	separator, err := findSeparator(text)
	if err != nil {
		return nil, err
	}
	p := &parser{Options: options, scanner: scanner{rest: text, separator: separator}, nodes: newInterner()}
	skip, err := p.readPreamble()
	if err != nil {
		return nil, err
	}
	p.comment = p.noteHashRow
	for {
		r, err := p.next()
		switch {
		case err != nil:
			return nil, err
		case r.cells == nil:
			return p.finish()
		case skip > 0:
			skip--
		case p.header != nil && slices.Equal(r.cells, p.header): // files joined end to end
		default:
			if err := cmp.Or(p.addRow(r), p.proceed(len(text))); err != nil {
				return nil, err
			}
		}
	}
}

func (p *parser) proceed(size int) error {
	const every = 4096 // rows
	if p.Proceed == nil || p.rows%every != 0 {
		return nil
	}
	return p.Proceed(1 - float64(len(p.rest))/float64(size))
}

// checkSize refuses too much before any of it is parsed.
func checkSize(text string, maxEdges int) error {
	const longestLine = 1 << 20
	number, rows := 0, 0
	for line := range strings.Lines(text) {
		if number++; len(line) > longestLine {
			return row{line: number}.fail("the line is over the limit of 1 MiB; an edge list has one edge a line")
		}
		if line != "\n" && !isComment(line) {
			rows++
		}
		if rows > maxEdges+longestPreamble {
			return row{line: number}.fail(fmt.Sprintf("more rows than the limit of %d edges", maxEdges))
		}
	}
	return nil
}

var errNoEdges = errors.New("the file has no edges (lines that start with # or % are comments)")

// readPreamble looks ahead to settle the dialect, and returns the number of
// rows that are not edges.
func (p *parser) readPreamble() (skip int, err error) {
	var sample []row
	var banner row
	var lastComment string
	ahead := scanner{rest: p.rest, separator: p.separator, comment: func(line int, text string) {
		if len(sample) > 0 {
			return
		}
		lastComment = text
		p.bipartite = p.bipartite || konectBip.MatchString(text)
		if matrixBanner.MatchString(text) {
			banner = row{line, strings.Fields(strings.ToLower(text))}
		}
	}}
	for len(sample) < sampleRows {
		r, err := ahead.next()
		if err != nil {
			return 0, err
		}
		if r.cells == nil {
			break
		}
		sample = append(sample, row{r.line, slices.Clone(r.cells)})
	}
	if len(sample) == 0 {
		return 0, errNoEdges
	}
	if banner.cells != nil || p.MatrixMarket || startsWithSizeLine(sample) {
		return 1, p.beginMatrix(banner, sample[0])
	}
	if err := refuseMatrices(sample); err != nil {
		return 0, err
	}

	if ahead.split(strings.TrimLeft(lastComment, "#% ")) != nil {
		ahead.cells = nil
	}
	if p.columns, skip, err = findColumns(sample, ahead.cells); err != nil {
		return 0, err
	}
	for _, r := range sample[:skip] {
		p.note(fmt.Sprintf("line %d is a title or header: %s", r.line, quote(strings.Join(r.cells, " "))))
	}
	if ignored := p.ignored(); ignored != nil {
		p.note("columns not used: " + strings.Join(ignored, ", "))
	}
	p.sample = sample[skip:]
	return skip, p.checkColumns()
}

func (p *parser) note(text string) { p.list.Notes = append(p.list.Notes, text) }

func (p *parser) warn(text string) { p.list.Warnings = append(p.list.Warnings, text) }

func (p *parser) addRow(r row) error {
	if len(r.cells) <= max(p.source, p.target) || r.cells[p.source] == "" || r.cells[p.target] == "" {
		return r.fail("an edge needs two nodes, but the row is " + quote(strings.Join(r.cells, string(p.separator))))
	}
	if p.rows++; p.rows == 1 {
		p.first = row{r.line, slices.Clone(r.cells)}
	}
	p.lastLine = r.line
	if err := p.checkShape(r); err != nil {
		return err
	}
	edge, err := p.ends(r)
	if err != nil {
		return err
	}
	weight, given, err := p.weightOf(r)
	switch {
	case err != nil:
		return err
	case given && weight == 0:
		p.list.ZeroWeight++
	case p.MinWeight != 0 && weight < p.MinWeight:
		p.list.Weak++
	default:
		p.list.Edges = append(p.list.Edges, edge)
	}
	return nil
}

func (p *parser) ends(r row) ([2]int32, error) {
	if p.matrix != nil {
		return p.matrix.ends(r)
	}
	source, target := r.cells[p.source], r.cells[p.target]
	if p.bipartite {
		source, target = leftSide+source, rightSide+target
	}
	edge := [2]int32{p.nodes.intern(source, r.line), p.nodes.intern(target, r.line)}
	if len(p.nodes.labels) > p.MaxNodes {
		return edge, r.fail(fmt.Sprintf("more than the limit of %d nodes", p.MaxNodes))
	}
	return edge, nil
}

// weightOf reads a row's weight. Without a header, a third column of words is
// just an extra column, but one that mixes words and numbers is an error.
func (p *parser) weightOf(r row) (weight float64, given bool, err error) {
	text := ""
	if p.weight >= 0 && p.weight < len(r.cells) {
		text = weightText(r.cells[p.weight])
	}
	weight, given = parseNumber(text)
	p.weighted = p.weighted || given
	if !given && text != "" && p.unweighted.cells == nil {
		p.unweighted = row{r.line, []string{text}}
	}
	switch {
	case p.unweighted.cells != nil && (p.weighted || p.header != nil || p.matrix != nil):
		err = p.unweighted.fail("the weight " + quote(p.unweighted.cells[0]) + " is not a number")
	case p.MinWeight != 0 && !given:
		err = r.fail("a minimum weight is set, but this row has no weight (a third column, or one named Weight)")
	case p.MinWeight != 0 && strings.Contains(text, ",") && groupedDigits.MatchString(text):
		err = r.fail("the comma in the weight " + quote(text) + " could mark decimals or thousands; write it without one")
	}
	return weight, given, err
}

func (p *parser) finish() (*List, error) {
	if p.matrix != nil {
		return &p.list, p.finishMatrix()
	}
	if p.rows == 0 {
		return nil, errNoEdges
	}
	if err := cmp.Or(p.checkAdjacencyList(), p.checkHashRows(), p.checkStrayLabels()); err != nil {
		return nil, err
	}
	p.warnOfLookalikes()
	p.warnOfMissingValues()
	if p.bipartite {
		p.note(bipartiteNote)
	}
	if p.weighted && p.header == nil {
		p.note("the third column is read as the weight")
	}
	var err error
	p.list.Labels, err = p.nodes.sort(p.list.Edges, p.bipartite)
	return &p.list, err
}
