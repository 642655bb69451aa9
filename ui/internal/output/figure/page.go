package figure

import (
	"bytes"
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/ui/internal/draw/theme"
)

// Sizes, in points. A figure is about as wide as a page's text, so that its
// letters stay legible there.
const (
	pageWidth, narrowestPanel = 540, 200
	panelHeight               = 195
	margin, lineHeight        = 10, 12
	textSize                  = 9
)

func textStyle(size vg.Length) text.Style {
	face := font.From(plot.DefaultFont, size)
	return text.Style{Color: color.Black, Font: face, YAlign: draw.YTop, Handler: plot.DefaultTextHandler}
}

// A block is lines of text, one under another.
type block struct {
	style text.Style
	lines []string
}

func (b block) leading() vg.Length { return 1.3 * b.style.Font.Size }
func (b block) height() vg.Length  { return vg.Length(len(b.lines)) * b.leading() }

func (b block) draw(page draw.Canvas, x, top vg.Length) {
	for i, line := range b.lines {
		page.FillText(b.style, vg.Point{X: x, Y: top - vg.Length(i)*b.leading()}, line)
	}
}

func paragraph(style text.Style, prose string, width vg.Length) block {
	b := block{style: style}
	for word := range strings.FieldsSeq(prose) {
		if last := len(b.lines) - 1; last >= 0 && style.Width(b.lines[last]+" "+word) <= width {
			b.lines[last] += " " + word
		} else {
			b.lines = append(b.lines, word)
		}
	}
	return b
}

// Render draws the figure in the format that a file name's ending gives.
func (f Figure) Render(path string) ([]byte, error) {
	format, err := formatOf(path)
	if err != nil {
		return nil, err
	}
	columns := len(f.Rows[0])
	width := vg.Length(max(pageWidth, columns*narrowestPanel))
	heading, note := textStyle(textSize+3), textStyle(textSize)
	heading.XAlign, note.Color = draw.XCenter, theme.Muted.OnPaper()
	title := paragraph(heading, format.label(f.Title), width-2*margin)
	caption := paragraph(note, format.label(f.Caption), width-2*margin)
	command := format.command(f.Command, width-2*margin)
	legend := f.layOutLegend(format, width)
	header, footer := title.height()+margin, legend.height+caption.height()+command.height()+margin/2
	if f.Caption != "" || f.Command != "" {
		footer += margin / 2
	}

	canvas := format.newCanvas(width, header+vg.Length(len(f.Rows)*panelHeight)+footer)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	plots := make([][]*plot.Plot, len(f.Rows))
	for i, row := range f.Rows {
		for _, panel := range row {
			plots[i] = append(plots[i], panel.plot(format, width/vg.Length(columns)))
		}
	}
	tiles := draw.Tiles{Rows: len(plots), Cols: columns, PadX: 1.5 * margin, PadY: margin, PadBottom: margin / 2}
	for i, row := range plot.Align(plots, tiles, draw.Crop(page, margin, -margin, footer, -header)) {
		for j, tile := range row {
			plots[i][j].Draw(tile)
		}
	}
	title.draw(page, width/2, page.Max.Y-margin/2)
	legend.draw(page, footer)
	caption.draw(page, margin, caption.height()+command.height()+margin/2+1)
	command.draw(page, margin, command.height()+margin/2)

	var data bytes.Buffer
	_, err = canvas.WriteTo(&data)
	return data.Bytes(), err
}
