package widget

import (
	"image"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Marker is a labelled vertical line.
type Marker struct {
	At         float64
	Label      string
	LabelOnTop bool
	Colour     theme.Colour
}

// A Plot is a framed chart whose vertical axis starts at 0.
type Plot struct {
	Title      []canvas.Span
	XMin, XMax float64
	XName      string

	Top     float64 // the highest value that must be visible
	Ceiling float64 // unless 0, no tick is above it: 1 for a share
	Whole   bool    // ticks are whole numbers
	Format  func(float64) string
	Margin  int // the least width of the ticks' labels, to line plots up

	Level     float64 // ruled across the plot, if it has a name and is in range
	LevelName string
	Markers   []Marker
	Series    []Series    // later ones are named first
	Under     func(Drawn) // unless nil, paints the field first
}

// Drawn is where a plot ended up.
type Drawn struct {
	Field   canvas.Canvas // inside the axes; empty if there was nothing to draw
	Unnamed []Series      // those with no room for their names, which need a legend

	xMin, perColumn, perRow float64
}

// At is the value of a column of the Field.
func (d Drawn) At(column int) float64 {
	return d.xMin + float64(min(max(column, 0), d.Field.Width-1))*d.perColumn
}

// Level is the value at the middle of a row of the Field, or between two rows.
func (d Drawn) Level(row float64) float64 { return (float64(d.Field.Height-1) - row) * d.perRow }

// Cell is where a point is in the Field, or beyond it.
func (d Drawn) Cell(x, y float64) image.Point {
	column := math.Round((x - d.xMin) / d.perColumn)
	rowsUp := math.Round(min(y/d.perRow, math.MaxInt16))
	return image.Pt(int(column), d.Field.Height-1-int(rowsUp))
}

// Draw fills the canvas with the plot.
func (p Plot) Draw(c canvas.Canvas) Drawn {
	inside := c.Frame(p.Title...)
	if inside.Height < 2 || !(p.Top > 1e-300 && p.Top < math.Inf(1)) {
		inside.Write(1, (inside.Height-1)/2, canvas.Muted("nothing to plot yet"))
		return Drawn{}
	}
	axis := fitAxis(p.Top, inside.Height-1, p.Whole)
	margin := p.drawYAxis(inside, axis)
	if inside.Width-margin < 2 {
		return Drawn{}
	}
	f := newField(inside.Sub(margin, 0, inside.Width-margin, inside.Height), p.XMin, p.XMax, axis.perRow())
	p.drawXAxis(c.Sub(margin+1, c.Height-1, f.Width, 1), f)

	drawn := Drawn{Field: f.Canvas, xMin: f.xMin, perColumn: f.perColumn, perRow: f.perRow}
	if p.Under != nil {
		p.Under(drawn)
	}

	series := p.Series[max(0, len(p.Series)-mostSeries):]
	ends, visible := make([]image.Point, len(series)), make([]bool, len(series))
	for i, s := range series {
		if s.Stroke == Shaded {
			f.drawBand(s)
		} else if s.Stroke != Hair {
			ends[i], visible[i] = f.add(i, s)
		}
	}
	f.drawHairs(series)
	for _, m := range p.Markers {
		f.Sub(f.column(m.At), 0, 1, f.Height).Fill('┊', canvas.Style{Fg: m.Colour})
	}
	if p.LevelName != "" {
		f.drawLevel(p.Level, p.LevelName)
	}
	f.draw(series)

	for _, m := range p.Markers {
		f.labelMarker(m)
	}
	for i, s := range slices.Backward(series) {
		// In a narrow plot, the names of the lesser curves would crowd the others out.
		const narrow = 28
		if s.Name != "" && (!visible[i] || f.Width < narrow && !s.Stroke.unbroken() || !f.label(i, s, ends[i])) {
			drawn.Unnamed = append(drawn.Unnamed, s)
		}
	}
	return drawn
}
