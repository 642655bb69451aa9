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

// weak is the strength under which a link is drawn faintly.
const weak = 0.5

// dashOf is how many dots in each dashPeriod a link of some strength has.
func dashOf(strength float64) int { return max(2, int(math.Round(strength*dashPeriod))) }

func (d *drawing) drawLink(a, b, dash int, l layer, colour theme.Colour) {
	from, to, wraps := d.ends(a, b)
	d.line(from, to, dash, l, colour)
	if wraps {
		from, to, _ = d.ends(b, a)
		d.line(from, to, dash, l, colour)
	}
}

// drawLinks draws all of them, or none where they would crowd.
func (d *drawing) drawLinks() {
	if d.crowded {
		return
	}
	for _, link := range d.Links() {
		a, b := int(link[0]), int(link[1])
		strength, on, colour := d.Sheet.Strength(a, b), linkLayer, theme.Link
		switch {
		case strength < weak:
			on, colour = weakLayer, theme.LinkWeak
		case d.Marks[a]&d.Marks[b]&seen != 0 && d.Shading.showsUnreached():
			colour = theme.LinkSeen
		}
		d.drawLink(a, b, dashOf(strength), on, colour)
	}
}

func (d *drawing) drawFocus() {
	if d.Focus.count == 0 {
		return
	}
	for _, link := range d.Links() {
		if a, b := int(link[0]), int(link[1]); d.Focus.hasLink(a, b) {
			d.drawLink(a, b, dashOf(d.Sheet.Strength(a, b)), focusLayer, theme.Accent)
		}
	}
}

// showsMeetings is false of a map that is not about the last round.
func (p *Picture) showsMeetings() bool { return p.Shading != ByLoad && p.Focus.pair() == nil }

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
			d.drawLink(giver, taker, dashPeriod, moveLayer, theme.LinkUsed)
		}
		if Moved(m) && length >= 8 && !wraps && !d.packed {
			head := between(from, to, 1-min(0.5, 5/float64(length)))
			d.glyph(head, signLayer, arrow(to.Sub(from)), canvas.Style{Fg: theme.LinkUsed, Bold: true})
		}
		if d.Sheet.showsLoss(m, d.crowded) {
			d.glyph(between(from, to, 0.4), signLayer, '×', canvas.Style{Fg: theme.Lost})
		}
	}
}

// showsLoss is true of a lost message. Where links crowd, or lose messages in every
// round, it must also have been about d.
func (s *Sheet) showsLoss(m engine.Meeting, crowded bool) bool {
	return m.Fate != engine.Delivered && (m.Before != model.Neither || !crowded && !s.net.HasRates())
}

// Moved reports whether d got to a node that lacked it.
func Moved(m engine.Meeting) bool { return m.After&^m.Before != 0 }

func arrow(direction image.Point) rune {
	eighth := int(math.Round(math.Atan2(float64(direction.Y), float64(direction.X))/(math.Pi/4))) + 8
	return []rune("▸↘▾↙◂↖▴↗")[eighth%8]
}
