package nodemap

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A Heatmap draws pictures, and keeps the last one's cells because a map of a
// million nodes takes milliseconds to sum.
type Heatmap struct {
	marks   *Mark
	shading Shading
	view    Projection
	cells   []canvas.Cell
}

// Draw paints a picture, whose marks must never change afterwards, into a panel.
func (h *Heatmap) Draw(c canvas.Canvas, p *Picture, view Projection) {
	if h.marks != &p.Marks[0] || h.shading != p.Shading || h.view != view {
		h.marks, h.shading, h.view, h.cells = &p.Marks[0], p.Shading, view, h.cells[:0]
		if view.Links {
			h.cells = p.drawLinked(c.Look, view)
		} else {
			h.paint(c.Look, p)
		}
	}
	for y, width := 0, view.Cells.Dx(); y < view.Cells.Dy(); y++ {
		for x, cell := range h.cells[y*width:][:width] {
			c.Set(view.Cells.Min.X+x, view.Cells.Min.Y+y, cell.Rune, cell.Style)
		}
	}
}

func (h *Heatmap) paint(look *theme.Look, p *Picture) {
	size, r := h.view.Cells.Size(), p.raster(h.view)
	top, bottom := make([]headcount, size.X), make([]headcount, size.X)
	for y := range size.Y {
		r.row(2*y, top)
		r.row(2*y+1, bottom)
		for x := range size.X {
			switch {
			case usesGlyphs(look):
				h.cells = append(h.cells, p.glyphCell(look, top[x], bottom[x]))
			case h.view.Scale == BrailleScale:
				h.cells = append(h.cells, p.brailleCell(h.view.patch(x, 2*y, 2)))
			default:
				h.cells = append(h.cells, halfBlocks(p.colour(top[x]), p.colour(bottom[x])))
			}
		}
	}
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

// brailleCell has two colours for eight nodes. The dots go to the most telling
// kind of node present, and the background to the majority of the others.
func (p *Picture) brailleCell(patch image.Rectangle) canvas.Cell {
	var all headcount
	var present, down, holders, reached uint8
	for y := range patch.Dy() {
		for x := range patch.Dx() {
			if node, ok := p.Sheet.NodeAt(patch.Min.Add(image.Pt(x, y))); ok {
				t := countOf[p.Shading][p.Marks[node]]
				dot := widget.BrailleDots[y][x]
				all, present = all.plus(t), present|dot
				down, holders, reached = down|dot*uint8(t.extra/downFlag), holders|dot*uint8(t.holders), reached|dot*uint8(t.seen)
			}
		}
	}
	ground := all
	ground.extra, ground.holders = all.levels(), 0
	reachedColour := p.colour(ground)
	if 2*(all.seen-all.holders) < all.nodes-all.holders {
		ground.seen = 0
	}
	cell := func(pattern uint8, fg, bg theme.Colour) canvas.Cell {
		return canvas.Cell{Rune: widget.Braille(pattern), Style: canvas.Style{Fg: fg, Bg: bg}}
	}
	switch sparse := p.Sheet.hasHoles() && all.nodes <= 4; {
	case sparse && down|holders == 0 && all.nodes > 0:
		return cell(present, reachedColour, theme.Plain)
	case down != 0:
		return cell(down, theme.Down, p.colour(ground))
	case holders != 0 && holders == present && p.Shading != ByArrival && (all.nodes == 8 || !p.Sheet.hasHoles()):
		return cell(holders, theme.Holder, theme.Holder) // there are no others to give the background
	case holders != 0 && p.Shading != ByArrival:
		return cell(holders, theme.Holder, p.colour(ground))
	case all.seen == all.nodes || p.Shading == ByChance:
	case 2*all.seen > all.nodes:
		return cell(present&^reached, theme.Unseen, reachedColour)
	case reached != 0:
		return cell(reached, reachedColour, theme.Unseen)
	}
	return canvas.Cell{Rune: ' ', Style: canvas.Style{Bg: reachedColour}}
}

// levelGlyphs stand in for the ramp's colours.
const levelGlyphs = ":-=+*#%@"

func levelGlyph(colour theme.Colour) rune {
	return rune(levelGlyphs[(colour-theme.Seen)%theme.RampSteps])
}

func (p *Picture) glyphCell(look *theme.Look, top, bottom headcount) canvas.Cell {
	all := top.plus(bottom)
	cell := canvas.Cell{Rune: ' ', Style: canvas.Style{Fg: p.colour(all)}}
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
		cell.Rune, cell.Fg = rune("oO@@"[(4*all.holders-1)/all.nodes]), theme.Holder
	case all.nodes <= 2 && top.holders+bottom.holders == 1:
		cell.Rune = []rune("▄▀")[top.holders]
	default:
		cell.Rune = []rune("▒▓██")[(4*all.holders-1)/all.nodes]
	}
	return cell
}
