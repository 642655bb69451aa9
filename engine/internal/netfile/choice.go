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
		return firstTwo, table.Errorf(s.headerLine, "this is a table of nodes (%s), but the network needs the table "+
			"of links; if two of these columns are a link's ends, name them with --columns A,B", s.firstRows())
	}
	if s.firstTwoStand(best, usual) {
		if best.score-usual.score >= closeCall && s.isPlausible(best, usual) {
			s.warnOfOtherEnds(usual, best)
			return firstTwo, nil
		}
		return firstTwo, s.checkFitness(usual)
	}
	second, found := runnerUp(ranked)
	if found && best.score-second.score < closeCall && best.cost < unfit {
		s.warnOfOtherEnds(best, second)
		return best.ends, nil
	}
	return best.ends, s.checkFitness(best)
}

// plainPairs is a quick look that spares most long edge lists their profile.
func (s *sheet) plainPairs() bool {
	twoCounts := func(row table.Row) bool { return len(row.Cells) == 2 && all(row.Cells, table.IsCount) }
	return !s.complete && s.header == nil && all(s.rows, twoCounts)
}

func runnerUp(ranked []candidate) (candidate, bool) {
	best := ranked[0]
	for _, c := range ranked[1:] {
		// A pair with as many labels is the same network again, by id and by name.
		if c.labels == best.labels && c.shared == best.shared && c.shared > 0 {
			continue
		}
		return c, true
	}
	return candidate{}, false
}

// listsNodes recognises a column of ids beside one of their names.
func (s *sheet) listsNodes(best candidate) bool {
	id, second := plainName(s.name(0)), plainName(s.name(1))
	if !idName.MatchString(id) || !s.profile().distinct(0) || best.names > unpaired {
		return false
	}
	return (second == "label" || second == "name") && (best.ends[0] != 1 || best.shared == 0)
}

// firstTwoStand holds until the first two columns are clearly beaten, since
// small weights meet the numbers of nodes by accident.
func (s *sheet) firstTwoStand(best, usual candidate) bool {
	p := s.profile()
	lead, later := best.score-usual.score, best.ends[0] > 1
	hub := p.column(0).numeric() && len(p.column(0).uses) == 1
	switch {
	case best.names >= weakNames:
		return false
	case usual.cost >= unfit:
		return false
	case s.Replay && !later: // a trace has its time first as often as not
		return false
	case hub && best.ends[0] == 1 && (p.distinct(1) || p.column(2).ascending): // a star, with weights or times
		return true
	case usual.cost == timeLike && lead >= closeCall && best.cost == 0 && best.telling:
		return false
	case lead < clearLead:
		return true
	case later && usual.cost < unlikely: // two attributes of a link may be alike too
		return best.names == unpaired || best.shared <= 2 || !p.network(best.ends[0], best.ends[1])
	case p.startsWithRowNumbers() && best.loops+best.repeats == 0 && len(s.rows) >= max(20, best.labels*3/2):
		return false // as a tree it would have many weights, and none alike
	case best.names > unpaired:
		return false
	case best.telling:
		return false
	case best.tidiness >= 3.5:
		return false
	case usual.cost >= unlikely && best.shared > 1:
		return false
	case usual.shared == 0 && best.shared > 10 && best.loops == 0:
		return false
	}
	return true
}

// isPlausible reports whether a pair that leads the first two is worth a warning.
func (s *sheet) isPlausible(best, usual candidate) bool {
	p := s.profile()
	switch {
	case usual.cost >= unlikely:
		return true
	case best.telling && (best.ends[0] < 2 || best.loops == 0):
		return true
	case best.cost >= unlikely || best.ends[0] == 0 || best.shared <= 2:
		return false
	case best.loops == 0 && (!s.complete || p.joined(best.ends[0], best.ends[1]) > 0.5):
		return true
	}
	return false
}

func (s *sheet) warnOfOtherEnds(taken, other candidate) {
	s.warn("%s are read as the ends of the links, but they may be %s (%s); settle it with %s or %s",
		s.describe(taken.ends[:]...), s.describe(other.ends[:]...), s.firstRows(),
		flag(taken.ends[:]...), flag(other.ends[:]...))
}

// checkFitness doubts a pair that won only because the others are worse.
func (s *sheet) checkFitness(c candidate) error {
	p, rows, width := s.profile(), len(s.rows), len(s.rows[0].Cells)
	guessed := c.ends != firstTwo && c.names == unpaired
	manyWholeThirds := p.column(2).fractions == 0 && len(p.column(2).uses) > 10
	var doubt string
	switch {
	case c.names >= weakNames && c.cost < impossible || width < 2:
		return nil
	case c.cost >= unfit && (s.header != nil || width > 2):
		return table.Errorf(cmp.Or(s.headerLine, s.rows[0].Line),
			"cannot tell which columns are a link's ends, as %s (%s); name them with --columns A,B",
			c.flaw, s.firstRows())
	case c.cost >= timeLike:
		doubt = c.flaw
	case c.cost >= unlikely && (guessed || c.shared == 0 && width > 2 && !p.column(2).measured()):
		doubt = c.flaw
	case c.shared == 0 && c.cost == 0 && guessed:
		doubt = "they have no label in common"
	case width > 3 && rows > 3 && 3*c.loops > rows:
		doubt = "many rows have one label twice, as in a matrix"
	case s.header == nil && c.ends == firstTwo && len(p.column(1).uses) == 1 && manyWholeThirds:
		doubt = "column 2 never changes, and may be a hub with its neighbours in column 3"
	case guessed && c.shared > 0 && (c.tidiness < 0 || c.overlap() < 0.1 && !c.telling):
		doubt = "the labels that they share may be an accident"
	default:
		return nil
	}
	s.warn("%s are read as the ends of the links, though %s (%s); settle it with --columns A,B",
		s.describe(c.ends[:]...), doubt, s.firstRows())
	return nil
}
