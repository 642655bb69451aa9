package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
)

// An Animation is a GIF of two maps side by side. The zero value is empty.
type Animation struct {
	gif gif.GIF
}

const (
	mapSide, gutter, textRow = 400, 16, 20 // in pixels
	white                    = theme.Count // the palette's entry after the theme's
)

var gifPalette = func() (palette color.Palette) {
	for c := range theme.Count {
		palette = append(palette, c.OnPaper())
	}
	return append(palette, color.White)
}()

// Add appends a frame, with a heading over each map and a line under both.
func (a *Animation) Add(pictures [2]nodemap.Picture, headings [2]string, footer string) {
	sheet := pictures[0].Sheet.Size
	scale := nodemap.FitScale(sheet, image.Pt(mapSide, mapSide/2))
	height := 2 * nodemap.CellsFor(sheet, scale).Y
	frame := image.NewPaletted(image.Rect(0, 0, 2*mapSide+3*gutter, height+3*textRow+gutter), gifPalette)
	for i := range frame.Pix {
		frame.Pix[i] = uint8(white)
	}
	write := func(x, row int, text string) int {
		pen := font.Drawer{Dst: frame, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(x, row)}
		pen.DrawString(label(text))
		return pen.Dot.X.Ceil()
	}
	for i, picture := range pictures {
		left := gutter + i*(mapSide+gutter)
		write(left, textRow, headings[i])
		picture.Pixels(scale, func(x, y int, colour theme.Colour) { frame.SetColorIndex(left+x, textRow+gutter/2+y, uint8(colour)) })
	}

	const swatch = 10
	x, baseline := gutter, height+2*textRow+gutter/2
	for _, key := range []struct {
		colour theme.Colour
		name   string
	}{{theme.Holder, "holds d"}, {theme.Seen, "has seen d"}, {theme.Unseen, "not yet"}, {theme.Down, "down"}} {
		for i := range swatch * swatch {
			frame.SetColorIndex(x+i%swatch, baseline-1-i/swatch, uint8(key.colour))
		}
		x = write(x+swatch+swatch/2, baseline, key.name) + gutter
	}
	write(gutter, baseline+textRow-2, footer)

	const centiseconds = 8
	a.gif.Image, a.gif.Delay = append(a.gif.Image, frame), append(a.gif.Delay, centiseconds)
}

// Encode loops the frames, with a pause on the last.
func (a *Animation) Encode() ([]byte, error) {
	a.gif.Delay[len(a.gif.Delay)-1] = 200
	var data bytes.Buffer
	err := gif.EncodeAll(&data, &a.gif)
	return data.Bytes(), err
}
