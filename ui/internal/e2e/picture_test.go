//go:build unix

package e2e

import (
	"bytes"
	"cmp"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"shufflescope/ui/internal/e2e/ptytest"
)

var picture = flag.Bool("picture", false, "regenerate the README's picture")

const cellWidth, cellHeight, border = 10, 20, 12

func TestPicture(t *testing.T) {
	if !*picture {
		t.Skip("needs -picture")
	}
	terminal := ptytest.Start(t, shell(".", "exec shufflescope --seed 7 --round 140 --theme dark"), 160, 45)
	terminal.Await("holds d")
	terminal.Await(finalForecast)
	terminal.Await("q quit")
	var data bytes.Buffer
	terminal.Look(func(screen *vt.Emulator, _ string) {
		if err := png.Encode(&data, photograph(t, screen)); err != nil {
			t.Error(err)
		}
	})
	if err := os.WriteFile(root+"/docs/explorer.png", data.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

func face(t *testing.T, ttf []byte) font.Face {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		t.Fatal(err)
	}
	f, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: 17, DPI: 72})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// photograph draws blocks and braille by hand, as terminals do.
func photograph(t *testing.T, screen *vt.Emulator) image.Image {
	var ink, paper color.Color = color.RGBA{222, 226, 232, 255}, color.RGBA{18, 20, 26, 255}
	faces := map[bool]font.Face{false: face(t, dejavusansmono.TTF), true: face(t, dejavusansmonobold.TTF)}
	photo := image.NewRGBA(image.Rect(0, 0, screen.Width()*cellWidth, screen.Height()*cellHeight).Inset(-border))
	fill := func(area image.Rectangle, c color.Color) {
		draw.Draw(photo, area, image.NewUniform(c), image.Point{}, draw.Src)
	}
	fill(photo.Bounds(), paper)
	for y := range screen.Height() {
		for x := range screen.Width() {
			cell, corner := screen.CellAt(x, y), image.Pt(x*cellWidth, y*cellHeight)
			fg, glyph := cmp.Or(cell.Style.Fg, ink), []rune(cell.Content + " ")[0]
			fill(image.Rect(0, 0, cellWidth, cellHeight).Add(corner), cmp.Or(cell.Style.Bg, paper))
			switch {
			case glyph == '█':
				fill(image.Rect(0, 0, cellWidth, cellHeight).Add(corner), fg)
			case glyph == '▀':
				fill(image.Rect(0, 0, cellWidth, cellHeight/2).Add(corner), fg)
			case glyph>>8 == 0x28:
				for bit, at := range []image.Point{{1, 1}, {1, 6}, {1, 11}, {6, 1}, {6, 6}, {6, 11}, {1, 16}, {6, 16}} {
					if glyph>>bit&1 == 1 {
						fill(image.Rect(0, 0, 3, 3).Add(corner).Add(at), fg)
					}
				}
			default:
				pen := font.Drawer{
					Dst: photo, Src: image.NewUniform(fg),
					Face: faces[cell.Style.Attrs&uv.AttrBold != 0], Dot: fixed.P(corner.X, corner.Y+16),
				}
				pen.DrawString(string(glyph))
			}
		}
	}
	return photo
}
