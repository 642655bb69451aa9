package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/ui/internal/draw/widget"
)

// A legend stands under the panels, where it can cover no data.
type legend struct {
	lines  []Line
	places []vg.Point // measured from its top left
	height vg.Length
}

const sampleWidth = 24

func (f Figure) layOutLegend(style text.Style, width vg.Length) (l legend) {
	at := vg.Point{X: margin}
	for _, panel := range slices.Concat(f.Rows...) {
		for _, line := range panel.Lines {
			if line.Name == "" || slices.ContainsFunc(l.lines, func(other Line) bool { return other.Name == line.Name }) {
				continue
			}
			length := sampleWidth + style.Width(label(line.Name)) + margin
			if at.X > margin && at.X+length > width {
				at = vg.Point{X: margin, Y: at.Y + lineHeight}
			}
			l.lines, l.places, l.height = append(l.lines, line), append(l.places, at), at.Y+lineHeight
			at.X += length + margin/2
		}
	}
	return l
}

func (l legend) draw(page draw.Canvas, style text.Style, top vg.Length) {
	for i, line := range l.lines {
		x, y := l.places[i].X, top-l.places[i].Y
		page.StrokeLine2(line.style(), x, y-textSize*0.6, x+sampleWidth-4, y-textSize*0.6)
		page.FillText(style, vg.Point{X: x + sampleWidth, Y: y}, label(line.Name))
	}
}

// roundTicks labels multiples of 1, 2 or 5, which the default ticker does not.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	step := widget.Nice((high - low) / 7)
	for i := math.Ceil(low/step - 1e-9); i*step <= high+step*1e-9; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: widget.Digits(i*step+0, 6)})
	}
	return ticks
}
