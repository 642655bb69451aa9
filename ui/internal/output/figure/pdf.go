package figure

import (
	"bytes"
	"image"
	"image/color"
	imagepng "image/png"
	"io"
	"math"
	"strconv"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas stands in for gonum's, which can write only Western European text,
// and turns translucent colours grey. It keeps PDF's own coordinates, with y
// upwards; fpdf measures y down from the top of the page.
type pdfCanvas struct {
	doc           *fpdf.Fpdf
	width, height vg.Length
	fonts         map[string]bool
	images        int
	pens          []pen // the last is in use
}

type pen struct {
	colour color.NRGBA
	width  vg.Length
	dashes []float64
	offset vg.Length
}

func newPDF(width, height vg.Length) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	// The same figure gives the same bytes.
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	pens := []pen{{colour: color.NRGBA{A: 255}, width: 1}}
	return &pdfCanvas{doc: doc, width: width, height: height, fonts: map[string]bool{}, pens: pens}
}

func (p *pdfCanvas) Size() (width, height vg.Length) { return p.width, p.height }

func (p *pdfCanvas) pen() *pen { return &p.pens[len(p.pens)-1] }

func (p *pdfCanvas) place(at vg.Point) (x, y float64) {
	return at.X.Points(), (p.height - at.Y).Points()
}

func (p *pdfCanvas) SetLineWidth(width vg.Length) { p.pen().width = width }

func (p *pdfCanvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	p.pen().dashes, p.pen().offset = nil, offset
	for _, dash := range dashes {
		p.pen().dashes = append(p.pen().dashes, dash.Points())
	}
}

func (p *pdfCanvas) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	p.pen().colour = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func (p *pdfCanvas) Push() {
	p.pens = append(p.pens, *p.pen())
	p.doc.TransformBegin()
}

func (p *pdfCanvas) Pop() {
	p.pens = p.pens[:len(p.pens)-1]
	p.doc.TransformEnd()
}

func (p *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	p.doc.Transform(fpdf.TransformMatrix{A: cos, B: sin, C: -sin, D: cos})
}

func (p *pdfCanvas) Translate(by vg.Point) {
	p.doc.Transform(fpdf.TransformMatrix{A: 1, D: 1, E: by.X.Points(), F: by.Y.Points()})
}

func (p *pdfCanvas) Scale(x, y float64) { p.doc.Transform(fpdf.TransformMatrix{A: x, D: y}) }

// useColour sets the colour afresh, as Pop may have changed it behind fpdf's back.
func (p *pdfCanvas) useColour(setters ...func(r, g, b int)) {
	c := p.pen().colour
	for _, set := range setters {
		set(int(c.R), int(c.G), int(c.B))
	}
	p.doc.SetAlpha(float64(c.A)/255, "Normal")
}

func (p *pdfCanvas) Stroke(path vg.Path) {
	if p.pen().width <= 0 {
		return
	}
	p.useColour(p.doc.SetDrawColor)
	p.doc.SetLineWidth(p.pen().width.Points())
	p.doc.SetDashPattern(p.pen().dashes, p.pen().offset.Points())
	p.trace(path, "D")
}

func (p *pdfCanvas) Fill(path vg.Path) {
	p.useColour(p.doc.SetFillColor)
	p.trace(path, "F")
}

func (p *pdfCanvas) trace(path vg.Path, style string) {
	for _, part := range path {
		x, y := p.place(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			p.doc.MoveTo(x, y)
		case vg.LineComp:
			p.doc.LineTo(x, y)
		case vg.ArcComp:
			const degrees = 180 / math.Pi
			radius := part.Radius.Points()
			p.doc.ArcTo(x, y, radius, radius, 0, part.Start*degrees, (part.Start+part.Angle)*degrees)
		case vg.CurveComp:
			x0, y0 := p.place(part.Control[0])
			x1, y1 := p.place(part.Control[len(part.Control)-1])
			p.doc.CurveBezierCubicTo(x0, y0, x1, y1, x, y)
		case vg.CloseComp:
			p.doc.ClosePath()
		}
	}
	p.doc.DrawPath(style)
}

func (p *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	name := face.Name()
	if !p.fonts[name] {
		var source bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &source)
		p.doc.SetError(err)
		p.doc.AddUTF8FontFromBytes(name, "", source.Bytes())
		p.fonts[name] = true
	}
	p.doc.SetFont(name, "", face.Font.Size.Points())
	p.useColour(p.doc.SetFillColor, p.doc.SetTextColor)
	x, y := p.place(at)
	p.doc.Text(x, y, text)
}

func (p *pdfCanvas) DrawImage(area vg.Rectangle, picture image.Image) {
	var data bytes.Buffer
	p.doc.SetError(imagepng.Encode(&data, picture))
	p.images++
	name, options := strconv.Itoa(p.images), fpdf.ImageOptions{ImageType: "png"}
	p.doc.RegisterImageOptionsReader(name, options, &data)
	x, y := p.place(vg.Point{X: area.Min.X, Y: area.Max.Y})
	p.doc.ImageOptions(name, x, y, area.Size().X.Points(), area.Size().Y.Points(), false, options, 0, "")
}

func (p *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var data bytes.Buffer
	if err := p.doc.Output(&data); err != nil {
		return 0, err
	}
	return data.WriteTo(w)
}
