package nodemap

import (
	"image"
	"math"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// ends are a link's, in dots. One that wraps round a torus leaves by the near edge.
func (d *drawing) ends(a, b int) (from, to image.Point, wraps bool) {
	from, to = d.places[a], d.places[b]
	if far := span(d.Sheet.Place(b).Sub(d.Sheet.Place(a))); !d.Sheet.Free && far > 1 {
		return from, from.Sub(to.Sub(from).Div(far)), true
	}
	return from, to, false
}

func (d *drawing) drawLink(a, b int, l layer, colour theme.Colour) {
	from, to, wraps := d.ends(a, b)
	d.line(from, to, l, colour)
	if wraps {
		from, to, _ = d.ends(b, a)
		d.line(from, to, l, colour)
	}
}

// drawLinks draws all of them, or none where they would crowd.
func (d *drawing) drawLinks() {
	if d.Sheet.linksCrowd(d.view.Scale) {
		return
	}
	for _, l := range d.Sheet.links {
		colour := theme.Link
		if d.Marks[l.a]&d.Marks[l.b]&seen != 0 && d.Shading.showsUnreached() {
			colour = theme.LinkSeen
		}
		d.drawLink(l.a, l.b, linkLayer, colour)
	}
}

func (d *drawing) drawFocus() {
	node, net := d.Focus.nodes[0], d.Sheet.net
	switch d.Focus.count {
	case 1:
		for k := range net.Degree(node) {
			d.drawLink(node, net.Neighbour(node, k), focusLayer, theme.Accent)
		}
	case 2:
		d.drawLink(node, d.Focus.nodes[1], focusLayer, theme.Accent)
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
		length := span(to.Sub(from))
		if Moved(m) {
			d.drawLink(giver, taker, moveLayer, theme.LinkUsed)
		}
		if Moved(m) && length >= 8 && !wraps && !d.packed {
			head := between(from, to, 1-min(0.5, 5/float64(length)))
			d.glyph(head, signLayer, arrow(to.Sub(from)), canvas.Style{Fg: theme.LinkUsed, Bold: true})
		}
		if d.showsLoss(d.view, m) {
			d.glyph(between(from, to, 0.4), signLayer, '×', canvas.Style{Fg: theme.Lost})
		}
	}
}

// showsLoss is true of any lost message, or of one about d where links are left out.
func (p *Picture) showsLoss(view Projection, m engine.Meeting) bool {
	return m.Fate != engine.Delivered && (m.Before != model.Neither || !p.Sheet.linksCrowd(view.Scale))
}

// Moved reports whether d got to a node that lacked it.
func Moved(m engine.Meeting) bool { return m.After&^m.Before != 0 }

func arrow(direction image.Point) rune {
	eighth := int(math.Round(math.Atan2(float64(direction.Y), float64(direction.X))/(math.Pi/4))) + 8
	return []rune("▸↘▾↙◂↖▴↗")[eighth%8]
}
