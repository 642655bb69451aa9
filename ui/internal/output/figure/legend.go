package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legend stands under the panels, where it can cover no data.
type legend struct {
	lines  []Line
	places []vg.Point // measured from its top left
	height vg.Length
}

const sampleWidth = 24

// layOutLegend centres each row of entries.
func (f Figure) layOutLegend(format format, width vg.Length) (l legend) {
	var at vg.Point
	rowStart, listed := 0, map[string]bool{"": true}
	endRow := func() {
		for i := rowStart; i < len(l.places); i++ {
			l.places[i].X += max(margin, (width-at.X+margin)/2)
		}
		rowStart, at = len(l.places), vg.Point{Y: at.Y + lineHeight}
	}
	for _, panel := range slices.Concat(f.Rows...) {
		for _, line := range panel.Lines {
			line.Name = format.label(line.Name)
			if listed[line.Name] {
				continue
			}
			listed[line.Name] = true
			length := sampleWidth + textStyle(textSize).Width(line.Name)
			if at.X > 0 && at.X+length > width-2*margin {
				endRow()
			}
			l.lines, l.places, l.height = append(l.lines, line), append(l.places, at), at.Y+lineHeight
			at.X += length + margin
		}
	}
	endRow()
	return l
}

func (l legend) draw(page draw.Canvas, top vg.Length) {
	for i, line := range l.lines {
		x, y := l.places[i].X, top-l.places[i].Y
		middle, length := y-textSize*0.6, vg.Length(sampleWidth-4)
		sample := line.style()
		if line.BandOnly {
			tint := line.Colour.OnPaper()
			tint.A = bandAlpha
			sample = draw.LineStyle{Color: tint, Width: 7}
		}
		page.StrokeLine2(sample, x, middle, x+length, middle)
		if line.Marked || line.Tagged {
			line.mark(page, vg.Point{X: x + length/2, Y: middle})
		}
		page.FillText(textStyle(textSize), vg.Point{X: x + sampleWidth, Y: y}, line.Name)
	}
}
