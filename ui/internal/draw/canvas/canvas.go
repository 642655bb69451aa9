// Package canvas is a grid of character cells. Everything on screen is drawn
// through it, so nothing can overflow the window, break ASCII mode, or smuggle
// in an escape code.
package canvas

import (
	"image"
	"unicode/utf8"

	"shufflescope/ui/internal/draw/theme"
)

// A Style is how a cell is drawn.
type Style struct {
	Fg, Bg theme.Colour
	Bold   bool
}

// A Cell is one character. The zero Cell is blank.
type Cell struct {
	Rune rune
	Style
}

// covered marks the right half of a double-width character.
const covered rune = -1

// A Canvas is a window onto the grid, with its own origin. Drawing outside the
// window does nothing.
type Canvas struct {
	Width, Height int
	Look          *theme.Look

	origin image.Point
	cells  []Cell
	stride int
}

// Reset returns a blank canvas of the given size, reusing this one's memory.
func (c Canvas) Reset(width, height int, look *theme.Look) Canvas {
	width, height = max(width, 0), max(height, 0)
	cells := append(c.cells[:0], make([]Cell, width*height)...)
	return Canvas{Width: width, Height: height, Look: look, cells: cells, stride: width}
}

// Sub is a smaller window, cut to fit this one.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	// One without rows keeps its width, and so can measure text without drawing it.
	left, top := min(max(x, 0), c.Width), min(max(y, 0), c.Height)
	right, bottom := min(max(x+width, left), c.Width), min(max(y+height, top), c.Height)
	c.origin, c.Width, c.Height = c.origin.Add(image.Pt(left, top)), right-left, bottom-top
	return c
}

// CutTop splits off so many rows.
func (c Canvas) CutTop(rows int) (top, rest Canvas) {
	return c.Sub(0, 0, c.Width, rows), c.Sub(0, rows, c.Width, c.Height-rows)
}

// CutLeft splits off so many columns.
func (c Canvas) CutLeft(columns int) (left, rest Canvas) {
	return c.Sub(0, 0, columns, c.Height), c.Sub(columns, 0, c.Width-columns, c.Height)
}

// Bounds is the window in screen coordinates.
func (c Canvas) Bounds() image.Rectangle { return image.Rect(0, 0, c.Width, c.Height).Add(c.origin) }

// Set draws a single-width glyph of the program's own; other text goes through
// Write. A style without a background keeps the one that is there.
func (c Canvas) Set(x, y int, r rune, style Style) {
	if uint(x) >= uint(c.Width) || uint(y) >= uint(c.Height) {
		return
	}
	i := (c.origin.Y+y)*c.stride + c.origin.X + x
	// Overwriting half of a wide character blanks the other half.
	if c.cells[i].Rune == covered {
		c.cells[i-1].Rune = ' '
	}
	if i+1 < len(c.cells) && c.cells[i+1].Rune == covered {
		c.cells[i+1].Rune = ' '
	}
	if c.Look.ASCII && r >= utf8.RuneSelf {
		r = rune(spell(r)[0])
	}
	if style.Bg == theme.Plain {
		style.Bg = c.cells[i].Bg
	}
	c.cells[i] = Cell{r, style}
}

// Fill sets every cell.
func (c Canvas) Fill(r rune, style Style) {
	for y := range c.Height {
		for x := range c.Width {
			c.Set(x, y, r, style)
		}
	}
}

// Clear blanks the window, backgrounds included.
func (c Canvas) Clear() {
	c.Fill(' ', Style{})
	for y := range c.Height {
		clear(c.cells[(c.origin.Y+y)*c.stride+c.origin.X:][:c.Width])
	}
}

// Append adds the window's lines to out, with an escape only where the style changes.
func (c Canvas) Append(out []byte) []byte {
	for y := range c.Height {
		if y > 0 {
			out = append(out, '\n')
		}
		var pen Style
		for _, cell := range c.cells[(c.origin.Y+y)*c.stride+c.origin.X:][:c.Width] {
			if cell.Rune == covered {
				continue
			}
			if cell.Rune <= ' ' {
				cell.Rune, cell.Fg, cell.Bold = ' ', pen.Fg, pen.Bold
			}
			if cell.Style != pen && !c.Look.Colourless {
				out, pen = c.restyle(out, pen, cell.Style), cell.Style
			}
			out = utf8.AppendRune(out, cell.Rune)
		}
		if pen != (Style{}) {
			out = append(out, "\x1b[0m"...)
		}
	}
	return out
}

func (c Canvas) restyle(out []byte, from, to Style) []byte {
	out = append(out, "\x1b["...)
	if to.Bold && !from.Bold {
		out = append(out, "1;"...)
	} else if from.Bold && !to.Bold {
		out = append(out, "22;"...)
	}
	if to.Fg != from.Fg {
		out = append(append(out, c.Look.Foreground(to.Fg)...), ';')
	}
	if to.Bg != from.Bg {
		out = append(append(out, c.Look.Background(to.Bg)...), ';')
	}
	out[len(out)-1] = 'm'
	return out
}
