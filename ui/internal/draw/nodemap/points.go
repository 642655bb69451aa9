package nodemap

import (
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A pointKind is how a node looks in a drawing. Where nodes share a cell, the later kind shows.
type pointKind uint8

const (
	unseenPoint pointKind = iota
	seenPoint
	holderPoint
	lastPoint // one of the last few that have not seen d
	downPoint
	pointKinds
)

func kindOf(t headcount, lastFew bool) pointKind {
	switch {
	case t.down():
		return downPoint
	case t.holders > 0:
		return holderPoint
	case t.seen > 0:
		return seenPoint
	case lastFew:
		return lastPoint
	}
	return unseenPoint
}

func (d *drawing) drawNodes() {
	lastFew := d.marksLastFew(d.view)
	for kind := range pointKinds {
		for node, mark := range d.Marks {
			if kindOf(countOf[d.Shading][mark], lastFew) == kind {
				d.drawNode(node, kind)
			}
		}
	}
}

func (d *drawing) drawNode(node int, kind pointKind) {
	colour, hub := d.NodeColour(node), d.Sheet.isHub(node)
	style := pointStyle(kind)
	if d.Shading != ByState && (kind == seenPoint || kind == holderPoint) {
		style.Fg = colour
	}
	glyph := d.Sheet.pointGlyph(d.look, d.view, kind, hub)
	switch {
	case d.look.Colourless && d.Shading != ByState && kind == seenPoint:
		glyph = levelGlyph(colour)
	case !d.packed || hub || usesGlyphs(d.look):
	case kind == holderPoint:
		glyph = '•'
	case kind == seenPoint:
		d.dot(d.places[node], seenLayer, style.Fg)
		return
	case kind == unseenPoint:
		d.dot(d.places[node], unseenLayer, theme.UnseenDot)
		return
	}
	d.glyph(d.places[node], glyphLayer, glyph, style)
}

func pointStyle(kind pointKind) canvas.Style {
	return [...]canvas.Style{
		unseenPoint: {Fg: theme.UnseenPoint, Bold: true},
		seenPoint:   {Fg: theme.SeenPoint},
		holderPoint: {Fg: theme.Holder, Bold: true},
		lastPoint:   {Fg: theme.OnAccent, Bg: theme.UnseenPoint, Bold: true},
		downPoint:   {Fg: theme.Down, Bold: true},
	}[kind]
}

func (s *Sheet) pointGlyph(look *theme.Look, view Projection, kind pointKind, hub bool) rune {
	const roomy = 4 // cells for a node
	glyphs := "◦•●○■"
	switch {
	case look.ASCII && hub:
		glyphs = "hH@!X"
	case look.ASCII:
		glyphs = "-o@!X"
	case hub:
		glyphs = "◇◈◆◇■"
	case s.cellsEach(view.Scale) < roomy:
	case look.Colourless:
		glyphs = "○•●○■"
	default:
		glyphs = "○◉●○■"
	}
	return []rune(glyphs)[kind]
}
