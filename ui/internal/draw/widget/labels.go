package widget

import (
	"image"
	"math"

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

// label names a series in the free place nearest to its end, if there is one.
func (f *field) label(s Series, end image.Point) bool {
	const furthest = 12 // columns; a row counts as three
	for _, text := range []string{s.Name + " " + s.Value, s.Name}[max(0, 1-len(s.Value)):] {
		span := canvas.Span{Text: text, Style: canvas.Style{Fg: s.Colour, Bold: s.Stroke == Heavy}}
		width, best, least := f.Measure(span), image.Point{}, math.MaxInt
		for y := end.Y - furthest/3; y <= end.Y+furthest/3; y++ {
			for x := end.X - width - furthest; x <= end.X+furthest; x++ {
				// Best is just after the end; one that starts before it is a step worse.
				cost := 3*max(y-end.Y, end.Y-y) + max(x-end.X-2, end.X+2-x, 0)
				if x <= end.X {
					cost = 3*max(y-end.Y, end.Y-y) + 2 + max(0, end.X-x-width)
				}
				if cost <= min(furthest, least) && f.free(image.Pt(x, y), width) {
					best, least = image.Pt(x, y), cost
				}
			}
		}
		if least <= furthest {
			f.write(best.X, best.Y, span)
			return true
		}
	}
	return false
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
