package nodemap

import (
	"fmt"
	"image"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

func hasDots(frame string) bool {
	return strings.ContainsFunc(frame, func(r rune) bool { return r > '\u2800' && r <= '\u28ff' })
}

func TestWhereLinksWouldCrowdOnlyThoseThatMatterAreDrawn(t *testing.T) {
	panel := image.Pt(41, 21)
	if _, frame := draw(filled(NewSheet(network(t, "regular:50:3")), 0), noColour, panel); !hasDots(frame) {
		t.Errorf("a sparse network lacks its links:\n%s", frame)
	}
	net := network(t, "geometric:200")
	p := filled(NewSheet(net), 0)
	if _, frame := draw(p, noColour, panel); hasDots(frame) || strings.Count(frame, "○") != 200 {
		t.Errorf("want all 200 nodes and no links:\n%s", frame)
	}
	centre := net.Centre()
	p.Focus = OnNode(centre)
	if _, frame := draw(p, noColour, panel); !hasDots(frame) {
		t.Errorf("the node in focus lacks its links:\n%s", frame)
	}
	p.Focus = Focus{}
	for k := range net.Degree(centre) {
		move := engine.Meeting{A: centre, B: net.Neighbour(centre, k), Before: model.OnlyA, After: model.Both}
		p.Meetings = append(p.Meetings, move)
	}
	if _, frame := draw(p, noColour, panel); !hasDots(frame) {
		t.Errorf("the links that d used are missing:\n%s", frame)
	}
}

func TestAClickFindsEachNodeWhereItIsDrawn(t *testing.T) {
	sheet := NewSheet(network(t, "geometric:200"))
	view := sheet.Project(image.Pt(45, 30), 0, image.Point{})
	for node := range 200 {
		cell, _ := sheet.CellOf(view, sheet.Place(node))
		if square, _ := sheet.Pick(view, cell); square != sheet.Place(node) {
			t.Errorf("a click on node %d picks the square %v", node, square)
		}
	}
}

func TestLabelsNeverTouch(t *testing.T) {
	sheet := NewSheet(network(t, "scalefree:40"))
	for node := range sheet.labels {
		sheet.labels[node] = fmt.Sprint("n", node)
	}
	for width := 36; width < 100; width++ {
		_, frame := draw(filled(sheet, 0), noColour, image.Pt(width, width))
		labels := strings.FieldsFunc(frame, func(r rune) bool { return r <= ' ' || r > '~' })
		if len(labels) < 10 {
			t.Errorf("%d columns have only the labels %q", width, labels)
		}
		for _, label := range labels {
			if !slices.Contains(sheet.labels, label) {
				t.Fatalf("%d columns show %q:\n%s", width, label, frame)
			}
		}
	}
}

func countDots(cells []canvas.Cell, colour theme.Colour) (dots int) {
	for _, cell := range cells {
		if hasDots(string(cell.Rune)) && cell.Fg == colour {
			dots += bits.OnesCount8(uint8(cell.Rune))
		}
	}
	return dots
}

func TestAWeakerLinkHasFewerDotsAndAtLastFainterOnes(t *testing.T) {
	dots := func(rate float64, colour theme.Colour) int {
		graph := topology.Graph{Labels: []string{"a", "b"}, Edges: [][2]int{{0, 1}}, Rates: [][2]float64{{1, rate}}}
		net, err := topology.New(graph)
		if err != nil {
			t.Fatal(err)
		}
		cells, _ := draw(filled(NewSheet(net), 0), inColour, image.Pt(60, 20))
		return countDots(cells, colour)
	}
	good, fair, poor := dots(1, theme.Link), dots(0.65, theme.Link), dots(0.1, theme.LinkWeak)
	if good <= fair || fair <= poor || poor == 0 {
		t.Errorf("the links have %d, %d and %d dots", good, fair, poor)
	}
}

func TestBothOfAPairAreLetteredHoweverCloseTheyAre(t *testing.T) {
	for _, spec := range []string{"geometric:300", "grid:25x25"} {
		net := network(t, spec)
		p := filled(NewSheet(net), 0)
		for node := range 300 {
			p.Focus = OnPair(node, net.Neighbour(node, 0))
			_, frame := draw(p, inColour, image.Pt(16, 8))
			if !strings.Contains(frame, "A") || !strings.Contains(frame, "B") {
				t.Fatalf("%s, node %d:\n%s", spec, node, frame)
			}
		}
	}
}
