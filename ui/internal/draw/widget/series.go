package widget

import (
	"math"
	"strings"

	"github.com/guptarohit/asciigraph"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Stroke is how a series is drawn. Strokes tell series apart without colour.
type Stroke uint8

// The strokes.
const (
	Dotted Stroke = iota // smooth, for formulas
	Heavy
	Light
	Double
	Dashed
	Crosses
	Shaded // a band from Curve to Upper
)

// lineGlyphs are a line's horizontal, vertical and four corner pieces, first in
// Unicode and then in ASCII.
var lineGlyphs = map[Stroke][2][]rune{
	Heavy:   {[]rune("━┃┏┓┗┛"), []rune("######")},
	Light:   {[]rune("─│╭╮╰╯"), []rune("******")},
	Double:  {[]rune("═║╔╗╚╝"), []rune("======")},
	Dashed:  {[]rune("╌╎╭╮╰╯"), []rune("~:~~~~")},
	Crosses: {[]rune("++++++"), []rune("++++++")},
}

func (s Stroke) glyphs(look *theme.Look) []rune {
	if look.ASCII {
		return lineGlyphs[s][1]
	}
	return lineGlyphs[s][0]
}

// A Series is one thing in a plot.
type Series struct {
	Name         string // for the legend; may be empty
	Tag          rune   // if set, marks the end of a line
	Colour       theme.Colour
	Stroke       Stroke
	Curve, Upper Curve
}

// Key is the series' entry in a legend.
func (s Series) Key(look *theme.Look) []canvas.Span {
	sample := canvas.Text(s.Colour, "⠒⠒")
	if s.Stroke == Shaded {
		glyph, style := shade(look, s.Colour)
		sample = canvas.Span{Text: strings.Repeat(string(glyph), 2), Style: style}
	} else if s.Stroke != Dotted {
		sample.Text = strings.Repeat(string(s.Stroke.glyphs(look)[0]), 2)
	}
	return []canvas.Span{sample, canvas.Muted(" " + s.Name)}
}

func shade(look *theme.Look, colour theme.Colour) (rune, canvas.Style) {
	switch {
	case look.Colourless && look.ASCII:
		return '\'', canvas.Style{}
	case look.Colourless:
		return '░', canvas.Style{}
	}
	return ' ', canvas.Style{Bg: colour}
}

func (f field) drawBand(s Series) {
	glyph, style := shade(f.Look, s.Colour)
	for x := range f.Width {
		low, high := f.over(s.Curve, float64(x)-0.5, float64(x)+0.5), f.over(s.Upper, float64(x)-0.5, float64(x)+0.5)
		for row := math.Round(max(low, 0)); row <= math.Round(min(high, float64(f.Height))); row++ {
			f.Set(x, f.Height-1-int(row), glyph, style)
		}
	}
}

// drawDots plots in braille, which has two dots across a cell and four up.
func (f field) drawDots(s Series) {
	dots := [2][4]rune{{0x40, 0x04, 0x02, 0x01}, {0x80, 0x20, 0x10, 0x08}}
	cells, previous := make([]rune, f.Height), -1
	for x := range f.Width {
		for half := range 2 {
			from := float64(x) + float64(half-1)/2
			height := 4*f.over(s.Curve, from, from+0.5) + 1.5
			if !(height >= 0 && height < float64(4*f.Height)) {
				previous = -1
				continue
			}
			// A steep stretch gets every other dot, so that it stays a curve.
			dot := int(height)
			for between := min(dot, previous) + 2; previous >= 0 && between < max(dot, previous); between += 2 {
				cells[between/4] |= dots[half][between%4]
			}
			cells[dot/4] |= dots[half][dot%4]
			previous = dot
		}
		for row, pattern := range cells {
			if glyph := 0x2800 + pattern; pattern != 0 {
				if f.Look.ASCII {
					glyph = '.'
				}
				f.Set(x, f.Height-1-row, glyph, canvas.Style{Fg: s.Colour})
			}
		}
		clear(cells)
	}
}

// drawLines has asciigraph trace the lines. Its own colours ignore NO_COLOR, so
// it is given private-use runes that say which piece of which series goes where.
func (f field) drawLines(series []Series) {
	const private, pieces = 0xE000, 6
	var data [][]float64
	var sets []asciigraph.CharSet
	var lines []Series
	top := float64(f.Height - 1)
	for _, s := range series {
		if s.Stroke == Dotted {
			f.drawDots(s)
		}
		if s.Stroke == Dotted || s.Stroke == Shaded {
			continue
		}
		// A column shows the step from one value to the next. Values off the
		// scale become gaps, as asciigraph would widen its range for them.
		values := make([]float64, f.Width+1)
		for x := range f.Width {
			if values[x+1] = math.Round(f.over(s.Curve, float64(x)-0.5, float64(x)+0.5)); values[x+1] < 0 || values[x+1] > top {
				values[x+1] = math.NaN()
			}
		}
		values[0] = values[1]
		piece := func(i int) string { return string(rune(private + pieces*len(lines) + i)) }
		sets = append(sets, asciigraph.CharSet{
			Horizontal: piece(0), StartCap: piece(0), EndCap: " ", VerticalLine: piece(1),
			ArcDownRight: piece(2), ArcDownLeft: piece(3), ArcUpRight: piece(4), ArcUpLeft: piece(5),
		})
		data, lines = append(data, values), append(lines, s)
	}
	if data == nil {
		return
	}
	drawing := asciigraph.PlotMany(data, asciigraph.LowerBound(0), asciigraph.UpperBound(top), asciigraph.Height(f.Height-1),
		asciigraph.SeriesChars(sets...), asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	for y, line := range strings.Split(drawing, "\n") {
		x := 0
		for _, r := range line[strings.IndexAny(line, "┤┼")+len("┤"):] {
			if r >= private {
				s := lines[(r-private)/pieces]
				f.Set(x, y, s.Stroke.glyphs(f.Look)[(r-private)%pieces], canvas.Style{Fg: s.Colour})
			}
			x++
		}
	}
	for i, s := range lines {
		end := f.Width
		for end > 0 && math.IsNaN(data[i][end]) {
			end--
		}
		if s.Tag != 0 && end > 0 {
			f.Set(min(end, f.Width-1), f.Height-1-int(data[i][end]), s.Tag, canvas.Style{Fg: s.Colour, Bold: true})
		}
	}
}
