package nodemap

import (
	"image"
	"math"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// listLabels spells the nodes' names in ASCII, a cell to a letter. One that cannot be spelt is empty.
func (s *Sheet) listLabels() {
	const longest = 16
	s.labels = make([]string, s.nodes)
	for node := range s.labels {
		label := canvas.ToASCII(safetext.Line(s.net.Name(node)))
		if len(label) <= longest && !strings.Contains(label, "?") {
			s.labels[node] = label
		}
	}
}

// A labeller knows what is in each cell of a drawing, in order to keep labels clear of it.
type labeller struct {
	*drawing
	hasNode []bool
}

// drawLabels marks a pair in focus, and then names the other nodes if there is room for most.
func (d *drawing) drawLabels() {
	const leastCellsEach = 14
	l := labeller{d, make([]bool, len(d.cells))}
	for _, at := range d.places {
		if i, shown := d.index(at); shown {
			l.hasNode[i] = true
		}
	}
	lettered, taken := map[int]bool{}, image.Pt(-1, -1)
	for i, node := range d.Focus.pair() {
		// Without colour, a letter on its node would hide the node's state.
		if !d.look.Colourless || !l.write(node, pairLetters[i:i+1], canvas.Style{}) {
			cell := d.letterCell(node, rune(pairLetters[i]))
			taken = clearOf(taken, image.Pt(d.places[node].X>>1, d.places[node].Y>>2), d.size.X)
			d.glyph(image.Pt(2*taken.X, 4*taken.Y), letterLayer, cell.Rune, cell.Style)
		}
		lettered[node] = true
	}
	if d.Sheet.cellsEach(d.view.Scale) < leastCellsEach {
		return
	}
	for node, label := range d.Sheet.labels {
		if !lettered[node] {
			l.write(node, label, canvas.Style{Fg: theme.Label})
		}
	}
}

// write puts a label where it covers the fewest links, or reports that it has no place.
func (l labeller) write(node int, label string, style canvas.Style) bool {
	if _, shown := l.index(l.places[node]); !shown {
		return false
	}
	width, best, least := len(label), image.Point{}, math.MaxInt
	for _, offset := range [...]image.Point{
		{1, -1}, {-width, -1}, {1, 1}, {-width, 1}, {2, 0}, {-width - 1, 0}, {-width / 2, -1}, {-width / 2, 1},
	} {
		start := cellsAway(l.places[node], offset.X, offset.Y)
		if cost, fits := l.cost(node, start, width); fits && cost < least {
			best, least = start, cost
		}
	}
	if least == math.MaxInt {
		return false
	}
	for k, letter := range label {
		l.glyph(cellsAway(best, k, 0), labelLayer, letter, style)
	}
	return true
}

func cellsAway(dot image.Point, x, y int) image.Point { return dot.Add(image.Pt(2*x, 4*y)) }

// cost counts the cells of links that a label would cover. It fits only if it touches
// no other label in its row, and no other node is as near to it as its own.
func (l labeller) cost(node int, start image.Point, width int) (cost int, fits bool) {
	own, _ := l.index(l.places[node])
	for y := -1; y <= 1; y++ {
		reach := 2 - y*y
		for x := -reach; x < width+reach; x++ {
			if i, shown := l.index(cellsAway(start, x, y)); shown && l.hasNode[i] && i != own {
				return 0, false
			}
		}
	}
	for x := -1; x <= width; x++ {
		i, shown := l.index(cellsAway(start, x, 0))
		covers := x >= 0 && x < width
		switch {
		case !shown && covers, shown && l.layers[i] >= labelLayer:
			return 0, false
		case covers && l.layers[i] > 0:
			cost++
		}
	}
	return cost, true
}
