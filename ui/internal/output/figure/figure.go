// Package figure draws results for print and for slides.
package figure

import (
	"bytes"
	"errors"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// A Figure is rows of panels with one legend and a caption.
type Figure struct {
	Title   string
	Rows    [][]Panel
	Caption string
}

// A Panel is one pair of axes. The vertical one includes 0.
type Panel struct {
	Title, XLabel, YLabel string
	Lines                 []Line
}

// A Line is one series. Lines of the same name share a legend entry.
type Line struct {
	Name   string
	Colour theme.Colour
	Dash   int // 0 is solid
	Marked bool
	Points []Point
	// Short are points that fell short of a goal. They stand apart, as rings, or
	// as crosses on the axis where Y is NaN.
	Short []Point
}

// A Point lies in a band from Low to High. A NaN Y is left out.
type Point struct{ X, Y, Low, High float64 }

// At is a point without a band.
func At(x, y float64) Point { return Point{x, y, y, y} }

// Nth is the i-th of some lines that differ in both colour and dashes.
func Nth(i int, name string) Line {
	colours := []theme.Colour{theme.Protocol, theme.Model, theme.Analytic, theme.Finite, theme.Plain, theme.Accent, theme.Warning}
	return Line{Name: name, Colour: colours[i%len(colours)], Dash: i}
}

var errFormat = errors.New("a figure's name must end in .svg, .png or .pdf")

// CheckName reports a file name whose ending names no format.
func CheckName(path string) error {
	_, err := newSurface(path, 1, 1)
	return err
}

func newSurface(path string, width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return vgsvg.New(width, height), nil
	case ".png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}, nil
	case ".pdf":
		return pdfSurface{vgpdf.New(width, height)}, nil
	}
	return nil, errFormat
}

// pdfSurface keeps bands from turning grey: vgpdf takes a colour's premultiplied
// channels for straight ones.
type pdfSurface struct{ *vgpdf.Canvas }

func (p pdfSurface) SetColor(c color.Color) {
	if straight, ok := c.(color.NRGBA); ok {
		c = color.RGBA(straight)
	}
	p.Canvas.SetColor(c)
}

const (
	panelWidth, panelHeight = 270, 200 // in points
	margin, lineHeight      = 10, 12
	textSize                = 9
)

// label makes any text printable by every format: the PDF fonts have only ASCII.
func label(text string) string { return canvas.ToASCII(safetext.Line(text)) }

// Render draws the figure in the format that a file name's ending gives.
func (f Figure) Render(path string) ([]byte, error) {
	style := plot.NewLegend().TextStyle
	style.Font.Size, style.YAlign = textSize, draw.YTop
	width := vg.Length(max(2, len(f.Rows[0])) * panelWidth)
	legend := f.layOutLegend(style, width)
	const captionCharacter, longestCaption = 4.3, 600
	caption := ansi.Wrap(ansi.Truncate(label(f.Caption), longestCaption, "..."), int(width/captionCharacter), "")
	captionHeight := vg.Length(strings.Count(caption, "\n")+1)*lineHeight + margin
	footer := captionHeight + legend.height
	const header = 2 * lineHeight

	surface, err := newSurface(path, width, header+vg.Length(len(f.Rows)*panelHeight)+footer)
	if err != nil {
		return nil, err
	}
	page := draw.New(surface)
	page.SetColor(color.White)
	page.Fill(page.Path())
	plots := make([][]*plot.Plot, len(f.Rows))
	for i, row := range f.Rows {
		for _, panel := range row {
			plots[i] = append(plots[i], panel.plot())
		}
	}
	tiles := draw.Tiles{Rows: len(plots), Cols: len(plots[0]), PadX: 2 * margin, PadY: margin, PadBottom: margin}
	for i, row := range plot.Align(plots, tiles, draw.Crop(page, margin, -margin, footer, -header-margin/2)) {
		for j, tile := range row {
			plots[i][j].Draw(tile)
		}
	}
	legend.draw(page, style, footer)
	note, title := style, style
	note.Color, title.Font.Size, title.XAlign = theme.Muted.OnPaper(), textSize+3, draw.XCenter
	page.FillText(note, vg.Point{X: margin, Y: captionHeight - margin/2}, caption)
	page.FillText(title, vg.Point{X: width / 2, Y: page.Max.Y - margin/2}, label(f.Title))

	var data bytes.Buffer
	_, err = surface.WriteTo(&data)
	return data.Bytes(), err
}

func (p Panel) plot() *plot.Plot {
	chart := plot.New()
	chart.Title.Text, chart.X.Label.Text, chart.Y.Label.Text = label(p.Title), label(p.XLabel), label(p.YLabel)
	chart.Title.TextStyle.Font.Size = textSize + 1
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Label.TextStyle.Font.Size, axis.Tick.Label.Font.Size, axis.Padding = textSize+1, textSize, 0
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = theme.Unseen.OnPaper(), theme.Unseen.OnPaper()
	chart.Add(grid)
	chart.Y.Min, chart.Y.Max = 0, 0
	for _, line := range p.Lines {
		line.addTo(chart)
	}
	span := chart.Y.Max - chart.Y.Min
	if chart.Y.Max += 0.04 * span; span == 0 {
		chart.Y.Max = 1
	}
	return chart
}

func (l Line) style() draw.LineStyle {
	dashes := [][]vg.Length{nil, {5, 2}, {1.2, 1.8}, {6, 2, 1.2, 2}, {2.5, 2.5}, {9, 3}}
	return draw.LineStyle{Color: l.Colour.OnPaper(), Width: 1.2, Dashes: dashes[l.Dash%len(dashes)]}
}

func (l Line) addTo(chart *plot.Plot) {
	for _, p := range l.Short {
		mark := draw.GlyphStyle{Color: l.Colour.OnPaper(), Radius: 3, Shape: draw.RingGlyph{}}
		if math.IsNaN(p.Y) {
			p.Y, mark.Shape = 0, draw.CrossGlyph{}
		}
		chart.Add(&plotter.Scatter{XYs: plotter.XYs{{X: p.X, Y: p.Y}}, GlyphStyle: mark})
	}
	const mostPoints = 2000 // more than print can show
	var middle, low, high plotter.XYs
	for i, p := range l.Points {
		if math.IsNaN(p.Y) || i%(len(l.Points)/mostPoints+1) != 0 && i != len(l.Points)-1 {
			continue
		}
		if math.IsNaN(p.Low) {
			p = At(p.X, p.Y)
		}
		middle = append(middle, plotter.XY{X: p.X, Y: p.Y})
		low, high = append(low, plotter.XY{X: p.X, Y: p.Low}), append(high, plotter.XY{X: p.X, Y: p.High})
	}
	if middle == nil {
		return
	}
	if !slices.Equal(low, high) {
		tint := l.Colour.OnPaper()
		tint.A = 45
		slices.Reverse(high)
		chart.Add(&plotter.Polygon{XYs: []plotter.XYs{append(low, high...)}, Color: tint})
	}
	chart.Add(&plotter.Line{XYs: middle, LineStyle: l.style()})
	if l.Marked || len(middle) == 1 {
		chart.Add(&plotter.Scatter{XYs: middle, GlyphStyle: draw.GlyphStyle{Color: l.Colour.OnPaper(), Radius: 1.8, Shape: draw.CircleGlyph{}}})
	}
}
