package widget

import (
	"image"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

var colour, noColour = theme.NewLook(termenv.TrueColor, true, false), theme.NewLook(termenv.Ascii, true, false)

func render(look *theme.Look, curve Curve, stroke Stroke, width, height int) string {
	c := canvas.Canvas{}.Reset(width, height, look)
	series := Series{Stroke: stroke, Curve: curve, Upper: curve}
	Plot{XMax: 10, XName: "t", Top: 1, Format: Percent, Series: []Series{series}}.Draw(c)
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
	if got := render(noColour, stairs, Heavy, 18, 7); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestHostileValuesStayInsideThePlot(t *testing.T) {
	for _, value := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 5e-324, -3, 1e300} {
		for stroke := range Shaded + 1 {
			for size := range 12 {
				look := []*theme.Look{colour, noColour}[size%2]
				got := render(look, Function(func(float64) float64 { return value }), stroke, 2*size, size)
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
	for share, want := range map[float64]string{
		0: "0%", 0.0004: "0.04%", 0.098: "9.8%", 0.5: "50%", 0.9996: "99.9%", 1: "100%",
	} {
		if got := Percent(share); got != want {
			t.Errorf("%v: got %s, want %s", share, got, want)
		}
	}
}

// dotsOf reads the lit dots of a frame back, counted from its top left corner.
func dotsOf(frame string) map[image.Point]bool {
	dots := map[image.Point]bool{}
	for y, line := range strings.Split(ansi.Strip(frame), "\n") {
		for x, glyph := range []rune(line) {
			for i := range 8 {
				if glyph>>8 == 0x28 && uint8(glyph)&BrailleDots[i/2][i%2] != 0 {
					dots[image.Pt(2*x+i%2, 4*y+i/2)] = true
				}
			}
		}
	}
	return dots
}

func TestALineIsUnbrokenAtTheSizeOfDots(t *testing.T) {
	wave := Function(func(t float64) float64 { return 0.5 + 0.5*math.Sin(t*t/4) })
	dots := dotsOf(render(colour, wave, Light, 60, 15))
	columns, rows, pieces := map[int]bool{}, map[int]bool{}, 0
	var erase func(at image.Point)
	erase = func(at image.Point) {
		if dots[at] {
			delete(dots, at)
			columns[at.X], rows[at.Y] = true, true
			for i := range 9 {
				erase(at.Add(image.Pt(i%3-1, i/3-1)))
			}
		}
	}
	for at := range dots {
		pieces++
		erase(at)
	}
	// The field is 53×13 cells, and the last column of dots is past the end.
	if pieces != 1 || len(columns) < 2*53-1 || len(rows) != 4*12+1 {
		t.Errorf("%d pieces over %d columns and %d rows of dots", pieces, len(columns), len(rows))
	}
}

func TestCloseCurvesKeepAllTheirDotsAndBothColours(t *testing.T) {
	low := Function(func(t float64) float64 { return t / 20 })
	high := Function(func(t float64) float64 { return t/20 + 0.03 })
	c := canvas.Canvas{}.Reset(60, 15, colour)
	Plot{XMax: 10, Top: 1, Format: Percent, Series: []Series{
		{Colour: theme.Model, Stroke: Light, Curve: low}, {Colour: theme.Protocol, Stroke: Light, Curve: high},
	}}.Draw(c)
	frame, want := string(c.Append(nil)), dotsOf(render(colour, low, Light, 60, 15))
	maps.Copy(want, dotsOf(render(colour, high, Light, 60, 15)))
	if !maps.Equal(dotsOf(frame), want) {
		t.Errorf("dots are missing:\n%s", frame)
	}
	for _, series := range []theme.Colour{theme.Model, theme.Protocol} {
		if runs := strings.Count(frame, colour.Foreground(series)); runs < 15 {
			t.Errorf("colour %d shows in only %d places", series, runs)
		}
	}
}

func TestTicksAreRoundAndAShareStopsAtAll(t *testing.T) {
	for _, top := range []float64{1, 0.83, 0.479, 0.23, 1.0 / 12, 0.0123, 0.0004} {
		for height := 4; height < 45; height++ {
			c := canvas.Canvas{}.Reset(30, height, noColour)
			Plot{XMax: 10, Top: top, Ceiling: 1, Format: Percent}.Draw(c)
			ticks := regexp.MustCompile(`([\d.]+%)┤`).FindAllStringSubmatch(string(c.Append(nil)), -1)
			if len(ticks) < 2 {
				t.Fatalf("top %v in %d rows has %d ticks", top, height, len(ticks))
			}
			step, _ := strconv.ParseFloat(strings.TrimSuffix(ticks[len(ticks)-2][1], "%"), 64)
			leading := Digits(step/math.Pow(10, math.Floor(math.Log10(step)+1e-9)), 3)
			if !slices.Contains([]string{"1", "2", "2.5", "5"}, leading) {
				t.Errorf("top %v in %d rows has a step of %v%%", top, height, step)
			}
			for i, tick := range ticks {
				if want := step * float64(len(ticks)-1-i); tick[1] != Digits(want, 6)+"%" || want > 100 {
					t.Errorf("top %v in %d rows has the tick %s", top, height, tick[1])
				}
			}
		}
	}
}

func TestACurveIsNamedAtItsEndOrLeftToTheLegend(t *testing.T) {
	plot := Plot{XMax: 100, Top: 1, Format: Percent, Series: []Series{
		{Name: "shuffle", Stroke: Heavy, Curve: Sampled([]float64{0, 40}, []float64{0, 0.5})},
	}}
	c := canvas.Canvas{}.Reset(60, 11, noColour)
	drawn := plot.Draw(c)
	row := strings.Split(string(c.Append(nil)), "\n")[5]
	if !regexp.MustCompile(`50%┤.*━ shuffle`).MatchString(row) || drawn.Unnamed != nil {
		t.Errorf("got\n%s", c.Append(nil))
	}
	if first, last := drawn.At(-5), drawn.At(drawn.Field.Width); first != 0 || math.Abs(last-100) > 1e-9 {
		t.Errorf("the columns run from %v to %v", first, last)
	}
	if drawn := plot.Draw(canvas.Canvas{}.Reset(14, 11, noColour)); len(drawn.Unnamed) != 1 {
		t.Error("a name that cannot fit is not left to the legend")
	}
}

func TestNamesStandInTheOrderOfTheirCurves(t *testing.T) {
	for _, lead := range []float64{-0.02, 0.02} {
		rising := func(to float64) Curve { return Sampled([]float64{0, 50}, []float64{0, to}) }
		c := canvas.Canvas{}.Reset(60, 14, colour)
		Plot{XMax: 100, Top: 1, Format: Percent, Series: []Series{
			{Name: "one", Stroke: Light, Curve: rising(0.5 + lead)}, {Name: "two", Stroke: Heavy, Curve: rising(0.5)},
		}}.Draw(c)
		text := ansi.Strip(string(c.Append(nil)))
		one, two := strings.Index(text, "one"), strings.Index(text, "two")
		if min(one, two) < 0 || (one < two) != (lead > 0) {
			t.Errorf("with a lead of %v:\n%s", lead, text)
		}
	}
}
