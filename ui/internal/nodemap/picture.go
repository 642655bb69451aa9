package nodemap

import (
	"image"

	"shufflescope/ui/internal/theme"
)

// A Picture is one engine's nodes at one moment.
type Picture struct {
	Sheet   *Sheet
	Marks   []Mark // by node
	Shading Shading
	// Equilibrium is c/n. Where a pixel covers several nodes, its colour shows
	// their share of holders against this.
	Equilibrium float64
}

// densest is the share of holders that gets the ramp's last colour.
func (p Picture) densest() float64 { return min(1, 1.5*p.Equilibrium) }

func (p Picture) tally(patch image.Rectangle) (sum tally) {
	single, sheet := &tallies[p.Shading], p.Sheet
	for y := patch.Min.Y; y < patch.Max.Y; y++ {
		first, end := y*sheet.Size.X+patch.Min.X, y*sheet.Size.X+patch.Max.X
		if sheet.nodeAt != nil {
			for _, node := range sheet.nodeAt[first:end] {
				if node >= 0 {
					sum = sum.plus(single[p.Marks[node]])
				}
			}
			continue
		}
		marks := p.Marks[min(first, sheet.nodes):min(end, sheet.nodes)]
		var holders, seen, down, levels int32
		for _, mark := range marks {
			t := &single[mark]
			holders, seen, down, levels = holders+t.holders, seen+t.seen, down+t.down, levels+t.levels
		}
		sum = sum.plus(tally{int32(len(marks)), holders, seen, down, levels})
	}
	return sum
}

// pixel leaves a gap between large nodes, so that they can be counted.
func (p Picture) pixel(view Projection, x, y int) tally {
	if size := int(view.Scale); size > closestScale && (x%size == size-1 || y%size == size-1) {
		return tally{}
	}
	return p.tally(view.patch(x, y, 1))
}

// colour never lets a lone holder or a thin wall vanish into a crowd.
func (p Picture) colour(t tally) theme.Colour {
	switch {
	case t.nodes == 0:
		return theme.Plain
	case t.down > 0:
		return theme.Down
	case t.seen == 0:
		return theme.Unseen
	case p.Shading != ByState:
		return theme.Ramp(int((t.levels + t.seen/2) / t.seen))
	case t.holders == 0:
		return theme.Seen
	}
	const faintest = 2
	share := float64(t.holders) / float64(t.nodes)
	return theme.Ramp(faintest + int(share/p.densest()*(topLevel-faintest)))
}

// Pixels calls paint for every pixel of the whole sheet at a scale.
func (p Picture) Pixels(scale float64, paint func(x, y int, colour theme.Colour)) {
	view, cells := Projection{Scale: scale, Squares: image.Rectangle{Max: p.Sheet.Size}}, CellsFor(p.Sheet.Size, scale)
	for y := range 2 * cells.Y {
		for x := range cells.X {
			if t := p.pixel(view, x, y); t.nodes > 0 {
				paint(x, y, p.colour(t))
			}
		}
	}
}
