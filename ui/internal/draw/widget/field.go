package widget

import (
	"image"
	"math"
	"math/bits"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A field is the area inside a plot's axes. It gathers all series before it draws,
// so that none erases another.
type field struct {
	canvas.Canvas
	xMin, perColumn, perRow float64

	dots  image.Point // to a cell: 2×4 in braille, and otherwise 1×1
	cells []plotCell
	names []endName
}

type plotCell struct {
	series  uint32       // a bit for each one that passes through
	pattern uint8        // in braille
	glyph   rune         // or whole
	colour  theme.Colour // of the glyph
	solid   bool         // an unbroken stroke is among them
	written bool         // it has text
}

// mostSeries is the number of bits in plotCell.series.
const mostSeries = 32

func newField(c canvas.Canvas, xMin, xMax, perRow float64) *field {
	f := &field{
		Canvas: c, xMin: xMin, perColumn: max(xMax-xMin, 1) / float64(c.Width-1), perRow: perRow,
		dots: image.Pt(2, 4), cells: make([]plotCell, c.Width*c.Height),
	}
	if wholeCells(c.Look) {
		f.dots = image.Pt(1, 1)
	}
	return f
}

func (f *field) column(x float64) int { return int(math.Round((x - f.xMin) / f.perColumn)) }

func (f *field) cell(x, y int) *plotCell { return &f.cells[y*f.Width+x] }

// dotOf is a value's height in dots. A tick is at the dot just below its row's middle.
func (f *field) dotOf(value float64) float64 {
	return value/f.perRow*float64(f.dots.Y) + float64((f.dots.Y-1)/2)
}

// heights samples a curve for each column of dots. What is off the scale stops
// just outside it, so that a line runs up to the edge.
func (f *field) heights(curve Curve) []int16 {
	heights, perDot := make([]int16, f.Width*f.dots.X), f.perColumn/float64(f.dots.X)
	for x := range heights {
		from := f.xMin + (float64(x)-0.5)*perDot
		if height := f.dotOf(curve(from, from+perDot)); math.IsNaN(height) {
			heights[x] = gap
		} else {
			heights[x] = int16(math.Round(min(max(height, -1), float64(f.Height*f.dots.Y))))
		}
	}
	return heights
}

// BrailleDots are the bits of a braille cell, by row from the top and by column.
var BrailleDots = [4][2]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Braille is the glyph of a pattern of BrailleDots.
func Braille(pattern uint8) rune { return 0x2800 + rune(pattern) }

// add traces the index-th series, and returns the last cell that it is visible in.
func (f *field) add(index int, s Series) (end image.Point, visible bool) {
	top, dashes := f.Height*f.dots.Y-1, strokes[s.Stroke].dots
	put := func(x, y int, p piece) {
		if y < 0 || y > top {
			return
		}
		cell := f.cell(x/f.dots.X, (top-y)/f.dots.Y)
		// In whole cells an unbroken stroke covers a broken one, and two of a kind take turns.
		alike := s.Stroke.unbroken() == cell.solid
		if cell.series&^(1<<index) == 0 || alike && x%2 == 0 || !alike && !cell.solid {
			cell.glyph, cell.colour = s.Stroke.glyph(f.Look, p), s.Colour
		}
		// A broken stroke's dots would only blur an unbroken one, whose colour they would get.
		if s.Stroke.unbroken() && !cell.solid {
			cell.pattern, cell.solid = 0, true
		}
		cell.series |= 1 << index
		if s.Stroke.unbroken() || !cell.solid {
			cell.pattern |= BrailleDots[(top-y)%4][x%2]
		}
	}
	inked := func(along int) bool { return dashes[along%len(dashes)] != ' ' }
	heights := f.heights(s.Curve)
	trace(heights, func(x, y int, p piece) {
		switch {
		case f.dots.X == 1:
			put(x, y, p)
		case p.leaves():
		case s.Stroke == Heavy && steep(heights, x):
			put(x, y, p)
			put(max(x-1, 0), y, p)
		case s.Stroke == Heavy:
			put(x, y, p)
			put(x, y+1, p)
		case steep(heights, x):
			if inked(max(y, 0)) {
				put(x, y, p)
			}
		case inked(x):
			put(x, y, p)
		}
	})
	for x, height := range slices.Backward(heights) {
		if y := int(height); y >= 0 && y <= top {
			return image.Pt(x/f.dots.X, (top-y)/f.dots.Y), true
		}
	}
	return image.Point{}, false
}

// steep reports a line that crosses more rows of dots than columns.
func steep(heights []int16, x int) bool {
	before, after := int(heights[max(x-2, 0)]), int(heights[min(x+2, len(heights)-1)])
	return before != gap && after != gap && max(after-before, before-after) > 4
}

// draw folds the series into cells. A cell has only one colour, so curves
// that run together take turns to give it.
func (f *field) draw(series []Series) {
	var unbroken uint32
	for i, s := range series {
		if s.Stroke.unbroken() {
			unbroken |= 1 << i
		}
	}
	for i, cell := range f.cells {
		x, y := i%f.Width, i/f.Width
		if cell.series == 0 {
			continue
		} else if f.dots.X == 1 {
			f.Set(x, y, cell.glyph, canvas.Style{Fg: cell.colour})
			continue
		}
		owners := cell.series
		if owners&unbroken != 0 {
			owners &= unbroken
		}
		for range (x + y) % bits.OnesCount32(owners) {
			owners &= owners - 1
		}
		f.Set(x, y, Braille(cell.pattern), canvas.Style{Fg: series[bits.TrailingZeros32(owners)].Colour})
	}
}

// drawHairs gives them cells of their own, so that all else is drawn over them.
func (f *field) drawHairs(series []Series) {
	if !slices.ContainsFunc(series, func(s Series) bool { return s.Stroke == Hair }) {
		return
	}
	behind := *f
	behind.cells = make([]plotCell, len(f.cells))
	for i, s := range series {
		if s.Stroke == Hair {
			behind.add(i, s)
		}
	}
	behind.draw(series)
}

// drawBand tints each cell by how much of it is in the band, which softens its edges.
func (f *field) drawBand(s Series) {
	tints := [...]theme.Colour{1: theme.BandRim, theme.BandEdge, theme.Band, theme.Band} // by quarters
	low, high := f.heights(s.Curve), f.heights(s.Upper)
	for x := range f.Width {
		for row := range f.Height {
			inside := 0
			for column := x * f.dots.X; column < (x+1)*f.dots.X; column++ {
				if low[column] != gap && high[column] != gap {
					inside += max(0, min(int(high[column])+1, (row+1)*f.dots.Y)-max(int(low[column]), row*f.dots.Y))
				}
			}
			switch eighths := inside * 8 / (f.dots.X * f.dots.Y); {
			case eighths < 2:
			case f.Look.Colourless:
				f.Set(x, f.Height-1-row, Shaded.glyph(f.Look, level), canvas.Style{})
			default:
				f.Set(x, f.Height-1-row, ' ', canvas.Style{Bg: tints[eighths/2]})
			}
		}
	}
}

// drawLevel rules a faint line behind the series, and names it where they are not.
func (f *field) drawLevel(value float64, name string) {
	top := f.Height*f.dots.Y - 1
	y := int(math.Round(min(f.dotOf(value), math.MaxInt16)))
	if y > top {
		return
	}
	row, glyph := (top-y)/f.dots.Y, '┄'
	if f.dots.X > 1 {
		glyph = Braille(BrailleDots[(top-y)%4][0])
	}
	f.Sub(0, row, f.Width, 1).Fill(glyph, canvas.Style{Fg: theme.Border})
	label := canvas.Muted(name + " ")
	for x := range f.Width {
		if f.free(image.Pt(x, row), f.Measure(label)) {
			f.write(x, row, label)
			return
		}
	}
	if above := image.Pt(0, row-1); f.free(above, f.Measure(label)) {
		f.write(above.X, above.Y, label)
	}
}
