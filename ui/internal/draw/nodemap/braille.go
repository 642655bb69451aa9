package nodemap

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A dotPatch is the nodes in one cell, each of which has a braille dot of its own.
type dotPatch struct {
	headcount
	seenDots, holderDots, downDots uint8
}

func (p *Picture) dotPatch(view Projection, x, y int) (d dotPatch) {
	squares := view.patch(x, 2*y, 2)
	for row := squares.Min.Y; row < squares.Max.Y; row++ {
		dots := widget.BrailleDots[lastStep(row-view.Squares.Min.Y, 2*view.Scale)%4]
		for column := squares.Min.X; column < squares.Max.X; column++ {
			if node, ok := p.Sheet.NodeAt(image.Pt(column, row)); ok {
				d.add(countOf[p.Shading][p.Marks[node]], dots[lastStep(column-view.Squares.Min.X, 2*view.Scale)%2])
			}
		}
	}
	return d
}

func (d *dotPatch) add(node headcount, dot uint8) {
	d.headcount = d.plus(node)
	d.seenDots |= dot * uint8(node.seen)
	d.holderDots |= dot * uint8(node.holders)
	d.downDots |= dot * uint8(node.extra/downFlag)
}

// brailleCell has two colours for up to eight nodes. The dots go to the most telling
// kind of node present. The background is in proportion to how many have seen d,
// since a majority's colour would turn an even scatter into clumps.
func (p *Picture) brailleCell(view Projection, x, y int) canvas.Cell {
	d := p.dotPatch(view, x, y)
	ground := headcount{nodes: d.nodes, seen: d.seen, extra: d.levels()}
	cell := func(dots uint8, colour theme.Colour) canvas.Cell {
		return canvas.Cell{Rune: widget.Braille(dots), Style: canvas.Style{Fg: colour, Bg: p.washed(ground)}}
	}
	switch {
	case d.downDots != 0:
		return cell(d.downDots, theme.Down)
	case d.holderDots != 0 && p.Shading != ByArrival:
		return cell(d.holderDots, theme.Holder)
	case d.seen > 0 && d.seen < d.nodes && p.Shading.showsUnreached():
		return cell(d.seenDots, p.colour(ground))
	}
	return canvas.Cell{Rune: ' ', Style: canvas.Style{Bg: p.washed(ground)}}
}
