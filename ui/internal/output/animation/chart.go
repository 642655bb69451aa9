package animation

import (
	"image"
	"math"

	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A Chart is one share against the rounds. The runs' curves grow frame by frame.
type Chart struct {
	Title     string
	Top       float64
	Runs      [2]widget.Curve
	Low, High widget.Curve // the forecast's band, or nil
	BandName  string
}

// A plot is a chart in its place.
type plot struct {
	Chart
	field image.Rectangle
	last  float64 // round
}

// over evaluates a curve for a column of pixels, as a row.
func (p plot) over(curve widget.Curve, x int) float64 {
	perPixel := p.last / float64(p.field.Dx())
	from := (float64(x-p.field.Min.X) - 0.5) * perPixel
	return p.row(curve(from, from+perPixel))
}

func (p plot) row(share float64) float64 {
	return float64(p.field.Max.Y) - min(share/p.Top, 1)*float64(p.field.Dy())
}

func (p plot) column(round float64) int {
	return p.field.Min.X + int(math.Round(round/p.last*float64(p.field.Dx())))
}

// drawGround draws all that stays the same.
func (p plot) drawGround(with pen, roundLength float64) {
	f := p.field
	with.write(with.text, f.Min.X, f.Min.Y-14, theme.Plain, p.Title)
	for x := f.Min.X; x < f.Max.X && p.Low != nil; x++ {
		if high, low := p.over(p.High, x), p.over(p.Low, x); !math.IsNaN(high) {
			with.fill(image.Rect(x, int(high), x+1, int(low)+1), theme.Band)
		}
	}
	for _, share := range widget.Ticks(0, p.Top, p.Top/5) {
		y, label := int(p.row(share)), widget.Percent(math.Round(share*1e12)/1e12)
		with.fill(image.Rect(f.Min.X-5, y, f.Min.X, y+1), theme.Muted)
		with.write(with.text, f.Min.X-9-with.width(label), y+7, theme.Muted, label)
	}
	for _, time := range widget.Ticks(0, p.last*roundLength, max(1, p.last/5)*roundLength) {
		x, label := p.column(time/roundLength), widget.Compact(time)
		with.fill(image.Rect(x, f.Max.Y, x+1, f.Max.Y+6), theme.Muted)
		with.write(with.text, x-with.width(label)/2, f.Max.Y+24, theme.Muted, label)
	}
	with.fill(image.Rect(f.Min.X, f.Min.Y, f.Min.X+1, f.Max.Y), theme.Muted)
	with.fill(image.Rect(f.Min.X, f.Max.Y, f.Max.X, f.Max.Y+1), theme.Muted)
}

func (p plot) drawRun(with pen, engine, round int, colour theme.Colour) {
	at := point{float64(p.field.Min.X), p.over(p.Runs[engine], p.field.Min.X)}
	for x := p.field.Min.X; x <= p.column(float64(round)); x++ {
		if next := (point{float64(x), p.over(p.Runs[engine], x)}); !math.IsNaN(next.y) {
			with.line(at, next, float64(3-engine), colour)
			at = next
		}
	}
	with.line(at, at, 9, colour)
}
