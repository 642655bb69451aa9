package netfile

import (
	"cmp"
	"math"
	"slices"
)

// Every pair of columns is scored as the ends of the links. A point is roughly
// a doubling of the odds; the names of columns add their pairing.
const (
	firstTwoBonus = 3 // most files have the ends first
	closeCall     = 1 // a lead under this is no lead
	clearLead     = 4

	// What an objection to a column costs.
	unlikely   = 3
	timeLike   = 5
	unfit      = 6 // such an end needs a name to stand
	impossible = 10
)

var firstTwo = [2]int{0, 1}

// A candidate is a pair of columns, weighed as the ends of the links.
type candidate struct {
	comparison
	ends     [2]int
	names    pairing
	score    float64
	tidiness float64 // the part of the score that says the pairs are no accident
	flaw     string  // the worst objection to one of the ends
	cost     float64 // of that objection
}

// rankPairs returns the candidates, the best first.
func (s *sheet) rankPairs() (ranked []candidate) {
	_, width := widths(s.rows)
	columns, _ := endNames(s.header)
	for column := range min(max(width, 2), widestProfile) {
		columns = append(columns, column)
	}
	slices.Sort(columns)
	columns = slices.Compact(columns)
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			ranked = append(ranked, s.weigh(a, b))
		}
	}
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return ranked
}

func (s *sheet) weigh(a, b int) candidate {
	p := s.profile()
	c := candidate{comparison: p.compare(a, b), ends: [2]int{a, b}}
	if !s.unnamed(a) {
		c.names = pair(plainName(s.name(a)), plainName(s.name(b)))
	}
	for _, end := range [][2]int{{a, b}, {b, a}} {
		flaw, cost := s.objection(end[0], end[1], c.comparison)
		c.score -= cost
		if cost > c.cost {
			c.flaw, c.cost = s.describe(end[0])+" "+flaw, cost
		}
	}
	c.score += float64(c.names) - 0.25*float64(min(b-2, 4))
	if c.ends == firstTwo && !s.Replay {
		c.score += firstTwoBonus
	}
	if c.shared == 0 && p.column(a).numeric() != p.column(b).numeric() {
		c.score--
	}
	if c.cost >= timeLike {
		return c // what such a column shares with another is an accident
	}

	// Ends draw on the same labels. The 3 tempers small samples.
	overlap := float64(c.shared) / float64(c.labels+3)
	c.tidiness = c.tidierThanChance(len(s.rows))
	c.score += 2*math.Log2(1+50*overlap) + 3*overlap*overlap + c.tidiness
	afterIndex := a > 0 && len(s.rows) > 4 && p.startsWithRowNumbers()
	if afterIndex && c.loops == 0 && (c.overlap() >= 0.6 || p.network(a, b) && !p.network(0, a)) {
		c.score += clearLead + 0.5 // a table's index, and then a network
	}
	return c
}

// tidierThanChance uses that columns which share numbers by accident agree in
// some rows and repeat some pairs. Links do so less.
func (c comparison) tidierThanChance(rows int) (points float64) {
	loops := float64(c.loops)
	switch {
	case 5*loops <= c.chanceLoops:
		points = min(c.chanceLoops, 4)
	case 2*c.loops > rows:
		points = -4
	case loops < 3*c.chanceLoops+2:
		points = -min(1+c.chanceLoops, 3)
	}
	if c.repeats == 0 {
		points += min(c.chanceRepeats, 3)
	}
	return points
}

// objection says what speaks against a column as one end, beside the other.
func (s *sheet) objection(at, other int, both comparison) (flaw string, cost float64) {
	p := s.profile()
	c, partner, name, rows := p.column(at), p.column(other), plainName(s.name(at)), len(s.rows)
	constant := len(c.uses) == 1 && rows > 2
	index := len(s.header) > 2 && indexName.MatchString(name) && p.distinct(at)
	strangers := both.overlap() < 0.1
	switch {
	case slices.Contains(s.wantedTimes, at):
		return "holds times", 10 * impossible
	case 2*c.filled < rows || at > 1 && 10*c.filled < 9*rows:
		return "is often empty", impossible
	case 2*c.marks > c.filled:
		return "holds no labels", impossible
	case 2*c.clocks > c.filled && (strangers || max(at, other) > 1 || !p.network(at, other)):
		return "holds times", impossible
	case at == 0 && s.header != nil && name == "":
		return "holds row names", impossible
	case weightRank(name) >= 0 && strangers:
		return "is a weight", unfit + 2
	case at > 1 && measureName.MatchString(name):
		return "holds measurements", unfit
	case timeName.MatchString(name) && (strangers || len(s.header) > 2):
		return "holds times", unfit + 2
	case c.measured() && (both.shared == 0 || !partner.measured() || max(at, other) > 1):
		return "holds measurements", unfit
	case index && (name != "id" || p.within(other, at) < 0.5):
		return "numbers the rows", unfit
	case index:
		return "numbers the rows", unlikely
	case constant && len(partner.uses) == 1 && len(p.column(2).uses) > 1 && !p.column(2).numeric():
		return "never changes", unfit
	case constant && (len(partner.uses) == 1 || len(partner.uses) <= 3 && partner.numbers == 0 && rows > 4):
		return "never changes", unlikely
	case c.numbers == 0 && partner.numeric() && (constant || at == 1 && len(c.uses) <= 3 && rows > 5):
		return "is a keyword", unlikely
	case c.timed() && strangers && len(c.uses) > 20:
		return "rises like a time", timeLike
	case c.timed() && strangers:
		return "rises like a time", unlikely
	case len(s.rows[0].Cells) > 3 && p.interval(min(at, other), max(at, other)):
		return "rises like a time", unlikely
	case constant:
		return "never changes", 1
	}
	return "", 0
}
