package nodemap

import (
	"image"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

func network(t *testing.T, text string) *topology.Network {
	spec, err := topology.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	net, err := spec.Build(t.Context(), topology.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestEveryNodeHasItsOwnSquareNearItsNeighbours(t *testing.T) {
	// The second number bounds the mean distance along a link, in squares. Between
	// two random squares of 30×30 it is 20.
	for text, limit := range map[string]float64{
		"grid:7x3": 1, "full:10": 3, "ring:900": 1.1, "geometric:900": 3, "smallworld:900": 4, "regular:900:3": 14, "scalefree:900:1": 10,
	} {
		net := network(t, text)
		sheet, distance, links := NewSheet(net), 0, 0
		for node := range net.Nodes() {
			if back, ok := sheet.NodeAt(sheet.Place(node)); !ok || back != node {
				t.Fatalf("%s: node %d's square holds %d", text, node, back)
			}
			for k := range net.Degree(node) {
				gap := sheet.Place(node).Sub(sheet.Place(net.Neighbour(node, k)))
				distance, links = distance+max(gap.X, -gap.X)+max(gap.Y, -gap.Y), links+1
			}
		}
		if mean := float64(distance) / float64(links); mean > limit {
			t.Errorf("%s: neighbours are %.1f squares apart", text, mean)
		}
	}
}

func TestEverySquareIsUnderTheCellThatPointsAtIt(t *testing.T) {
	for _, sheet := range []image.Point{{50, 50}, {3, 3}, {333, 47}, {1, 90}, {201, 201}} {
		for _, panel := range []image.Point{{25, 13}, {50, 25}, {77, 38}} {
			for zoom := range 4 {
				p := Project(sheet, panel, zoom, sheet.Div(3))
				if zoom == 0 && p.Squares.Size() != sheet {
					t.Fatalf("%v in %v shows only %v", sheet, panel, p.Squares)
				}
				for y := p.Squares.Min.Y; y < p.Squares.Max.Y; y++ {
					for x := p.Squares.Min.X; x < p.Squares.Max.X; x++ {
						if cell, shown := p.CellOf(image.Pt(x, y)); !shown || !image.Pt(x, y).In(p.Under(cell)) {
							t.Fatalf("%v in %v, zoom %d: square %d,%d is not under %v", sheet, panel, zoom, x, y, cell)
						}
					}
				}
			}
		}
	}
}

func TestOneHolderShowsAtAnyScale(t *testing.T) {
	for _, text := range []string{"grid:50x50", "grid:700x700", "grid:4x4"} {
		for _, look := range []*theme.Look{
			theme.NewLook(termenv.ANSI, true, false), theme.NewLook(termenv.Ascii, true, false), theme.NewLook(termenv.Ascii, true, true),
		} {
			net, frames := network(t, text), map[string]bool{}
			for _, mark := range []Mark{0, MarkOf(engine.Seen, 5, 0, 9), MarkOf(engine.Seen|engine.Holds, 0, 0, 9), Down} {
				picture := &Picture{Sheet: NewSheet(net), Marks: make([]Mark, net.Nodes()), Equilibrium: 0.2}
				picture.Marks[net.Nodes()-1] = mark
				c := canvas.Canvas{}.Reset(25, 13, look)
				new(Heatmap).Draw(c, picture, Project(picture.Sheet.Size, image.Pt(25, 13), 0, image.Point{}))
				frames[string(c.Append(nil))] = true
			}
			if len(frames) != 4 {
				t.Errorf("%s, %+v: one node's four states give %d pictures", text, look.ASCII, len(frames))
			}
		}
	}
}
