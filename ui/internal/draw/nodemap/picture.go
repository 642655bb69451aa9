package nodemap

import (
	"image"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/theme"
)

// A Picture is one engine's nodes at one moment.
type Picture struct {
	Sheet    *Sheet
	Marks    []Mark // by node
	Shading  Shading
	Meetings []engine.Meeting // of the last round; drawn only with links
	Contacts [][2]int32       // on a trace, the round's links, which stand in for the network's
	// Equilibrium is c/n. Where a pixel covers several nodes, its colour shows
	// their share of holders against this.
	Equilibrium float64
	Unreached   int     // nodes that have not seen d; the last few are made to stand out
	TopLoad     float64 // for ByLoad, the items a round at the end of the ramp
	Focus       Focus
}

// A Focus is the nodes that a view is about. The zero Focus has none.
type Focus struct {
	nodes [2]int
	count int
}

// OnNode shows a node's links, where the map has links at all.
func OnNode(node int) Focus { return Focus{[2]int{node}, 1} }

// OnPair marks two nodes that meet as A and B.
func OnPair(a, b int) Focus { return Focus{[2]int{a, b}, 2} }

// pair is empty unless the focus is on one.
func (f Focus) pair() []int {
	if f.count != 2 {
		return nil
	}
	return f.nodes[:]
}

func (f Focus) hasLink(a, b int) bool {
	if f.count == 1 {
		return a == f.nodes[0] || b == f.nodes[0]
	}
	return f.nodes == [2]int{a, b} || f.nodes == [2]int{b, a}
}

const pairLetters = "AB"

// clearOf moves a letter's cell aside if the other letter has it, on a map of so many columns.
func clearOf(taken, cell image.Point, columns int) image.Point {
	switch {
	case cell != taken:
	case cell.X+1 < columns:
		cell.X++
	case cell.X > 0:
		cell.X--
	}
	return cell
}

// marksLastFew reports so few unreached nodes that they would be lost among the rest.
func (p *Picture) marksLastFew(view Projection) bool {
	const nodesEach, cellsEach = 25, 5
	few := min(p.Sheet.nodes/nodesEach, view.Cells.Dx()*view.Cells.Dy()/cellsEach)
	return p.Unreached > 0 && p.Unreached <= few && p.Shading.showsUnreached()
}

// densest is the share of holders that gets the ramp's last colour.
func (p *Picture) densest() float64 { return min(1, 1.5*p.Equilibrium) }

// A raster sums a picture's marks, a row of pixels at a time.
type raster struct {
	*Picture
	view    Projection
	columns [][2]int // the first square under each pixel, and the one after its last
}

func (p *Picture) raster(view Projection) raster {
	r := raster{p, view, make([][2]int, view.Cells.Dx())}
	for x := range r.columns {
		if patch := view.patch(x, 0, 1); !view.isGap(x) {
			r.columns[x] = [2]int{patch.Min.X, patch.Max.X}
		}
	}
	return r
}

// row overwrites sums with the headcount of each pixel in a row.
func (r raster) row(y int, sums []headcount) {
	clear(sums)
	single, sheet, patch := &countOf[r.Shading], r.Sheet, r.view.patch(0, y, 1)
	for row := patch.Min.Y; row < patch.Max.Y && !r.view.isGap(y); row++ {
		start := row * sheet.Size.X
		for x, column := range r.columns {
			first, end, sum := start+column[0], start+column[1], sums[x]
			if sheet.nodeAt == nil {
				for _, mark := range r.Marks[min(first, sheet.nodes):min(end, sheet.nodes)] {
					sum = sum.plus(single[mark])
				}
			} else {
				for _, node := range sheet.nodeAt[first:end] {
					if node >= 0 {
						sum = sum.plus(single[r.Marks[node]])
					}
				}
			}
			sums[x] = sum
		}
	}
}

// colour never lets a lone holder or a thin wall vanish into a crowd.
func (p *Picture) colour(t headcount) theme.Colour {
	switch {
	case t.nodes == 0:
		return theme.Plain
	case t.down():
		return theme.Down
	case t.seen == 0:
		return theme.Unseen
	case p.Shading == ByChance && t.holders == t.nodes, p.Shading == ByLoad && t.holders > 0:
		return theme.Holder
	case p.Shading == ByChance:
		return theme.Chance(int((t.levels() + t.nodes/2) / t.nodes))
	case p.Shading != ByState:
		return theme.Ramp(int((t.levels() + t.seen/2) / t.seen))
	case t.holders == 0:
		return theme.Seen
	}
	const faintest = 2
	share := float64(t.holders) / float64(t.nodes)
	return theme.Ramp(faintest + int(share/p.densest()*(topLevel-faintest)))
}

// washed is colour, thinned by the nodes that have not seen d.
func (p *Picture) washed(t headcount) theme.Colour {
	if t.seen == t.nodes || t.holders > 0 || t.down() || !p.Shading.showsUnreached() {
		return p.colour(t)
	}
	return theme.Wash(p.colour(t), int(t.seen), int(t.nodes))
}

// Pixels calls paint for every pixel of the whole sheet at a scale.
func (p *Picture) Pixels(scale float64, paint func(x, y int, colour theme.Colour)) {
	cells := CellsFor(p.Sheet.Size, scale)
	whole := Projection{Scale: scale, Cells: image.Rectangle{Max: cells}, Squares: image.Rectangle{Max: p.Sheet.Size}}
	r, sums := p.raster(whole), make([]headcount, cells.X)
	for y := range 2 * cells.Y {
		r.row(y, sums)
		for x, t := range sums {
			if t.nodes > 0 {
				paint(x, y, p.colour(t))
			}
		}
	}
}

// NodeColour is that of one node by itself.
func (p *Picture) NodeColour(node int) theme.Colour {
	return p.colour(countOf[p.Shading][p.Marks[node]])
}
