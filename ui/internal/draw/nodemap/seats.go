package nodemap

import (
	"image"
	"math"
)

// packed reports too few cells for each node of a drawing to have one.
func (s *Sheet) packed(scale float64) bool { return s.cellsEach(scale) < 2.5 }

// nudges are the cells that a node may take if its own is taken, the nearest first.
var nudges = [...]image.Point{
	{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {2, 0}, {-2, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1},
	{2, 1}, {-2, 1}, {2, -1}, {-2, -1}, {3, 0}, {-3, 0},
}

// dotsOf is where each node is in a drawing, in braille dots. Unless they are packed,
// nodes move aside a little so that none hides another.
func (s *Sheet) dotsOf(view Projection) []image.Point {
	dots := func(square int) int { return int(math.Floor((float64(square) + 0.5) * view.Scale * 2)) }
	area := image.Rectangle{Max: view.Cells.Size()}
	taken := make([]bool, area.Dx()*area.Dy())
	seat := func(wanted image.Point) image.Point {
		for _, nudge := range nudges {
			if cell := wanted.Add(nudge); wanted.In(area) && cell.In(area) && !taken[cell.Y*area.Dx()+cell.X] {
				taken[cell.Y*area.Dx()+cell.X] = true
				return cell
			}
		}
		return wanted
	}
	places, packed := make([]image.Point, s.nodes), s.packed(view.Scale)
	for node := range places {
		square := s.Place(node).Sub(view.Squares.Min)
		places[node] = image.Pt(dots(square.X), dots(square.Y))
		if !packed {
			cell := seat(cellOfDot(places[node]))
			places[node] = image.Pt(2*cell.X, 4*cell.Y+2) // lines end where the glyph is
		}
	}
	return places
}

func cellOfDot(dot image.Point) image.Point { return image.Pt(dot.X>>1, dot.Y>>2) }

// CellOf is the cell of the panel that shows a square, or the node on it if that has moved aside.
func (s *Sheet) CellOf(view Projection, square image.Point) (cell image.Point, shown bool) {
	node, ok := s.NodeAt(square)
	if !ok || !s.Free {
		return view.CellOf(square)
	}
	return cellOfDot(s.dotsOf(view)[node]).Add(view.Cells.Min), square.In(view.Squares)
}
