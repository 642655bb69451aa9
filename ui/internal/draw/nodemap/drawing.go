package nodemap

import (
	"image"
	"math"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A layer is a kind of thing in a drawing. A cell has one colour, so it shows only its highest.
type layer uint8

const (
	weakLayer layer = iota + 1
	linkLayer
	focusLayer
	moveLayer
	signLayer // on a link
	labelLayer
	unseenLayer
	seenLayer
	glyphLayer
	letterLayer
)

// asciiDots stand in for a layer's dots.
var asciiDots = [...]rune{weakLayer: '.', linkLayer: '.', focusLayer: '+', moveLayer: '*'}

// A drawing is a network as points and lines, in braille dots.
type drawing struct {
	*Picture
	look   *theme.Look
	view   Projection
	size   image.Point // in cells
	cells  []canvas.Cell
	layers []layer
	places []image.Point // by node, in dots
	// packed nodes are single dots, unless they hold d; otherwise each fills a cell.
	packed  bool
	crowded bool // so that most links are left out
}

func (p *Picture) drawLinked(look *theme.Look, view Projection) []canvas.Cell {
	size := view.Cells.Size()
	d := drawing{Picture: p, look: look, view: view, size: size, packed: p.Sheet.packed(view.Scale)}
	d.cells, d.layers = make([]canvas.Cell, size.X*size.Y), make([]layer, size.X*size.Y)
	d.places = p.Sheet.dotsOf(view)
	d.crowded = p.linksCrowd(view.Scale)
	// Labels avoid the links that stay, and ignore all that changes, so that they keep still.
	if p.Sheet.net.Trace() == nil {
		d.drawLinks()
		d.drawLabels()
	} else {
		d.drawLabels()
		d.drawLinks()
	}
	d.drawFocus()
	if p.showsMeetings() {
		d.drawMeetings()
	}
	d.drawNodes()
	return d.cells
}

// index is that of a dot's cell.
func (d *drawing) index(dot image.Point) (i int, shown bool) {
	return dot.Y/4*d.size.X + dot.X/2, dot.X >= 0 && dot.Y >= 0 && dot.X < 2*d.size.X && dot.Y < 4*d.size.Y
}

func (d *drawing) dot(at image.Point, l layer, colour theme.Colour) {
	i, shown := d.index(at)
	if !shown || l < d.layers[i] {
		return
	}
	cell := &d.cells[i]
	if l > d.layers[i] {
		*cell = canvas.Cell{}
	}
	d.layers[i], cell.Fg = l, colour
	if d.look.ASCII {
		cell.Rune = asciiDots[l]
	} else {
		cell.Rune |= widget.Braille(widget.BrailleDots[at.Y%4][at.X%2])
	}
}

func (d *drawing) glyph(at image.Point, l layer, glyph rune, style canvas.Style) {
	if i, shown := d.index(at); shown && l >= d.layers[i] {
		d.cells[i], d.layers[i] = canvas.Cell{Rune: glyph, Style: style}, l
	}
}

// dashPeriod is the dots from one dash of a line to the next.
const dashPeriod = 6

// line has dashes of so many dots.
func (d *drawing) line(from, to image.Point, dash int, l layer, colour theme.Colour) {
	steps := max(span(to.Sub(from)), 1)
	for step := range steps + 1 {
		if (step+dashPeriod/2)%dashPeriod < dash { // the first clears the node
			d.dot(between(from, to, float64(step)/float64(steps)), l, colour)
		}
	}
}

func between(from, to image.Point, share float64) image.Point {
	gap := to.Sub(from)
	return from.Add(image.Pt(int(math.Round(share*float64(gap.X))), int(math.Round(share*float64(gap.Y)))))
}
