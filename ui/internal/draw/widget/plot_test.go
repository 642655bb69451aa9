package widget

import (
	"math"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

func render(curve Curve, stroke Stroke, width, height int) string {
	c := canvas.Canvas{}.Reset(width, height, theme.NewLook(termenv.Ascii, true, false))
	Plot{XMax: 10, XName: "t", Level: 1, Top: 1, Format: Percent, Series: []Series{{Stroke: stroke, Curve: curve, Upper: curve}}}.Draw(c)
	return string(c.Append(nil))
}

func TestALineRisesToTheRightRowAtTheRightColumn(t *testing.T) {
	const want = `╭────────────────╮
│100%┤        ┏━━│
│    │        ┃  │
│ 50%┤   ┏━━━━┛  │
│    │   ┃       │
│  0%┤━━━┛       │
╰─────0───── t 10╯`
	stairs := Function(func(t float64) float64 { return math.Round(t/5.1) / 2 })
	if got := render(stairs, Heavy, 18, 7); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestHostileValuesStayInsideThePlot(t *testing.T) {
	for _, value := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 5e-324, -3, 1e300} {
		for stroke := range Shaded + 1 {
			for size := range 12 {
				got := render(Function(func(float64) float64 { return value }), stroke, 2*size, size)
				if lines := strings.Count(got, "\n") + 1; lines != max(size, 1) {
					t.Fatalf("%v: %d lines for a height of %d", value, lines, size)
				}
			}
		}
	}
}

func TestSampledAveragesInterpolatesAndEnds(t *testing.T) {
	curve := Sampled([]float64{0, 1, 2, 3}, []float64{0, 0, 9, 1})
	for stretch, want := range map[[2]float64]float64{{0, 2.5}: 3, {1.25, 1.75}: 4.5, {2.9, 3.5}: 1, {-0.5, 0.5}: 0} {
		if got := curve(stretch[0], stretch[1]); got != want {
			t.Errorf("%v: got %v, want %v", stretch, got, want)
		}
	}
	if got := curve(3.1, 4); !math.IsNaN(got) {
		t.Errorf("past the end: %v", got)
	}
}

func TestPercentKeepsAllApartFromNearlyAll(t *testing.T) {
	for share, want := range map[float64]string{0: "0%", 0.0004: "0.04%", 0.098: "9.8%", 0.5: "50%", 0.9996: "99.9%", 1: "100%"} {
		if got := Percent(share); got != want {
			t.Errorf("%v: got %s, want %s", share, got, want)
		}
	}
}
