package nodemap

import (
	"fmt"
	"image"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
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
		"grid:7x3": 1, "full:30": 4, "ring:900": 1.1, "geometric:900": 3,
		"smallworld:900": 4, "regular:900:3": 14, "scalefree:900:1": 10,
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
				net := network(t, fmt.Sprintf("grid:%dx%d", sheet.X, sheet.Y))
				p := NewSheet(net).Project(panel, zoom, sheet.Div(3))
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
	marks := []Mark{0, MarkOf(engine.Seen, 5, 0, 9), MarkOf(engine.Seen|engine.Holds, 0, 0, 9), Down}
	for text := range strings.FieldsSeq("grid:50x50 grid:700x700 grid:4x4 ring:8 scalefree:300 geometric:900") {
		for _, look := range []*theme.Look{
			theme.NewLook(termenv.ANSI, true, false),
			theme.NewLook(termenv.Ascii, true, false),
			theme.NewLook(termenv.Ascii, true, true),
		} {
			net, frames := network(t, text), map[string]bool{}
			for _, mark := range marks {
				picture := &Picture{Sheet: NewSheet(net), Marks: make([]Mark, net.Nodes()), Equilibrium: 0.2}
				picture.Marks[net.Nodes()-1] = mark
				c := canvas.Canvas{}.Reset(25, 13, look)
				new(Heatmap).Draw(c, picture, picture.Sheet.Project(image.Pt(25, 13), 0, image.Point{}))
				frames[string(c.Append(nil))] = true
			}
			if len(frames) != 4 {
				t.Errorf("%s, %+v: one node's four states give %d pictures", text, look.ASCII, len(frames))
			}
		}
	}
}

func TestNodesAreEqualSquaresAtEveryScale(t *testing.T) {
	for side := 3; side < 1200; side += 7 {
		for width := 20; width < 130; width += 3 {
			scale := FitScale(image.Pt(side, side), image.Pt(width, width))
			whole := max(scale, 1/scale)
			if math.Abs(whole-math.Round(whole)) > 1e-9 || scale*float64(side) > float64(width)+1e-9 {
				t.Fatalf("%d nodes in %d columns have the scale %v", side, width, scale)
			}
		}
	}
}

func TestASmallNetworkIsLaidOutByItsShape(t *testing.T) {
	ring := NewSheet(network(t, "ring:8"))
	for node := range 8 {
		gap := ring.Place(node).Mul(2).Sub(ring.Place(0).Add(ring.Place(4)))
		diameter := float64(ring.Place(4).Y - ring.Place(0).Y)
		if math.Abs(math.Hypot(float64(gap.X), float64(gap.Y))-diameter) > 2 {
			t.Errorf("node %d of a ring is off the circle, at %v", node, ring.Place(node))
		}
	}
	net := network(t, "scalefree:300")
	sheet, linked, all := NewSheet(net), 0.0, 0.0
	distance := func(a, b int) float64 {
		gap := sheet.Place(a).Sub(sheet.Place(b))
		return math.Hypot(float64(gap.X), float64(gap.Y))
	}
	for node := range 300 {
		linked, all = linked+distance(node, net.Neighbour(node, 0)), all+distance(node, (node+150)%300)
	}
	if linked > 0.6*all || !sheet.isHub(net.Centre()) || !reflect.DeepEqual(sheet, NewSheet(net)) {
		t.Errorf("links are %.0f long against %.0f; or the centre is no hub, or the layout is not repeatable",
			linked/300, all/300)
	}
}

func TestAWallOnAFreeSheetCutsEveryLinkAcrossIt(t *testing.T) {
	net := network(t, "geometric:200")
	sheet := NewSheet(net)
	wall := sheet.Wall(sheet.Size.Div(2), true)
	for node := range net.Nodes() {
		for k := range net.Degree(node) {
			crosses := sheet.Place(node).X <= sheet.Size.X/2 && sheet.Place(net.Neighbour(node, k)).X > sheet.Size.X/2
			if crosses && !slices.Contains(wall, node) || len(wall) > 60 {
				t.Fatalf("the wall of %d nodes lets node %d through", len(wall), node)
			}
		}
	}
}

func TestMovesAndLostMessagesShowOnTheirLinks(t *testing.T) {
	picture := &Picture{Sheet: NewSheet(network(t, "grid:3x1")), Marks: make([]Mark, 3), Meetings: []engine.Meeting{
		{A: 1, B: 0, Before: model.OnlyB, After: model.OnlyA}, {A: 1, B: 2, Fate: engine.RequestLost},
	}}
	c := canvas.Canvas{}.Reset(30, 5, theme.NewLook(termenv.Ascii, true, true))
	new(Heatmap).Draw(c, picture, picture.Sheet.Project(image.Pt(30, 5), 0, image.Point{}))
	if frame := string(c.Append(nil)); !regexp.MustCompile(`-\*+>\*+-\.+x\.+-`).MatchString(frame) {
		t.Errorf("got\n%s", frame)
	}
}
