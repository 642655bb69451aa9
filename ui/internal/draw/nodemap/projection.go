package nodemap

import (
	"image"
	"math"
)

// A pixel is half a character cell, which makes it about square. A scale is the
// number of pixels along one node.
const (
	// BrailleScale puts 2×4 nodes in a cell, one for each braille dot. From there
	// up to 1, a node is still one dot, and the dots move apart.
	BrailleScale = 0.5
	closestScale = 4
)

// FitScale is the largest scale at which a sheet fits so many cells with every
// node an equal square: whole pixels to a node, or whole nodes to a pixel.
func FitScale(sheet, cells image.Point) float64 {
	scale := exactScale(sheet, cells)
	if scale >= 1 {
		return math.Floor(scale)
	}
	return 1 / math.Ceil(1/scale-1e-9)
}

func exactScale(sheet, cells image.Point) float64 {
	return min(float64(max(cells.X, 1))/float64(sheet.X), 2*float64(max(cells.Y, 1))/float64(sheet.Y))
}

// scaleIn is the scale at which the whole sheet is drawn in so many cells.
func (s *Sheet) scaleIn(cells image.Point) float64 {
	scale := FitScale(s.Size, cells)
	switch {
	case s.Free, scale == BrailleScale:
		return exactScale(s.Size, cells)
	case s.showsLinks(scale):
		return 2 * math.Floor(scale/2) // whole rows from node to node
	default:
		return scale
	}
}

// showsLinks is true of a small lattice once its nodes are far enough apart.
func (s *Sheet) showsLinks(scale float64) bool {
	_, _, lattice := s.net.Lattice()
	return s.Free || lattice && s.nodes <= MostLinked && scale >= closestScale
}

// Fit is the cells that the sheet takes within so many.
func (s *Sheet) Fit(room image.Point) image.Point { return CellsFor(s.Size, s.scaleIn(room)) }

// CellsFor is the room that a sheet takes at a scale.
func CellsFor(sheet image.Point, scale float64) image.Point {
	up := func(v float64) int { return int(math.Ceil(v - 1e-9)) }
	return image.Pt(up(float64(sheet.X)*scale), up(float64(sheet.Y)*scale/2))
}

// A Projection says which squares of a sheet the cells of a panel show.
type Projection struct {
	Scale   float64
	Links   bool            // nodes are drawn as points, with their links
	Cells   image.Rectangle // the part of the panel that is used
	Squares image.Rectangle // the part of the sheet that is shown
}

// Project fits the sheet into a panel, doubles the scale zoom times, and puts the
// centre square in the middle as far as the edges allow.
func (s *Sheet) Project(panel image.Point, zoom int, centre image.Point) Projection {
	if panel.X < 1 || panel.Y < 1 {
		return Projection{Scale: 1}
	}
	p, sheet := Projection{Scale: s.scaleIn(panel)}, s.Size
	if zoom > 0 {
		p.Scale = max(p.Scale, min(closestScale, math.Exp2(math.Floor(math.Log2(p.Scale))+float64(zoom))))
	}
	p.Links = s.showsLinks(p.Scale)
	room := func(pixels int) int { return max(1, int(float64(pixels)/p.Scale+1e-6)) }
	shown := image.Pt(min(sheet.X, room(panel.X)), min(sheet.Y, room(2*panel.Y)))
	first := centre.Sub(shown.Div(2))
	first = image.Pt(min(max(first.X, 0), sheet.X-shown.X), min(max(first.Y, 0), sheet.Y-shown.Y))
	p.Squares = image.Rectangle{first, first.Add(shown)}
	used := CellsFor(shown, p.Scale)
	p.Cells = image.Rectangle{Max: used}.Add(panel.Sub(used).Div(2)).Intersect(image.Rectangle{Max: panel})
	return p
}

func (p Projection) braille() bool { return !p.Links && p.Scale >= BrailleScale && p.Scale < 1 }

// lastStep is the last of the pixels or dots that a square reaches into, with so many to a square.
func lastStep(square int, steps float64) int { return int(math.Ceil(float64(square+1)*steps-1e-6)) - 1 }

// CanZoomIn is false once single nodes are large.
func (p Projection) CanZoomIn() bool { return p.Scale < closestScale }

// patch is the squares under a column of pixels that is so many high.
func (p Projection) patch(x, y, pixels int) image.Rectangle {
	square := func(pixel int) int { return int(float64(pixel)/p.Scale + 1e-6) }
	first := image.Pt(square(x), square(y))
	end := image.Pt(max(first.X+1, square(x+1)), max(square(y+pixels-1)+1, square(y+pixels)))
	return image.Rectangle{first, end}.Add(p.Squares.Min).Intersect(p.Squares)
}

// isGap marks a line of pixels between large nodes, so that they can be counted.
func (p Projection) isGap(pixel int) bool {
	size := int(p.Scale)
	return size > closestScale && pixel%size == size-1
}

// Under is the squares that a cell of the panel shows.
func (p Projection) Under(cell image.Point) image.Rectangle {
	if !cell.In(p.Cells) {
		return image.Rectangle{}
	}
	cell = cell.Sub(p.Cells.Min)
	return p.patch(cell.X, 2*cell.Y, 2)
}

// CellOf is the cell of the panel that shows the middle of a square.
func (p Projection) CellOf(square image.Point) (cell image.Point, shown bool) {
	at := square.Sub(p.Squares.Min)
	pixel := func(v int) int {
		if p.Scale < 1 && !p.Links {
			return lastStep(v, p.Scale)
		}
		return int((float64(v) + 0.5) * p.Scale)
	}
	return image.Pt(pixel(at.X), pixel(at.Y)/2).Add(p.Cells.Min), square.In(p.Squares)
}
