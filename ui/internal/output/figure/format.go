package figure

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"shufflescope/ui/internal/draw/safetext"
)

// A format is a file name's ending.
type format string

const (
	svg format = ".svg"
	png format = ".png"
	pdf format = ".pdf"
)

// CheckName reports a file name whose ending names no format.
func CheckName(path string) error {
	_, err := formatOf(path)
	return err
}

func formatOf(path string) (format, error) {
	if f := format(strings.ToLower(filepath.Ext(path))); f == svg || f == png || f == pdf {
		return f, nil
	}
	return "", errors.New("a figure's name must end in .svg, .png or .pdf")
}

func (f format) newCanvas(width, height vg.Length) vg.CanvasWriterTo {
	switch f {
	case svg:
		return svgCanvas{vgsvg.New(width, height)}
	case png:
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}
	}
	return newPDF(width, height)
}

// svgCanvas names fonts with the same widths, for a viewer that lacks ours.
type svgCanvas struct{ *vgsvg.Canvas }

func (s svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var data bytes.Buffer
	if _, err := s.Canvas.WriteTo(&data); err != nil {
		return 0, err
	}
	n, err := strings.NewReplacer(
		`"font-family:Liberation Serif;`, `"font-family:Liberation Serif,Times New Roman,serif;`,
		`"font-family:Liberation Mono;`, `"font-family:Liberation Mono,Courier New,monospace;`,
	).WriteString(w, data.String())
	return int64(n), err
}

// prints reports whether a character is drawn as itself, and copies back as
// itself. An SVG's viewer finds its own glyphs; the other formats have only those
// of the font, and set them from left to right.
func (f format) prints(r rune, in font.Font) bool {
	if r < unicode.MaxASCII || f == svg {
		return unicode.IsPrint(r)
	}
	face := font.DefaultCache.Lookup(in, textSize)
	glyph, _ := face.Face.GlyphIndex(nil, r)
	return glyph != 0 && unicode.IsPrint(r) && !unicode.In(r, unicode.Hebrew, unicode.Mark)
}

// label spells out, as \u7f51, what the format cannot print.
func (f format) label(text string) string {
	var safe strings.Builder
	for _, r := range safetext.Line(text) {
		if f.prints(r, plot.DefaultFont) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}
