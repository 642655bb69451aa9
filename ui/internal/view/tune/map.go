package tune

import (
	"fmt"
	"image"
	"math"
	"slices"
	"sort"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/output/report"
)

// The marks bring their own backgrounds, to stand out on any shade.
var (
	nowStyle    = canvas.Style{Fg: theme.OnAccent, Bg: theme.Accent, Bold: true}
	answerStyle = canvas.Style{Fg: theme.OnAccent, Bg: theme.Holder, Bold: true}
)

// roundDown gives a top near a value that lets an axis have close ticks.
func roundDown(value int) int {
	if value < 40 {
		return value
	}
	power := int(math.Pow10(int(math.Log10(float64(value)) + 1e-9)))
	return value / (power / 2) * (power / 2)
}

func (v *tuneView) drawMap(c canvas.Canvas) {
	f := v.found
	name := c.Fitting(c.Width-4, "Chance of success", "Chance")
	title := []canvas.Span{canvas.Bold(theme.Plain, name), canvas.Muted(" · s against c")}
	if f == nil || f.Map == nil {
		centre(c.Frame(title...), "measuring…")
		return
	}
	mostSent := slices.Max(f.Grid.Sents)
	plot := widget.Plot{
		Title: title, XMax: float64(slices.Max(f.Grid.Caches)), XName: "c",
		Top: float64(max(roundDown(mostSent), min(v.now().Sent, mostSent))), Whole: true, Format: widget.Compact,
		Under: f.chanceMap.paint,
	}
	now := v.now()
	marks := []mark{{float64(now.Cache), float64(now.Sent), '+', nowStyle}}
	legend := [][]canvas.Span{{{Text: "+", Style: nowStyle}, canvas.Muted(" now")}}
	if p := v.plan(); p != nil && p.Answer.Edge != nil {
		edge := p.Answer.Edge
		plot.Series = []widget.Series{frontier(f.Grid.Outline(edge))}
		if c.Look.ASCII {
			plot.Series[0].Stroke = widget.Heavy // a light one would look like the answer's mark
		}
		marks = append(marks, mark{float64(edge[0].Cache), float64(edge[0].Sent), '◆', answerStyle})
		plot.Top = max(plot.Top, float64(min(edge[0].Sent, mostSent)))
		legend = append(legend, plot.Series[0].Key(c.Look))
		plot.Series[0].Name = ""
	}
	drawn := plot.Draw(c)
	for _, m := range marks {
		m.draw(drawn)
	}
	drawLegend(drawn, legend)
	v.Zones.On(drawn.Field, func(g input.Gesture, at image.Point) {
		if g == input.Click {
			v.useCell(f, drawn, at)
		}
	})
}

// frontier traces an outline. Its upright start is a very steep piece of the curve.
func frontier(outline []planner.Setting) widget.Series {
	curve := func(from, to float64) float64 {
		after := sort.Search(len(outline), func(i int) bool { return float64(outline[i].Cache) >= to })
		switch {
		case after == len(outline), after == 0 && to+(to-from) <= float64(outline[0].Cache):
			return math.NaN()
		case after == 0:
			return float64(outline[0].Sent)
		}
		a, b := outline[after-1], outline[after]
		return float64(a.Sent) + float64(b.Sent-a.Sent)*(to-float64(a.Cache))/float64(b.Cache-a.Cache)
	}
	return widget.Series{Name: "frontier", Colour: theme.Holder, Stroke: widget.Light, Curve: curve}
}

// drawLegend uses the corner where s would exceed c or, if that is too small, the
// lowest row, where little is sent and nothing succeeds.
func drawLegend(d widget.Drawn, entries [][]canvas.Span) {
	ramp := []canvas.Span{canvas.Muted(" 0% ")}
	for _, s := range shades {
		if inGlyphs(d.Field.Look) {
			ramp = append(ramp, canvas.Text(s.colour, string(s.glyph(d.Field.Look))))
		} else {
			ramp = append(ramp, canvas.Text(s.colour, "█"))
		}
	}
	entries = slices.Insert(entries, 0, append(ramp, canvas.Muted(" "+report.Asked(success)+"+")))
	fitsCorner := func(y int) bool { return d.Cell(d.Level(float64(y)), 0).X >= d.Field.Measure(entries[y]...) }
	if fitsCorner(0) && fitsCorner(1) {
		for y, entry := range entries {
			if fitsCorner(y) {
				d.Field.Write(0, y, entry...)
			}
		}
		return
	}
	row := d.Field.Sub(0, d.Field.Height-1, d.Field.Width, 1)
	row.Clear()
	row.Flow(0, entries...)
}

// useCell adopts the answer if that was clicked, and otherwise the nearest setting
// that the map has measured.
func (v *tuneView) useCell(f *findings, d widget.Drawn, click image.Point) {
	distance := func(at planner.Setting) int {
		gap := d.Cell(float64(at.Cache), float64(at.Sent)).Sub(click)
		return gap.X*gap.X + 4*gap.Y*gap.Y
	}
	if p := v.plan(); p != nil && p.Answer.Best != nil && distance(p.Answer.Best.Setting) <= 1 {
		v.useAnswer()
		return
	}
	if len(f.Grid.Settings) == 0 || d.Level(float64(click.Y)+0.5) > d.At(click.X) {
		return
	}
	nearest := slices.MinFunc(f.Grid.Settings, func(a, b planner.Setting) int { return distance(a) - distance(b) })
	why := report.Pair(nearest) + "."
	if chance, measured := f.Map[nearest]; measured {
		why = fmt.Sprintf("%s: %s of the map's runs there were in time.", report.Pair(nearest), widget.Percent(chance))
	}
	v.use(nearest, why)
}
