package widget

import (
	"math"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// Meter fills a row from the left by a share. Anything above 0 shows.
func Meter(c canvas.Canvas, share float64, colour theme.Colour) {
	c.Fill('─', canvas.Style{Fg: theme.Border})
	Bar(c, 1, Segment{Size: min(share, 1), Glyph: '━', Colour: colour})
}

// A Segment is a part of a Bar.
type Segment struct {
	Size   float64
	Glyph  rune
	Colour theme.Colour
}

// Bar fills a canvas from the left with segments in proportion to a whole, and
// returns the area of each. No segment with a size vanishes.
func Bar(c canvas.Canvas, whole float64, segments ...Segment) []canvas.Canvas {
	areas, sum, x := make([]canvas.Canvas, len(segments)), 0.0, 0
	for i, s := range segments {
		if s.Size <= 0 {
			continue
		}
		sum += s.Size
		end := max(x+1, int(math.Round(sum/whole*float64(c.Width))))
		x = min(x, c.Width-1)
		areas[i] = c.Sub(x, 0, end-x, c.Height)
		areas[i].Fill(s.Glyph, canvas.Style{Fg: s.Colour})
		x = end
	}
	return areas
}
