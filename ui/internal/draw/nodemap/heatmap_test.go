package nodemap

import (
	"image"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

var (
	inColour = theme.NewLook(termenv.TrueColor, true, false)
	noColour = theme.NewLook(termenv.Ascii, true, false)

	hasSeen = MarkOf(engine.Seen, 1, 0, 0)
	holder  = MarkOf(engine.Seen|engine.Holds, 0, 0, 0)
)

// filled has every node in one state.
func filled(sheet *Sheet, mark Mark) *Picture {
	p := &Picture{Sheet: sheet, Marks: make([]Mark, sheet.nodes), Equilibrium: 0.2}
	for node := range p.Marks {
		p.Marks[node] = mark
	}
	return p
}

func draw(p *Picture, look *theme.Look, panel image.Point) (cells []canvas.Cell, text string) {
	var h Heatmap
	c := canvas.Canvas{}.Reset(panel.X, panel.Y, look)
	h.Draw(c, p, p.Sheet.Project(panel, 0, image.Point{}))
	return h.cells, string(c.Append(nil))
}

func TestEveryHolderIsOneDotAndNoCellIsSolid(t *testing.T) {
	p := filled(NewSheet(network(t, "full:2500")), holder)
	for width := 25; width < 50; width++ {
		cells, _ := draw(p, inColour, image.Pt(width, width))
		dots := 0
		for _, cell := range cells {
			dots += bits.OnesCount8(uint8(cell.Rune))
			if cell.Bg == theme.Holder {
				t.Fatalf("%d columns: a cell is solid", width)
			}
		}
		if dots != 2500 {
			t.Errorf("%d columns: %d dots", width, dots)
		}
	}
}

func TestAnEvenScatterHasNoClumps(t *testing.T) {
	p, rng := filled(NewSheet(network(t, "full:2304")), 0), rand.New(rand.NewPCG(1, 2))
	for node := range p.Marks {
		p.Marks[node] = [...]Mark{0, 0, 0, hasSeen, hasSeen, holder}[rng.IntN(6)]
	}
	cells, _ := draw(p, inColour, image.Pt(24, 12))
	extremes := 0
	for _, cell := range cells {
		if cell.Bg == theme.Seen || cell.Bg == theme.Unseen {
			extremes++
		}
	}
	// All eight nodes of a cell agree once in 128 times.
	if extremes > len(cells)/30 {
		t.Errorf("%d of %d cells look wholly reached or wholly unreached", extremes, len(cells))
	}
}

func TestTheLastFewUnreachedNodesAreRinged(t *testing.T) {
	for _, text := range []string{"full:2500", "grid:300x300", "geometric:300"} {
		for _, others := range []Mark{hasSeen, holder} {
			p := filled(NewSheet(network(t, text)), others)
			last := len(p.Marks) - 1
			p.Marks[7], p.Marks[last/2], p.Marks[last], p.Unreached = 0, 0, 0, 3
			for _, width := range []int{25, 41, 50} {
				if _, frame := draw(p, inColour, image.Pt(width, width)); strings.Count(frame, "○") != 3 {
					t.Errorf("%s in %d columns:\n%s", text, width, frame)
				}
			}
		}
	}
}
