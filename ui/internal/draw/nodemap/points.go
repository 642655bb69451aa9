package nodemap

import (
	"image"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// drawLabels names the nodes of a small network, each where it covers no other.
func (d *drawing) drawLabels() {
	const longest, cellsEach = 16, 30
	if d.Sheet.nodes*cellsEach > len(d.cells) {
		return
	}
	for node := range d.Sheet.nodes {
		d.glyph(d.dotOf(node), ' ', canvas.Style{})
	}
	for node := range d.Sheet.nodes {
		label, at := []rune(canvas.ToASCII(safetext.Line(d.Sheet.net.Label(node)))), d.dotOf(node)
		if len(label) > longest || slices.Contains(label, '?') {
			continue
		}
		best, least := image.Point{}, math.MaxInt
		for _, offset := range []image.Point{{1, -1}, {-len(label), -1}, {1, 1}, {-len(label), 1}, {2, 0}, {-len(label) - 1, 0}} {
			start, covered := at.Add(image.Pt(2*offset.X, 4*offset.Y)), 0
			for k := range label {
				if i, ok := d.index(start.Add(image.Pt(2*k, 0))); !ok || d.layers[i] >= moveLayer {
					covered += longest + 1
				} else if d.layers[i] > 0 {
					covered++
				}
			}
			if covered < least {
				best, least = start, covered
			}
		}
		for k := 0; k < len(label) && least <= longest; k++ {
			d.glyph(best.Add(image.Pt(2*k, 0)), label[k], canvas.Style{Fg: theme.Muted})
		}
	}
}

// drawNodes puts the more telling ones last, in case they share a cell.
func (d *drawing) drawNodes() {
	for pass := range 4 {
		for node, mark := range d.Marks {
			t, at := countOf[d.Shading][mark], d.dotOf(node)
			state := int(t.seen + t.holders)
			if t.down() {
				state = 3
			}
			if state != pass {
				continue
			}
			glyph, colour := d.Sheet.nodeGlyph(d.look, d.view, state, d.Sheet.isHub(node)), d.colour(t)
			switch {
			case colour == theme.Unseen && d.Sheet.isHub(node):
				colour = theme.Plain
			case colour == theme.Unseen:
				colour = d.Sheet.unseenPoint()
			case colour == theme.Seen:
				colour = theme.SeenPoint
			}
			if d.crowded && state == 2 && !usesGlyphs(d.look) {
				glyph = '•'
			}
			if d.look.Colourless && d.Shading != ByState && state == 1 {
				glyph = levelGlyph(d.colour(t))
			}
			if d.crowded && state < 2 && !d.Sheet.isHub(node) && !usesGlyphs(d.look) {
				d.dot(at, unseenLayer+layer(state), colour)
			} else {
				d.glyph(at, glyph, canvas.Style{Fg: colour, Bold: state > 0 || colour == theme.Plain})
			}
		}
	}
}

// unseenPoint is the colour of a node that has not seen d. A handful would get lost
// among their links if they were quiet.
func (s *Sheet) unseenPoint() theme.Colour {
	const handful = 20
	if s.nodes <= handful {
		return theme.Plain
	}
	return theme.Muted
}

// nodeGlyph takes a state: not yet, has seen d, holds d, or down.
func (s *Sheet) nodeGlyph(look *theme.Look, view Projection, state int, hub bool) rune {
	const cellsEach = 12 // from which there is room for larger ones
	whole := CellsFor(s.Size, view.Scale)
	switch {
	case look.ASCII && hub:
		return rune("hH@X"[state])
	case look.ASCII:
		return rune("-o@X"[state])
	case look.Colourless && hub:
		return []rune("◇◈◆■")[state]
	case hub:
		return []rune("◆◆◆■")[state]
	case int64(whole.X)*int64(whole.Y) >= cellsEach*int64(s.nodes):
		return []rune("◦○●■")[state]
	}
	return []rune("◦•●■")[state]
}
