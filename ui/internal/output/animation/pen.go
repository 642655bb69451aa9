package animation

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// The palette has each of the theme's colours in a few tints, for smooth edges,
// and then white, and a clear entry for what has not changed since the last frame.
const (
	tints     = 4
	white     = uint8(theme.Count) * tints
	unchanged = white + 1
)

var palette = func() (all color.Palette) {
	for c := range theme.Count {
		full := c.OnPaper()
		for tint := range tints {
			mix := func(v uint8) uint8 { return v + uint8((255-int(v))*tint/tints) }
			all = append(all, color.NRGBA{mix(full.R), mix(full.G), mix(full.B), 255})
		}
	}
	return append(all, color.White, color.Transparent)
}()

// A pen draws on a frame.
type pen struct {
	*image.Paletted
	text, heading font.Face
}

func newPen(size image.Point) pen {
	face := func(ttf []byte, pixels float64) font.Face {
		parsed, _ := opentype.Parse(ttf) // the fonts are built in
		f, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: pixels, DPI: 72})
		return f
	}
	return pen{image.NewPaletted(image.Rectangle{Max: size}, palette), face(goregular.TTF, 19), face(gobold.TTF, 23)}
}

// paint covers so much of a pixel. A faint edge goes only on white, as its tint
// would be a light rim on anything else.
func (p pen) paint(x, y int, colour theme.Colour, cover float64) {
	tint := tints - int(math.Round(min(cover, 1)*tints))
	if tint < tints && (tint < tints/2 || p.ColorIndexAt(x, y) == white) {
		p.SetColorIndex(x, y, uint8(colour)*tints+uint8(tint))
	}
}

func (p pen) fill(area image.Rectangle, colour theme.Colour) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			p.SetColorIndex(x, y, uint8(colour)*tints)
		}
	}
}

// write draws text from a point on its baseline, and returns the column after it.
func (p pen) write(face font.Face, x, y int, colour theme.Colour, text string) int {
	dot := fixed.P(x, y)
	for _, r := range safetext.Line(text) {
		area, mask, from, advance, _ := face.Glyph(dot, r)
		for row := range area.Dy() {
			for column := range area.Dx() {
				_, _, _, alpha := mask.At(from.X+column, from.Y+row).RGBA()
				p.paint(area.Min.X+column, area.Min.Y+row, colour, float64(alpha)/0xffff)
			}
		}
		dot.X += advance
	}
	return dot.X.Ceil()
}

func (p pen) width(text string) int { return font.MeasureString(p.text, text).Ceil() }

type point struct{ x, y float64 }

// line has round ends, so a line of no length is a disc.
func (p pen) line(from, to point, width float64, colour theme.Colour) {
	dx, dy, reach := to.x-from.x, to.y-from.y, width/2+0.5
	// A long one goes in pieces, or its whole bounding box would be searched.
	if dx*dx+dy*dy > 16*16 {
		middle := point{from.x + dx/2, from.y + dy/2}
		p.line(from, middle, width, colour)
		p.line(middle, to, width, colour)
		return
	}
	for y := int(min(from.y, to.y) - reach); y <= int(max(from.y, to.y)+reach); y++ {
		for x := int(min(from.x, to.x) - reach); x <= int(max(from.x, to.x)+reach); x++ {
			u, v := float64(x)+0.5-from.x, float64(y)+0.5-from.y
			along := min(max((u*dx+v*dy)/max(dx*dx+dy*dy, 1e-9), 0), 1)
			u, v = u-along*dx, v-along*dy
			p.paint(x, y, colour, reach-math.Sqrt(u*u+v*v))
		}
	}
}
