package widget

import (
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Stroke is how a series is drawn. Strokes tell series apart without colour.
type Stroke uint8

// The strokes. Where curves share a cell, the unbroken ones decide its colour.
const (
	Dotted Stroke = iota
	Beaded
	Heavy
	Light
	Double // long dashes, and in whole cells a double line
	Dashed
	Crosses // short dashes, and in whole cells crosses
	Shaded  // a band from Curve to Upper, in the theme's Band colours
	Hair    // one of many, behind all other strokes and their names
)

var strokes = [...]struct {
	dots, sample   string // along a line, repeating; in a legend
	unicode, ascii []rune // by piece, where a cell cannot be split
}{
	Dotted:  {"x  ", "⠂⠐", []rune("······"), []rune("......")},
	Beaded:  {"x ", "⠂⠂", []rune("••••••"), []rune("oooooo")},
	Heavy:   {"x", "⠶⠶", []rune("━┃┏┓┗┛"), []rune("######")},
	Light:   {"x", "⠒⠒", []rune("─│╭╮╰╯"), []rune("******")},
	Double:  {"xxxxxxx ", "⠒⠒", []rune("═║╔╗╚╝"), []rune("======")},
	Dashed:  {"xxxx  ", "⠒⠐", []rune("╌╎╭╮╰╯"), []rune("~:~~~~")},
	Crosses: {"xxx ", "⠒⠂", []rune("++++++"), []rune("++++++")},
	Shaded:  {"", "  ", []rune("░"), []rune("'")},
	Hair:    {"x", "⠒⠒", []rune("······"), []rune("......")},
}

func (s Stroke) unbroken() bool { return len(strokes[s].dots) == 1 }

// wholeCells is true where a cell's one glyph must say which series it is.
func wholeCells(look *theme.Look) bool { return look.ASCII || look.Colourless }

func (s Stroke) glyph(look *theme.Look, p piece) rune {
	if look.ASCII {
		return strokes[s].ascii[p]
	}
	return strokes[s].unicode[p]
}

// A Series is one thing in a plot.
type Series struct {
	Name         string // written at its end, if there is room; may be empty
	Colour       theme.Colour
	Stroke       Stroke
	Curve, Upper Curve
}

// Key is the series' entry in a legend.
func (s Series) Key(look *theme.Look) []canvas.Span {
	sample := canvas.Text(s.Colour, strokes[s.Stroke].sample)
	switch {
	case s.Stroke == Shaded && !look.Colourless:
		sample.Bg = theme.Band
	case wholeCells(look):
		sample.Text = strings.Repeat(string(s.Stroke.glyph(look, level)), 2)
	}
	return []canvas.Span{sample, canvas.Muted(" " + s.Name)}
}
