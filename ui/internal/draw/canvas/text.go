package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/mattn/go-runewidth"

	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// A Span is text in one style.
type Span struct {
	Text string
	Style
}

// Text is a span in a colour.
func Text(colour theme.Colour, text string) Span { return Span{text, Style{Fg: colour}} }

// Bold is a bold span in a colour.
func Bold(colour theme.Colour, text string) Span { return Span{text, Style{Fg: colour, Bold: true}} }

// Plain is a span in the terminal's own colour.
func Plain(text string) Span { return Span{Text: text} }

// Muted is a span of lesser importance.
func Muted(text string) Span { return Text(theme.Muted, text) }

// widths ignores the locale, so that a frame is the same everywhere.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

// printable is the text as it will appear.
func (c Canvas) printable(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	text = safetext.Line(text)
	if c.Look.ASCII {
		return ToASCII(text)
	}
	return text
}

func runeWidth(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	return widths.RuneWidth(r)
}

// Measure is the width that Write would use.
func (c Canvas) Measure(spans ...Span) (width int) {
	for _, span := range spans {
		for _, r := range c.printable(span.Text) {
			width += runeWidth(r)
		}
	}
	return width
}

// Fitting is the first of the wordings that is no wider than the room, or else the
// last. End them with "" to get nothing rather than too much.
func (c Canvas) Fitting(room int, wordings ...string) (text string) {
	for _, text = range wordings {
		if c.Measure(Plain(text)) <= room {
			break
		}
	}
	return text
}

// Write draws spans on one row and returns the column after them. Text that is
// cut off ends in an ellipsis.
func (c Canvas) Write(x, y int, spans ...Span) int {
	for _, span := range spans {
		for _, r := range c.printable(span.Text) {
			width := runeWidth(r)
			switch {
			case width == 0:
			case x+width > c.Width && r != ' ':
				c.Set(c.Width-1, y, '…', span.Style)
				return c.Width
			case width == 2 && x >= 0:
				c.Set(x+1, y, ' ', span.Style)
				c.Set(x, y, r, span.Style)
				c.Set(x+1, y, covered, span.Style)
			case width == 1:
				c.Set(x, y, r, span.Style)
			}
			x += width
		}
	}
	return x
}

// WriteRight draws spans that end just before a column.
func (c Canvas) WriteRight(end, y int, spans ...Span) {
	c.Write(max(0, end-c.Measure(spans...)), y, spans...)
}

// Wrap breaks text into lines that fit the canvas. It never breaks at a hyphen, as
// that would split a flag or a file's name.
func (c Canvas) Wrap(text string) (lines []string) {
	const unbreakable = "\u2011"
	for paragraph := range strings.SplitSeq(text, "\n") {
		paragraph = strings.ReplaceAll(c.printable(paragraph), "-", unbreakable)
		wrapped := ansi.Wrap(paragraph, max(c.Width, 2), "")
		lines = append(lines, strings.Split(strings.ReplaceAll(wrapped, unbreakable, "-"), "\n")...)
	}
	return lines
}

// Paragraph draws wrapped text from a row on, and returns the row after it.
func (c Canvas) Paragraph(y int, span Span) int {
	for _, line := range c.Wrap(span.Text) {
		c.Write(0, y, Span{line, span.Style})
		y++
	}
	return y
}

// Flow sets items side by side from a row on, and starts a new row where the
// next does not fit. It returns the row after them.
func (c Canvas) Flow(y int, items ...[]Span) int {
	const gap = 2
	x := 0
	for _, item := range items {
		if x > 0 && x+c.Measure(item...) > c.Width {
			x, y = 0, y+1
		}
		x = c.Write(x, y, item...) + gap
	}
	return y + 1
}

// Frame draws a border with a title in it, and returns the inside.
func (c Canvas) Frame(title ...Span) Canvas {
	border, style := lipgloss.RoundedBorder(), Style{Fg: theme.Border}
	glyph := func(text string) rune { r, _ := utf8.DecodeRuneInString(text); return r }
	right, bottom := c.Width-1, c.Height-1
	c.Sub(0, 0, c.Width, 1).Fill(glyph(border.Top), style)
	c.Sub(0, bottom, c.Width, 1).Fill(glyph(border.Bottom), style)
	c.Sub(0, 0, 1, c.Height).Fill(glyph(border.Left), style)
	c.Sub(right, 0, 1, c.Height).Fill(glyph(border.Right), style)
	c.Set(0, 0, glyph(border.TopLeft), style)
	c.Set(right, 0, glyph(border.TopRight), style)
	c.Set(0, bottom, glyph(border.BottomLeft), style)
	c.Set(right, bottom, glyph(border.BottomRight), style)
	c.Caption(0, title...)
	return c.Sub(1, 1, c.Width-2, c.Height-2)
}

// Caption writes into a horizontal border, with a space each side if there is room.
func (c Canvas) Caption(y int, spans ...Span) {
	if len(spans) == 0 {
		return
	}
	edge, x := c.Sub(1, y, c.Width-2, 1), 0
	if c.Measure(spans...) < edge.Width {
		x = edge.Write(0, 0, Plain(" "))
	}
	edge.Set(edge.Write(x, 0, spans...), 0, ' ', Style{})
}

// Padded leaves a column free on each side.
func (c Canvas) Padded() Canvas { return c.Sub(1, 0, c.Width-2, c.Height) }
