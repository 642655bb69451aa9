package nodemap

import (
	"image"
	"math"
)

func squareAt(at image.Point) image.Rectangle { return image.Rectangle{at, at.Add(image.Pt(1, 1))} }

// Pick is the square that a click on a cell of the panel means, if it means one.
// That is a node's wherever there is one near.
func (s *Sheet) Pick(view Projection, cell image.Point) (square image.Point, ok bool) {
	if s.Free {
		const reach = 3 // columns
		least := reach*reach + 1
		for node, dot := range s.dotsOf(view) {
			gap := cellOfDot(dot).Add(view.Cells.Min).Sub(cell)
			if distance := gap.X*gap.X + 4*gap.Y*gap.Y; distance < least && s.Place(node).In(view.Squares) {
				square, least, ok = s.Place(node), distance, true
			}
		}
		return square, ok
	}
	under := view.Under(cell)
	square = under.Min.Add(under.Size().Sub(image.Pt(1, 1)).Div(2))
	if _, taken := s.NodeAt(square); !taken {
		if nodes := s.NodesIn(under); nodes != nil {
			square = s.Place(nodes[0])
		}
	}
	return square, !under.Empty()
}

// NodesUnder lists the nodes that a brush on a cell of the panel touches.
func (s *Sheet) NodesUnder(view Projection, cell image.Point) []int {
	nodes := s.NodesIn(view.Under(cell))
	if square, ok := s.Pick(view, cell); ok && s.Free {
		nodes = append(nodes, s.NodesIn(squareAt(square))...)
	}
	return nodes
}

// Step is where a cursor goes: to the next square or, on a Free sheet, to the
// nearest node in that direction.
func (s *Sheet) Step(from, direction image.Point) image.Point {
	if !s.Free {
		to := from.Add(direction)
		return image.Pt(min(max(to.X, 0), s.Size.X-1), min(max(to.Y, 0), s.Size.Y-1))
	}
	to, least := from, math.MaxInt
	for node := range s.nodes {
		gap := s.Place(node).Sub(from)
		ahead := gap.X*direction.X + gap.Y*direction.Y
		sideways := gap.X*direction.Y + gap.Y*direction.X
		if cost := ahead*ahead + 4*sideways*sideways; ahead > 0 && cost < least {
			to, least = s.Place(node), cost
		}
	}
	return to
}

// Wall lists the nodes of the column or the row through a square. On a Free sheet
// those are the near ends of all links that cross it, so that it is still a wall.
func (s *Sheet) Wall(through image.Point, column bool) (nodes []int) {
	switch {
	case s.Free:
	case column:
		return s.NodesIn(image.Rect(through.X, 0, through.X+1, s.Size.Y))
	default:
		return s.NodesIn(image.Rect(0, through.Y, s.Size.X, through.Y+1))
	}
	beyond := func(node int) bool {
		gap := s.Place(node).Sub(through)
		return column && gap.X > 0 || !column && gap.Y > 0
	}
	for node := range s.nodes {
		for k := 0; k < s.net.Degree(node) && !beyond(node); k++ {
			if beyond(s.net.Neighbour(node, k)) {
				nodes = append(nodes, node)
				break
			}
		}
	}
	return nodes
}
