package nodemap

import (
	"image"
	"math"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A layer is a kind of dots. A cell has one colour, so it shows only its highest,
// though the two kinds of bold link mix.
type layer uint8

const (
	faintLayer layer = iota + 1
	linkLayer
	seenLinkLayer
	unseenLayer
	seenLayer
	moveLayer
	glyphLayer
)

// A drawing is a network as points and lines, in braille dots.
type drawing struct {
	*Picture
	look   *theme.Look
	view   Projection
	size   image.Point // in cells
	cells  []canvas.Cell
	layers []layer
	// crowded nodes are single dots, unless they hold d; otherwise each fills a cell.
	crowded bool
}

func (p *Picture) drawLinked(look *theme.Look, view Projection) []canvas.Cell {
	size := view.Cells.Size()
	d := drawing{Picture: p, look: look, view: view, size: size, cells: make([]canvas.Cell, size.X*size.Y), layers: make([]layer, size.X*size.Y)}
	d.crowded = p.Sheet.crowded(view)
	d.drawLinks()
	d.drawMeetings()
	d.drawLabels()
	d.drawNodes()
	return d.cells
}

// crowded reports that over a third of the nodes would share a cell with another.
func (s *Sheet) crowded(view Projection) bool {
	taken, shown := map[image.Point]bool{}, 0
	for node := range s.nodes {
		if cell, ok := view.CellOf(s.Place(node)); ok {
			taken[cell], shown = true, shown+1
		}
	}
	return 3*len(taken) < 2*shown
}

func (d *drawing) dotOf(node int) image.Point {
	at := d.Sheet.Place(node).Sub(d.view.Squares.Min)
	dot := image.Pt(int(math.Floor((float64(at.X)+0.5)*d.view.Scale*2)), int(math.Floor((float64(at.Y)+0.5)*d.view.Scale*2)))
	if !d.crowded {
		return image.Pt(dot.X&^1, dot.Y&^3+2)
	}
	return dot
}

func (d *drawing) index(dot image.Point) (int, bool) {
	return dot.Y/4*d.size.X + dot.X/2, dot.X >= 0 && dot.Y >= 0 && dot.X < 2*d.size.X && dot.Y < 4*d.size.Y
}

func (d *drawing) dot(at image.Point, l layer, colour theme.Colour) {
	i, ok := d.index(at)
	if !ok || l < d.layers[i] && (l != linkLayer || d.layers[i] != seenLinkLayer) {
		return
	}
	cell := &d.cells[i]
	if l > d.layers[i] && (l != seenLinkLayer || d.layers[i] != linkLayer) {
		cell.Rune = 0
	}
	if l >= d.layers[i] {
		d.layers[i], cell.Fg = l, colour
	}
	if cell.Rune |= widget.Braille(widget.BrailleDots[at.Y%4][at.X%2]); d.look.ASCII {
		cell.Rune = rune("?...,:*"[d.layers[i]])
	}
}

func (d *drawing) glyph(at image.Point, glyph rune, style canvas.Style) {
	if i, ok := d.index(at); ok {
		d.cells[i], d.layers[i] = canvas.Cell{Rune: glyph, Style: style}, glyphLayer
	}
}

// ends are a link's, in dots. One that wraps round a torus leaves by the near edge.
func (d *drawing) ends(a, b int) (from, to image.Point, wraps bool) {
	from, to = d.dotOf(a), d.dotOf(b)
	gap := d.Sheet.Place(b).Sub(d.Sheet.Place(a))
	if far := max(gap.X, -gap.X, gap.Y, -gap.Y); !d.Sheet.Free && far > 1 {
		return from, from.Sub(to.Sub(from).Div(far)), true
	}
	return from, to, false
}

func (d *drawing) line(from, to image.Point, l layer, colour theme.Colour) {
	gap := to.Sub(from)
	steps := max(gap.X, -gap.X, gap.Y, -gap.Y, 1)
	for step := range steps + 1 {
		d.dot(between(from, to, float64(step)/float64(steps)), l, colour)
	}
}

func between(from, to image.Point, share float64) image.Point {
	gap := to.Sub(from)
	return from.Add(image.Pt(int(math.Round(share*float64(gap.X))), int(math.Round(share*float64(gap.Y)))))
}

// drawLinks puts those that there is no room for behind the others, faintly.
// Without colour they are left out, and the legend says so.
func (d *drawing) drawLinks() {
	bold := d.Sheet.boldLinks(d.view.Scale)
	for i, l := range d.Sheet.links {
		on, colour := linkLayer, theme.Link
		switch {
		case i >= bold && usesGlyphs(d.look):
			return
		case i >= bold:
			on, colour = faintLayer, theme.LinkFaint
		case d.Marks[l.a]&d.Marks[l.b]&seen != 0 && d.Shading != ByChance:
			on, colour = seenLinkLayer, theme.LinkSeen
		}
		from, to, wraps := d.ends(l.a, l.b)
		if d.line(from, to, on, colour); wraps {
			from, to, _ = d.ends(l.b, l.a)
			d.line(from, to, on, colour)
		}
	}
}

// drawMeetings shows where d went in the last round, and the messages that were lost.
func (d *drawing) drawMeetings() {
	for _, m := range d.Meetings {
		giver, taker := m.A, m.B
		if m.Before == model.OnlyB {
			giver, taker = m.B, m.A
		}
		from, to, wraps := d.ends(giver, taker)
		gap := to.Sub(from)
		length := max(gap.X, -gap.X, gap.Y, -gap.Y)
		if Moved(m) {
			d.line(from, to, moveLayer, theme.Holder)
			if length >= 8 && !wraps && !d.crowded {
				d.glyph(between(from, to, 1-min(0.5, 5/float64(length))), arrow(gap), canvas.Style{Fg: theme.Holder, Bold: true})
			}
		}
		if m.Fate != engine.Delivered {
			d.glyph(between(from, to, 0.4), '×', canvas.Style{Fg: theme.Lost})
		}
	}
}

// Moved reports whether d got to a node that lacked it.
func Moved(m engine.Meeting) bool { return m.After&^m.Before != 0 }

func arrow(direction image.Point) rune {
	eighth := int(math.Round(math.Atan2(float64(direction.Y), float64(direction.X))/(math.Pi/4))) + 8
	return []rune("▸↘▾↙◂↖▴↗")[eighth%8]
}
