package netfile

import (
	"cmp"
	"math"
	"slices"

	"shufflescope/engine/internal/table"
)

// Every pair of columns is scored as the ends of the links. A point is roughly
// a doubling of the odds; the names of columns add a pairing's worth.
const (
	firstTwoBonus = 3 // most files have the ends first
	closeCall     = 1 // a lead under this is no lead
	clearLead     = 4

	unlikely   = 3
	unfit      = 6 // an end with this much against it needs a name to stand
	impossible = 10
)

// A candidate is a pair of columns, weighed as the ends of the links.
type candidate struct {
	comparison
	ends   [2]int
	names  pairing
	score  float64
	flaw   string  // the worst that speaks against one of the ends
	weight float64 // of the flaw
	order  float64 // how much tidier the pairs are than chance would make them
}

// chooseEnds takes the pair of columns that the evidence favours.
func (s *sheet) chooseEnds() ([2]int, error) {
	ends, names := bestPair(s.header)
	if names == gephiNames {
		return ends, nil
	}
	if _, width := widths(s.rows); width <= 2 && s.plainLabels() && s.header == nil {
		return [2]int{0, 1}, nil
	}
	ranked := s.rankPairs()
	best := ranked[0]
	if names < weakNames && s.listsNodes(best) {
		return ends, table.Errorf(s.headerLine, "this is a table of nodes (%s), but the network needs the table of links; "+
			"if two of these columns are a link's ends, name them with --columns A,B", s.firstRows())
	}
	// Without names, the first two columns stand until they are clearly beaten.
	if usual := ranked[slices.IndexFunc(ranked, func(c candidate) bool { return c.ends == [2]int{0, 1} })]; best.names == unpaired && best.ends != usual.ends {
		if lead := best.score - usual.score; lead < closeCall {
			return usual.ends, s.checkFitness(usual)
		} else if usual.weight < unfit && (lead < clearLead || !best.beyondChance(usual)) {
			s.warnOfRival(usual, best)
			return usual.ends, nil
		}
	}
	// A rival with as many labels is the same network again, by id and by name.
	if i := slices.IndexFunc(ranked[1:], func(c candidate) bool { return c.labels != best.labels || c.shared != best.shared || c.shared == 0 }); i >= 0 {
		if rival := ranked[1+i]; best.score-rival.score < closeCall && best.ends != [2]int{0, 1} && best.weight < unfit {
			s.warnOfRival(best, rival)
			return best.ends, nil
		}
	}
	return best.ends, s.checkFitness(best)
}

// listsNodes recognises a column of ids beside one of their names, or beside
// nothing that could be a link.
func (s *sheet) listsNodes(best candidate) bool {
	id, second := plainName(s.name(0)), plainName(s.name(1))
	named := second == "label" || second == "name"
	return idName.MatchString(id) && s.profile().distinct(0) && best.names == unpaired &&
		(named && (best.ends[0] != 1 || best.shared == 0) || id == "id" && best.shared == 0)
}

// plainLabels is a quick look that spares most edge lists their profile.
func (s *sheet) plainLabels() bool {
	return len(s.rows) > 1000 && all(s.rows, func(row table.Row) bool { return all(row.Cells, table.IsCount) })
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
	if nameA, nameB := plainName(s.name(a)), plainName(s.name(b)); !defaultName.MatchString(nameA) {
		c.names = pair(nameA, nameB)
	}
	c.score = float64(c.names) - 0.25*float64(min(b-2, 4))
	if b == 1 {
		c.score += firstTwoBonus
	}

	// Ends draw on the same labels. The constants temper small samples.
	overlap := float64(c.shared) / float64(c.labels+3)
	c.score += 2*math.Log2(1+50*overlap) + 3*overlap*overlap
	if p.column(a).numeric() != p.column(b).numeric() && c.shared == 0 {
		c.score--
	}
	// Columns that share numbers by accident agree in some rows and repeat some
	// pairs, where links seldom do.
	switch loops := float64(c.loops); {
	case 5*loops <= c.chanceLoops:
		c.order = min(c.chanceLoops, 4)
	case 2*c.loops > len(s.rows):
		c.order = -4
	case loops < 3*c.chanceLoops+2:
		c.order = -min(1+c.chanceLoops, 3)
	}
	if c.repeats == 0 {
		c.order += min(c.chanceRepeats, 3)
	} else if float64(c.repeats) > 2*c.chanceRepeats+5 {
		c.order += 3 // the same pairs meet again and again
	}
	c.score += c.order
	if a > 0 && len(s.rows) > 4 && p.rowNumbers(0) && c.loops == 0 && (c.overlap() >= 0.6 || p.network(a, b) && !p.network(0, a)) {
		c.score += clearLead + 0.5 // a table's index, and then a network
	}

	for _, end := range [][2]int{{a, b}, {b, a}} {
		flaw, weight := s.objection(end[0], end[1], c.comparison)
		if c.score -= weight; weight > c.weight {
			c.flaw, c.weight = s.describe(end[0])+" "+flaw, weight
		}
	}
	return c
}

