package nodemap

import (
	"image"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Heatmap draws pictures, and keeps the last one's cells because a map of a
// million nodes takes milliseconds to sum.
type Heatmap struct {
	drawn pictureKey
	cells []canvas.Cell
}

type pictureKey struct {
	marks   *Mark
	shading Shading
	focus   Focus
	view    Projection
}

// Draw paints a picture, whose marks must never change afterwards, into a panel.
func (h *Heatmap) Draw(c canvas.Canvas, p *Picture, view Projection) {
	if key := (pictureKey{&p.Marks[0], p.Shading, p.Focus, view}); key != h.drawn {
		h.drawn = key
		if view.Links {
			h.cells = p.drawLinked(c.Look, view)
		} else {
			h.cells = p.drawSquares(h.cells[:0], c.Look, view)
		}
	}
	for y, width := 0, view.Cells.Dx(); y < view.Cells.Dy(); y++ {
		for x, cell := range h.cells[y*width:][:width] {
			c.Set(view.Cells.Min.X+x, view.Cells.Min.Y+y, cell.Rune, cell.Style)
		}
	}
}

func (p *Picture) drawSquares(cells []canvas.Cell, look *theme.Look, view Projection) []canvas.Cell {
	size, r, lastFew := view.Cells.Size(), p.raster(view), p.ringsLastFew(view)
	top, bottom := make([]headcount, size.X), make([]headcount, size.X)
	for y := range size.Y {
		r.row(2*y, top)
		r.row(2*y+1, bottom)
		for x := range size.X {
			switch {
			case lastFew && (top[x].hasUnreached() || bottom[x].hasUnreached()):
				cells = append(cells, lastFewCell(look))
			case usesGlyphs(look):
				cells = append(cells, p.glyphCell(look, view, top[x], bottom[x]))
			case view.braille():
				cells = append(cells, p.brailleCell(view, x, y))
			default:
				cells = append(cells, halfBlocks(p.washed(top[x]), p.washed(bottom[x])))
			}
		}
	}
	taken := image.Pt(-1, -1)
	for i, node := range p.Focus.pair() {
		if at, shown := view.CellOf(p.Sheet.Place(node)); shown {
			taken = clearOf(taken, at.Sub(view.Cells.Min), size.X)
			cells[taken.Y*size.X+taken.X] = p.letterCell(node, rune(pairLetters[i]))
		}
	}
	return cells
}

// ringsLastFew is false of larger squares, among which a dark one is plain to see.
func (p *Picture) ringsLastFew(view Projection) bool { return view.Scale < 2 && p.marksLastFew(view) }

func lastFewCell(look *theme.Look) canvas.Cell {
	cell := canvas.Cell{Rune: '○', Style: canvas.Style{Bg: theme.Unseen, Bold: true}}
	if look.ASCII {
		cell.Rune = '!' // as o is a holder
	}
	return cell
}

// letterCell keeps the node's colour behind the letter.
func (p *Picture) letterCell(node int, letter rune) canvas.Cell {
	style := canvas.Style{Bg: p.NodeColour(node), Bold: true}
	if style.Bg == theme.Holder || style.Bg == theme.Down {
		style.Fg = theme.OnAccent
	}
	return canvas.Cell{Rune: letter, Style: style}
}

func halfBlocks(upper, lower theme.Colour) canvas.Cell {
	switch upper {
	case lower:
		return canvas.Cell{Rune: ' ', Style: canvas.Style{Bg: lower}}
	case theme.Plain:
		return canvas.Cell{Rune: '▄', Style: canvas.Style{Fg: lower}}
	default:
		return canvas.Cell{Rune: '▀', Style: canvas.Style{Fg: upper, Bg: lower}}
	}
}

// usesGlyphs is true where shapes must do what coloured pixels otherwise do.
func usesGlyphs(look *theme.Look) bool { return look.ASCII || look.Colourless }

// levelGlyphs stand in for the ramp's colours.
const levelGlyphs = ":-=+*#%@"

func levelGlyph(colour theme.Colour) rune {
	return rune(levelGlyphs[(colour-theme.Seen)%theme.RampSteps])
}

func (p *Picture) glyphCell(look *theme.Look, view Projection, top, bottom headcount) canvas.Cell {
	all := top.plus(bottom)
	cell := canvas.Cell{Rune: ' ', Style: canvas.Style{Fg: p.colour(all)}}
	room := max(all.nodes, 1)
	if view.braille() { // cells differ in their number of nodes, which must not show as stripes
		room = 8
	}
	quarter := (4*all.holders - 1) / room
	switch {
	case all.down():
		cell.Rune = '×'
	case all.seen == 0 && all.nodes > 0 && p.Sheet.hasHoles():
		cell.Rune, cell.Fg = '.', theme.Border
	case all.seen == 0:
	case p.Shading != ByState:
		cell.Rune = levelGlyph(cell.Fg)
	case all.holders == 0:
		cell.Rune, cell.Fg = ':', theme.Muted
	case look.ASCII:
		cell.Rune, cell.Fg = rune("oO@@"[quarter]), theme.Holder
	case room <= 2 && top.holders+bottom.holders == 1:
		cell.Rune = []rune("▄▀")[top.holders]
	default:
		cell.Rune = []rune("▒▓██")[quarter]
	}
	return cell
}
