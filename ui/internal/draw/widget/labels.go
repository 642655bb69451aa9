package widget

import (
	"image"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
)

// write puts text in the field, and keeps later text away from it.
func (f *field) write(x, y int, span canvas.Span) {
	for end := min(f.Write(x, y, span), f.Width); x < end; x++ {
		f.cell(max(x, 0), y).written = true
	}
}

// free reports whether text of a width would cover nothing, and touch no other text.
func (f *field) free(at image.Point, width int) bool {
	if at.X < 0 || at.X+width > f.Width || at.Y < 0 || at.Y >= f.Height {
		return false
	}
	for x := max(at.X-1, 0); x <= min(at.X+width, f.Width-1); x++ {
		if cell := f.cell(x, at.Y); cell.written || cell.series != 0 && x >= at.X && x < at.X+width {
			return false
		}
	}
	return true
}

// An endName is written at the end of a curve.
type endName struct {
	column int     // where the curve ends
	value  float64 // and how high
	row    int     // of the name
}

// keepsOrder reports that a name would not stand above that of a higher curve with the
// same end, nor below that of a lower one.
func (f *field) keepsOrder(name endName) bool {
	return !slices.ContainsFunc(f.names, func(other endName) bool {
		return other.column == name.column && float64(name.row-other.row)*(name.value-other.value) > 0
	})
}

// label names the index-th series near its end. Failing that, it goes right beside
// a stretch where the curve runs alone, as from further off it would seem to name
// another. It reports whether there was a place.
func (f *field) label(index int, s Series, end image.Point) bool {
	const beside = 3
	reach := 8 // columns; a row counts as three
	if s.Stroke.unbroken() {
		reach = 12
	}
	reach = min(reach, f.Width/4)
	span := canvas.Span{Text: s.Name, Style: canvas.Style{Fg: s.Colour, Bold: s.Stroke == Heavy}}
	middle := f.xMin + float64(end.X)*f.perColumn
	value := s.Curve(middle-f.perColumn/2, middle+f.perColumn/2)
	inOrder := func(row int) bool { return f.keepsOrder(endName{end.X, value, row}) }
	if row, ok := f.writeNear(end, reach, span, inOrder); ok {
		f.names = append(f.names, endName{end.X, value, row})
		return true
	}
	for x := end.X; x >= 0; x-- {
		for y := range f.Height {
			if f.cell(x, y).series != 1<<index {
				continue
			}
			if _, ok := f.writeNear(image.Pt(x, y), beside, span, inOrder); ok {
				return true
			}
		}
	}
	return false
}

// writeNear writes in the free place nearest to a cell, if one is within reach.
func (f *field) writeNear(at image.Point, reach int, span canvas.Span, allows func(row int) bool) (row int, ok bool) {
	width, best, least := f.Measure(span), image.Point{}, math.MaxInt
	for y := at.Y - reach/3; y <= at.Y+reach/3; y++ {
		for x := at.X - width - reach; x <= at.X+reach; x++ {
			// Best is just after the cell; one that starts before it is a step worse.
			cost := 3*max(y-at.Y, at.Y-y) + max(x-at.X-2, at.X+2-x, 0)
			if x <= at.X {
				cost = 3*max(y-at.Y, at.Y-y) + 2 + max(0, at.X-x-width)
			}
			if cost <= min(reach, least) && allows(y) && f.free(image.Pt(x, y), width) {
				best, least = image.Pt(x, y), cost
			}
		}
	}
	if least <= reach {
		f.write(best.X, best.Y, span)
	}
	return best.Y, least <= reach
}

// labelMarker writes beside a marker, as near to the top or the foot as is free.
func (f *field) labelMarker(m Marker) {
	span, x := canvas.Bold(m.Colour, m.Label), f.column(m.At)
	for rows := range f.Height {
		y := f.Height - 1 - rows
		if m.LabelOnTop {
			y = rows
		}
		for _, start := range []int{x, x - f.Measure(span) + 1} {
			if f.free(image.Pt(start, y), f.Measure(span)) {
				f.write(start, y, span)
				return
			}
		}
	}
}