// objection says what speaks against a column as one end, beside the other.
func (s *sheet) objection(at, other int, both comparison) (flaw string, weight float64) {
	p := s.profile()
	c, partner, name, rows := p.column(at), p.column(other), plainName(s.name(at)), len(s.rows)
	constant := len(c.uses) == 1 && rows > 2
	strangers := both.overlap() < 0.1
	switch {
	case 2*c.filled < rows || at > 1 && 10*c.filled < 9*rows:
		return "is often empty", impossible
	case 2*c.marks > c.filled:
		return "holds no labels", impossible
	case 2*c.clocks > c.filled:
		return "holds times", impossible
	case at == 0 && s.header != nil && name == "":
		return "holds row names", impossible
	case weightRank(name) >= 0 && strangers:
		return "is a weight", unfit + 2
	case timeName.MatchString(name):
		return "holds times", unfit + 2
	case c.measured() && (strangers || !partner.measured()):
		return "holds measurements", unfit
	case indexName.MatchString(name) && p.distinct(at) && (name != "id" || p.within(other, at) < 0.5):
		return "numbers the rows", unfit
	case indexName.MatchString(name) && p.distinct(at) && len(s.header) > 2:
		return "numbers the rows", unlikely
	case constant && len(partner.uses) == 1:
		return "never changes", unlikely + 2
	case c.numbers == 0 && partner.numeric() && (constant || at == 1 && len(c.uses) <= 3 && rows > 10):
		return "is a keyword", unlikely
	case c.timed() && strangers, len(s.rows[0].Cells) > 3 && p.interval(min(at, other), max(at, other)):
		return "rises like a time", unlikely
	case constant:
		return "never changes", 1
	case at > 1 && c.numeric() && c.least >= 0 && c.most <= 10 && len(partner.uses) >= 2*len(c.uses):
		return "holds ratings or counts", unlikely
	}
	return "", 0
}

// beyondChance reports whether a pair's lead over the first two columns can be
// trusted. Small weights meet the numbers of nodes by accident.
func (c candidate) beyondChance(usual candidate) bool {
	if c.ends[0] > 1 && usual.weight < unlikely {
		return false // two attributes of a link may be alike too
	}
	return c.order >= 3.5 || c.shared > 10 && c.loops == 0 && usual.shared == 0 || c.order >= 0 && (c.telling || usual.weight >= unlikely && (c.shared > 1 || usual.weight > unlikely))
}

func (s *sheet) warnOfRival(taken, rival candidate) {
	s.warn("%s are read as the ends of the links, but they may be %s (%s); settle it with %s or %s",
		s.describe(taken.ends[:]...), s.describe(rival.ends[:]...), s.firstRows(), flag(taken.ends[:]...), flag(rival.ends[:]...))
}

// checkFitness doubts a pair that won only because the others are worse.
func (s *sheet) checkFitness(c candidate) error {
	p, line := s.profile(), cmp.Or(s.headerLine, s.rows[0].Line)
	switch {
	case c.names >= weakNames && c.weight < impossible || len(s.rows[0].Cells) < 2:
	case c.weight >= unfit && (s.header != nil || c.weight > unfit || len(s.rows[0].Cells) > 2):
		return table.Errorf(line, "cannot tell which columns are a link's ends, as %s (%s); name them with --columns A,B", c.flaw, s.firstRows())
	case c.weight >= unfit || c.weight >= unlikely && c.shared == 0 && len(s.rows[0].Cells) > 2 && !p.column(2).measured():
		s.warn("%s are read as the ends of the links, though %s (%s); settle it with --columns A,B", s.describe(c.ends[:]...), c.flaw, s.firstRows())
	case c.shared == 0 && c.weight == 0 && (c.ends != [2]int{0, 1} && c.names == unpaired || len(s.rows) > 4 && c.labels == 2*len(s.rows)):
		s.warn("%s are read as the ends of the links, though they have no label in common (%s); settle it with --columns A,B",
			s.describe(c.ends[:]...), s.firstRows())
	}
	return nil
}
