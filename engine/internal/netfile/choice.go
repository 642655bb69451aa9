package netfile

import (
	"cmp"
	"slices"

	"shufflescope/engine/internal/table"
)

// chooseEnds takes the pair of columns that the evidence favours, with a
// warning if it is a close call, and an error if no pair will do.
func (s *sheet) chooseEnds() ([2]int, error) {
	named, names := bestPair(s.header)
	if names == gephiNames {
		return named, nil
	}
	if s.plainPairs() {
		return firstTwo, nil
	}
	ranked := s.rankPairs()
	best := ranked[0]
	usual := ranked[slices.IndexFunc(ranked, func(c candidate) bool { return c.ends == firstTwo })]
	if names < weakNames && s.listsNodes(best) {
		return firstTwo, table.Errorf(s.headerLine, "this is a table of nodes (%s), but the network needs the table of links; "+
			"if two of these columns are a link's ends, name them with --columns A,B", s.firstRows())
	}
	// Without telling names, the first two columns stand until they are clearly beaten.
	if best.ends == firstTwo || best.names < weakNames && usual.cost < unfit && !s.beats(best, usual) {
		if best.score-usual.score >= closeCall && s.plausible(best, usual) {
			s.warnOfRival(usual, best)
			return firstTwo, nil
		}
		return firstTwo, s.checkFitness(usual)
	}
	// A pair with as many labels is the same network again, by id and by name.
	differs := func(c candidate) bool { return c.labels != best.labels || c.shared != best.shared || c.shared == 0 }
	if i := slices.IndexFunc(ranked[1:], differs); i >= 0 && best.score-ranked[1+i].score < closeCall && best.cost < unfit {
		s.warnOfRival(best, ranked[1+i])
		return best.ends, nil
	}
	return best.ends, s.checkFitness(best)
}

// plainPairs is a quick look that spares most long edge lists their profile.
func (s *sheet) plainPairs() bool {
	return !s.complete && s.header == nil && all(s.rows, func(row table.Row) bool { return len(row.Cells) == 2 && all(row.Cells, table.IsCount) })
}

// listsNodes recognises a column of ids beside one of their names, or beside
// nothing that could be a link.
func (s *sheet) listsNodes(best candidate) bool {
	id, second := plainName(s.name(0)), plainName(s.name(1))
	if !idName.MatchString(id) || !s.profile().distinct(0) || best.names > unpaired {
		return false
	}
	return (second == "label" || second == "name") && best.ends[0] != 1 || best.shared == 0 && (id == "id" && len(s.header) > 2 || second == "label" || second == "name")
}

// beats reports whether a pair's lead over the first two columns can be
// trusted. Small weights meet the numbers of nodes by accident.
func (s *sheet) beats(c, usual candidate) bool {
	p := s.profile()
	hub := p.column(0).numeric() && len(p.column(0).uses) == 1
	switch {
	case hub && c.ends[0] == 1 && (p.distinct(1) || p.column(2).ascending):
		return false // a star, with weights or times
	case usual.cost == timeLike && c.score-usual.score >= closeCall && c.cost == 0 && c.telling:
		return true
	case c.score-usual.score < clearLead || c.tidiness < 0 && usual.cost < unlikely:
		return false
	case c.ends[0] > 1 && usual.shared > 0 && !c.telling && c.tidiness < 2 && c.names == unpaired:
		return false
	case c.ends[0] > 1 && usual.cost < unlikely: // two attributes of a link may be alike too
		return c.names > unpaired && c.shared > 2 && p.network(c.ends[0], c.ends[1])
	case p.startsWithRowNumbers() && c.loops+c.repeats == 0 && len(s.rows) >= max(20, c.labels*3/2):
		return true // as a tree it would have many weights, and none alike
	}
	return c.names > unpaired || c.telling || c.tidiness >= 3.5 || usual.cost >= unlikely && c.shared > 1 ||
		usual.shared == 0 && c.shared > 10 && c.loops == 0
}

// plausible reports whether a pair that leads is worth a warning.
func (s *sheet) plausible(c, usual candidate) bool {
	p := s.profile()
	if usual.cost >= unlikely || c.telling && (c.ends[0] < 2 || c.loops == 0) {
		return true
	}
	return c.cost < unlikely && c.ends[0] > 0 && c.shared > 2 &&
		(c.loops == 0 && (!s.complete || p.joined(c.ends[0], c.ends[1]) > 0.5) || c.overlap() >= 0.8 && c.ends[0] == 1 && p.column(0).ascending && len(p.column(0).uses) > 1)
}

func (s *sheet) warnOfRival(taken, rival candidate) {
	s.warn("%s are read as the ends of the links, but they may be %s (%s); settle it with %s or %s",
		s.describe(taken.ends[:]...), s.describe(rival.ends[:]...), s.firstRows(), flag(taken.ends[:]...), flag(rival.ends[:]...))
}

// checkFitness doubts a pair that won only because the others are worse.
func (s *sheet) checkFitness(c candidate) error {
	p, width := s.profile(), len(s.rows[0].Cells)
	guessed := c.ends != firstTwo && c.names == unpaired
	var doubt string
	switch {
	case c.names >= weakNames && c.cost < impossible || width < 2:
		return nil
	case c.cost >= unfit && (s.header != nil || width > 2):
		return table.Errorf(cmp.Or(s.headerLine, s.rows[0].Line),
			"cannot tell which columns are a link's ends, as %s (%s); name them with --columns A,B", c.flaw, s.firstRows())
	case c.cost >= timeLike || c.cost >= unlikely && (guessed || c.shared == 0 && width > 2 && !p.column(2).measured()):
		doubt = c.flaw
	case c.shared == 0 && c.cost == 0 && (guessed || len(s.rows) > 4 && c.labels == 2*len(s.rows)):
		doubt = "they have no label in common"
	case width > 3 && len(s.rows) > 3 && 3*c.loops > len(s.rows):
		doubt = "many rows have one label twice, as in a matrix"
	case s.header == nil && c.ends == firstTwo && len(p.column(1).uses) == 1 && p.column(2).fractions == 0 && len(p.column(2).uses) > 10:
		doubt = "column 2 never changes, and may be a hub with its neighbours in column 3"
	case guessed && c.shared > 0 && (c.tidiness < 0 || c.overlap() < 0.1 && !c.telling):
		doubt = "the labels that they share may be an accident"
	default:
		return nil
	}
	s.warn("%s are read as the ends of the links, though %s (%s); settle it with --columns A,B", s.describe(c.ends[:]...), doubt, s.firstRows())
	return nil
}
