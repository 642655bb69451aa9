package netfile

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/table"
)

// widestProfile is how many columns are weighed, besides any that a header names.
const widestProfile = 12

// mostProfiled keeps the work linear, however many names a header has.
const mostProfiled = 100

// dateOrTime matches a date, a time of day or both, and no IP or MAC address.
var dateOrTime = regexp.MustCompile(
	`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T_].*)?$|` +
		`^\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[AP]M)?$`)

// isQuantity reports whether a cell is a number, a percentage or a time.
func isQuantity(cell string) bool {
	return !math.IsNaN(parseQuantity(cell)) || cell != "" && cell[0] <= '9' && dateOrTime.MatchString(cell)
}

// A profile holds what the sample shows of each column, worked out on demand.
type profile struct {
	rows    []table.Row
	index   map[string]int32 // numbers the texts of the cells
	texts   []string
	columns map[int]*column
}

// A column is the facts about one column of the sample.
type column struct {
	cells []int32       // by row, an index into the profile's texts; −1 if empty
	uses  map[int32]int // of each text

	filled, numbers, fractions, negatives, clocks, marks int // counts of cells

	least, most float64 // of the numbers
	ascending   bool    // all are numbers, and none is under the one before
	stride      float64 // the greatest common divisor of an ascending column's steps
}

func (s *sheet) profile() *profile {
	if s.profiled == nil {
		s.profiled = &profile{rows: s.rows, index: map[string]int32{}, columns: map[int]*column{}}
	}
	return s.profiled
}

func (p *profile) column(at int) *column {
	if c := p.columns[at]; c != nil {
		return c
	}
	if len(p.columns) >= mostProfiled && at >= widestProfile {
		return p.column(-1)
	}
	c := &column{cells: make([]int32, len(p.rows)), uses: map[int32]int{}, ascending: true}
	c.least, c.most = math.Inf(1), math.Inf(-1)
	for i, row := range p.rows {
		cell := row.Cell(at)
		c.cells[i] = -1
		if cell == "" {
			continue
		}
		id, known := p.index[cell]
		if !known {
			id = int32(len(p.texts))
			p.index[cell], p.texts = id, append(p.texts, cell)
		}
		c.cells[i] = id
		c.uses[id]++
		c.add(cell)
	}
	p.columns[at] = c
	return c
}

func (c *column) add(cell string) {
	c.filled++
	value := parseQuantity(cell)
	if math.IsNaN(value) {
		c.ascending = false
		if isQuantity(cell) {
			c.clocks++
		} else if cell[0] == '{' || len(cell) <= 3 && strings.Trim(cell, "-<>=:") == "" {
			c.marks++
		}
		return
	}
	c.ascending = c.ascending && value >= c.most
	if c.ascending && c.numbers > 0 {
		for step := value - c.most; step >= 1 && step < 1<<53; {
			c.stride, step = step, math.Mod(c.stride, step)
		}
	}
	c.numbers++
	c.least, c.most = min(c.least, value), max(c.most, value)
	if value != math.Trunc(value) {
		c.fractions++
	}
	if value < 0 {
		c.negatives++
	}
}

func (c *column) numeric() bool { return c.filled > 0 && c.numbers == c.filled }

// measured reports whether a column holds quantities that are unlikely labels.
func (c *column) measured() bool {
	return 2*c.numbers > c.filled && (5*c.fractions > c.filled || 2*c.negatives > c.filled)
}

// timed reports whether a column rises like seconds since 1970, or in even steps.
func (c *column) timed() bool {
	epoch := clock.EpochUnit(c.least, c.most) != 0
	return c.ascending && (epoch && len(c.uses) > 1 || c.stride >= 5 && len(c.uses) > 2)
}

// distinct reports whether every row has a text of its own in a column.
func (p *profile) distinct(at int) bool { return len(p.column(at).uses) == len(p.rows) }

// startsWithRowNumbers reports whether the first column counts the rows, from 0 or 1.
func (p *profile) startsWithRowNumbers() bool {
	c := p.column(0)
	return len(p.rows) > 2 && p.distinct(0) && c.ascending && c.fractions == 0 &&
		(c.least == 0 || c.least == 1) && c.most-c.least == float64(len(p.rows)-1)
}

// A comparison is what two columns would be like as the ends of links.
type comparison struct {
	labels, shared int
	telling        bool // a shared label is a word or a large number, so no coincidence
	// The rows with one label twice, and those that repeat another row's pair,
	// beside how many there would be if the columns had nothing to do with each other.
	loops, repeats             int
	chanceLoops, chanceRepeats float64
}

func (c comparison) overlap() float64 { return float64(c.shared) / float64(max(1, c.labels)) }

func (p *profile) compare(a, b int) (c comparison) {
	first, second, rows := p.column(a), p.column(b), float64(len(p.rows))
	var meetings int64
	for id, uses := range first.uses {
		if others := second.uses[id]; others > 0 {
			c.shared++
			meetings += int64(uses) * int64(others)
			value, isNumber := table.Number(p.texts[id])
			c.telling = c.telling || value > 300 || !isNumber && strings.ContainsFunc(p.texts[id], unicode.IsLetter)
		}
	}
	c.labels = len(first.uses) + len(second.uses) - c.shared
	if c.shared == 0 {
		return c
	}
	pairs := make([]uint64, 0, len(p.rows))
	for i, id := range first.cells {
		if other := second.cells[i]; id >= 0 && other >= 0 {
			pairs = append(pairs, uint64(id)<<32|uint64(other))
			if id == other {
				c.loops++
			}
		}
	}
	slices.Sort(pairs)
	c.repeats = len(pairs) - len(slices.Compact(pairs))
	c.chanceLoops = float64(meetings) / rows
	c.chanceRepeats = first.equalPairs() * second.equalPairs() / max(1, rows*(rows-1)/2)
	return c
}

// equalPairs counts the pairs of rows that have the same text.
func (c *column) equalPairs() float64 {
	var count int64
	for _, uses := range c.uses {
		count += int64(uses) * int64(uses-1) / 2
	}
	return float64(count)
}

// joined is the share of two columns' labels that their largest piece would
// have, were they links.
func (p *profile) joined(a, b int) float64 {
	first, second := p.column(a), p.column(b)
	var edges [][2]int32
	for i, id := range first.cells {
		if id >= 0 && second.cells[i] >= 0 {
			edges = append(edges, [2]int32{id, second.cells[i]})
		}
	}
	_, largest := countPieces(len(p.texts), edges)
	return float64(largest) / float64(max(1, p.compare(a, b).labels))
}

// network reports whether two columns look like links, which hang together and
// seldom join a node to itself.
func (p *profile) network(a, b int) bool {
	c := p.compare(a, b)
	return c.shared > 0 && float64(5*c.loops) <= c.chanceLoops && p.joined(a, b) > 0.8
}

// interval reports whether two columns look like a start and an end in time.
func (p *profile) interval(a, b int) bool {
	return p.column(a).timed() && all(p.rows, func(row table.Row) bool {
		return parseQuantity(row.Cell(b)) >= parseQuantity(row.Cell(a))
	})
}

// within is the share of a column's texts that another column has too.
func (p *profile) within(part, whole int) float64 {
	return float64(p.compare(part, whole).shared) / float64(max(1, len(p.column(part).uses)))
}
