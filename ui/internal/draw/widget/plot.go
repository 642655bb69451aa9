package widget

import (
	"math"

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
	// Level is a round value that lands exactly on a row, and Top the highest
	// value that must be visible.
	Level, Top float64
	LevelName  string // if set, Level is drawn as a line
	Format     func(float64) string
	Markers    []Marker
	Series     []Series // later lines cover earlier ones, and lines cover dots
}

// field is the area inside a plot's axes.
type field struct {
	canvas.Canvas
	xMin, perColumn, perRow float64
}

// over evaluates a curve, in rows, over a stretch measured in columns.
func (f field) over(curve Curve, from, to float64) float64 {
	return curve(f.xMin+from*f.perColumn, f.xMin+to*f.perColumn) / f.perRow
}

func (f field) column(x float64) int { return int(math.Round((x - f.xMin) / f.perColumn)) }

// Draw fills the canvas with the plot.
func (p Plot) Draw(c canvas.Canvas) {
	inside := c.Frame(p.Title...)
	steps := inside.Height - 1
	if steps < 1 || !(p.Level > 0) {
		inside.Write(1, steps/2, canvas.Muted("nothing to plot yet"))
		return
	}
	levelRow := max(1, math.Floor(float64(steps)*p.Level/max(p.Top, p.Level)))
	if levelRow > 8 && int(levelRow)%2 == 1 && int(levelRow)%5 != 0 {
		levelRow-- // so that there are labels in between
	}
	perRow := max(p.Level/levelRow, p.Top/float64(steps))
	margin := p.drawYAxis(inside, perRow)
	f := field{Canvas: inside.Sub(margin, 0, inside.Width-margin, inside.Height), xMin: p.XMin, perRow: perRow}
	if f.Width < 2 {
		return
	}
	f.perColumn = max(p.XMax-p.XMin, 1) / float64(f.Width-1)
	p.drawXAxis(c.Sub(margin+1, c.Height-1, f.Width, 1), f)

	for _, s := range p.Series {
		if s.Stroke == Shaded {
			f.drawBand(s)
		}
	}
	if p.LevelName != "" {
		line := f.Sub(0, steps-int(math.Round(p.Level/perRow)), f.Width, 1)
		line.Fill('┄', canvas.Style{Fg: theme.Border})
		line.Write(0, 0, canvas.Muted(p.LevelName))
	}
	for _, m := range p.Markers {
		f.Sub(f.column(m.At), 0, 1, f.Height).Fill('┊', canvas.Style{Fg: m.Colour})
	}
	f.drawLines(p.Series)
	for _, m := range p.Markers {
		label, y := canvas.Bold(m.Colour, m.Label), steps
		if m.LabelOnTop {
			y = 0
		}
		f.Write(min(f.column(m.At), f.Width-f.Measure(label)), y, label)
	}
}

// drawYAxis labels fractions of the level, and returns the columns it used.
func (p Plot) drawYAxis(c canvas.Canvas, perRow float64) int {
	steps, levelRow := c.Height-1, int(math.Round(p.Level/perRow))
	parts := 1
	for _, divisor := range []int{2, 5, 4} {
		if levelRow%divisor == 0 && levelRow/divisor >= 2 {
			parts = divisor
		}
	}
	labels, width := make([]string, c.Height), 0
	for i := 0; ; i++ {
		value := p.Level * float64(i) / float64(parts)
		row := int(math.Round(value / perRow))
		if row > steps || i > 4*c.Height {
			break
		}
		if labels[row] == "" {
			labels[row] = p.Format(value)
			width = max(width, len(labels[row]))
		}
	}
	for row, label := range labels {
		tick := '│'
		if label != "" {
			tick = '┤'
		}
		c.WriteRight(width, steps-row, canvas.Muted(label))
		c.Set(width, steps-row, tick, canvas.Style{Fg: theme.Border})
	}
	return width + 1
}

// drawXAxis writes into the bottom border.
func (p Plot) drawXAxis(c canvas.Canvas, f field) {
	last := canvas.Muted(" " + p.XName + " " + Compact(p.XMax))
	c.WriteRight(c.Width, 0, last)
	free, end := c.Write(0, 0, canvas.Muted(Compact(p.XMin))), c.Width-c.Measure(last)
	step := Nice(max(1, 9*f.perColumn))
	for x := math.Floor(p.XMin/step+1) * step; x < p.XMax; x += step {
		label := Compact(x)
		if start := f.column(x) - len(label)/2; start > free+1 && start+len(label) < end {
			free = c.Write(start, 0, canvas.Muted(label))
		}
	}
}
