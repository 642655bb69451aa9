package netfile

import "shufflescope/engine/internal/table"

// A likelihood is how far a table looks like positions.
type likelihood int

const (
	notPositions likelihood = iota
	maybePositions
	surelyPositions
)

func likelihoodOf(sure, possible bool) likelihood {
	switch {
	case sure:
		return surelyPositions
	case possible:
		return maybePositions
	}
	return notPositions
}

// refusePositions keeps a table of positions from being read as links.
func (s *sheet) refusePositions() error {
	hint := "give --range R to link the nodes that are within R of each other"
	if axes, _ := findAxes(s.header); axes.geographic {
		hint += ", in metres"
	}
	switch s.looksLikePositions() {
	case surelyPositions:
		return table.Errorf(s.rows[0].Line, "this looks like a table of positions, not of links (%s); %s",
			s.firstRows(), hint)
	case maybePositions:
		s.warn("the rows are read as links, but may be positions (%s); if so %s, and if not give --columns A,B",
			s.firstRows(), hint)
	}
	return nil
}

func (s *sheet) looksLikePositions() likelihood {
	least, width := widths(s.rows)
	if bestPairing(s.header) >= weakNames || least < 2 || s.plainPairs() {
		return notPositions
	}
	p := s.profile()
	first, second := p.column(0), p.column(1)
	// Two whole coordinates, taken for links, would fall into many small pieces.
	scattered := width == 2 && s.complete && len(s.rows) >= 10 && first.numeric() &&
		second.numeric() && p.joined(0, 1) < 0.25

	if axes, named := findAxes(s.header); named {
		x, y, before := p.column(axes.x), p.column(axes.y), min(axes.x, axes.y)
		if before >= 2 && p.network(0, 1) || x.numbers == 0 {
			return notPositions // links that have a place, or between nodes called x and y
		}
		labelled := before > 0 && (p.distinct(0) || axes.z >= 0)
		sure := axes.geographic || x.measured() || y.measured() || labelled || scattered
		return likelihoodOf(sure, len(s.rows) > 4 && !p.network(axes.x, axes.y))
	}
	switch {
	case width <= 3 && first.measured() && second.measured() && first.fractions+second.fractions > 0:
		apart := p.joined(0, 1) < 0.8 || p.compare(0, 1).loops > 0
		return likelihoodOf(apart && len(s.rows) > 3, apart)
	case width == 2:
		return likelihoodOf(false, scattered && p.compare(0, 1).labels > len(s.rows))
	case len(s.rows) < 2 || !p.distinct(0) || first.fractions+first.clocks > 0 ||
		!second.numeric() || !p.column(2).numeric():
		return notPositions
	case second.fractions > 0 || second.negatives > 1 && second.least < -1:
		return likelihoodOf(!p.network(0, 1) && (width <= 4 || p.compare(2, 3).shared == 0), false)
	case len(s.rows) < 4 || width > 4:
		return notPositions
	}
	return s.looksLikeWholeCoordinates()
}

// looksLikeWholeCoordinates tells "id x y" from "child parent weight", and from
// numbered links. The coordinates spread alike, and make no network either way.
func (s *sheet) looksLikeWholeCoordinates() likelihood {
	p, rows := s.profile(), len(s.rows)
	x, y, asLinks := p.column(1), p.column(2), s.weigh(1, 2)
	within := func(factor float64) bool { return x.most < factor*y.most && y.most < factor*x.most }
	lattice := min(len(x.uses), len(y.uses)) > 1 && len(x.uses)*len(y.uses) == rows &&
		asLinks.repeats == 0 && asLinks.loops > 0
	// The second column has much that is no id, or fills a range of its own.
	noIDs := p.within(1, 0) < 0.7 && (2*len(x.uses) > rows || len(x.uses) > 10 && within(2)) ||
		len(x.uses) > 10 && within(1.2) && x.most < 0.6*float64(rows)
	switch {
	case asLinks.names > unpaired || s.header != nil && asLinks.cost >= unfit:
		return notPositions
	case lattice && p.startsWithRowNumbers():
		return likelihoodOf(s.header == nil, true)
	case p.network(1, 2) || asLinks.tidiness >= 3.5 || !within(5) || 2*len(x.uses) >= 5*len(y.uses):
		return notPositions
	case p.startsWithRowNumbers() || p.column(0).numbers == 0:
		return likelihoodOf(noIDs && s.header == nil && rows > 5, !p.network(0, 1) || p.within(1, 0) < 0.7)
	}
	return likelihoodOf(false, p.compare(0, 1).shared == 0 && within(2) && (2*len(x.uses) > rows || len(x.uses) > 20))
}
