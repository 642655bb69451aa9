// Package figure draws results for print and for slides.
package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"shufflescope/ui/internal/draw/theme"
)

// A Figure is rows of panels with one legend, and a footer.
type Figure struct {
	Title   string
	Rows    [][]Panel
	Caption string // how to read it
	Command string // what repeats it, quoted for a shell
}

// A Panel is one pair of axes. A linear vertical one includes 0.
type Panel struct {
	Title, XLabel, YLabel string
	Lines                 []Line
	Under                 []plot.Plotter // drawn beneath the lines; the axes fit it closely

	// XNames, if set, label X = 0, 1, … These have no order, so points are not joined.
	XNames     []string
	Chance     bool // Y runs from 0 to 1, on a linear scale whatever the others have
	LogX, LogY bool
}

// A Line is one series. Lines of the same name share a legend entry.
type Line struct {
	Name     string
	Colour   theme.Colour
	Dash     int  // 0 is solid
	Symbol   int  // the shape of its marks
	Marked   bool // with a mark and an error bar at each point, in place of a band
	Tagged   bool // with a few marks along it
	BandOnly bool // with no line through it
	Upright  bool // a vertical line across the panel, at each point's X
	Theory   bool // a formula's curve, which the user may leave out
	Points   []Point
}

// A Point lies in a band from Low to High. A NaN Y is left out. +Inf stands for
// never, and is drawn in a strip above the highest value.
type Point struct{ X, Y, Low, High float64 }

// At is a point without a band.
func At(x, y float64) Point { return Point{x, y, y, y} }

// Nth is the i-th of some lines that differ in both colour and dashes.
func Nth(i int, name string) Line {
	colours := []theme.Colour{
		theme.Protocol, theme.Model, theme.Analytic, theme.Finite, theme.Plain, theme.Accent, theme.Holder,
	}
	return Line{Name: name, Colour: colours[i%len(colours)], Dash: i, Symbol: i}
}

// Options are what the user may choose for any figure.
type Options struct {
	LogX, LogY        bool
	NoTitle, NoFooter bool
	NoTheory          bool
}

// With applies the options.
func (f Figure) With(o Options) Figure {
	if o.NoTitle {
		f.Title = ""
	}
	if o.NoFooter {
		f.Caption, f.Command = "", ""
	}
	f.Rows = slices.Clone(f.Rows)
	for i := range f.Rows {
		f.Rows[i] = slices.Clone(f.Rows[i])
		for j := range f.Rows[i] {
			p := &f.Rows[i][j]
			p.LogX, p.LogY = p.LogX || o.LogX && p.XNames == nil, p.LogY || o.LogY && !p.Chance
			p.Lines = slices.DeleteFunc(slices.Clone(p.Lines), func(l Line) bool { return l.Theory && o.NoTheory })
		}
	}
	return f
}

// OffScale reports whether a logarithmic axis has no room for some point.
func (f Figure) OffScale() bool {
	for _, panel := range slices.Concat(f.Rows...) {
		for _, line := range panel.Lines {
			if !line.Upright && slices.ContainsFunc(line.Points, panel.offScale) {
				return true
			}
		}
	}
	return false
}

func (p Panel) offScale(at Point) bool { return p.LogX && at.X <= 0 || p.LogY && at.Y <= 0 }

func (p Panel) shows(at Point) bool {
	return !math.IsNaN(at.Y) && !math.IsInf(at.Y, -1) && !p.offScale(at)
}

func isNever(y float64) bool { return math.IsInf(y, 1) }
