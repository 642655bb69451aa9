package tune

import (
	"fmt"
	"image"
	"math"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/output/report"
)

// A chart is a plot against s. Its title has a finding, and then as much of a remark
// as fits, from wordings that run from long to short.
type chart struct {
	widget.Plot
	finding string
	remarks []string
	marks   []mark
}

// A mark is a glyph at a point of a plot.
type mark struct {
	x, y  float64
	glyph rune
	style canvas.Style
}

func (m mark) draw(d widget.Drawn) {
	at := d.Cell(m.x, m.y)
	d.Field.Set(at.X, at.Y, m.glyph, m.style)
}

// A measure is something to make small by the choice of s.
type measure struct {
	best        string // what the s that does so is called
	name, brief string
	of          func(f *findings, point int) experiment.Estimate
	leaders     func(f *findings) []int
}

var (
	duration = measure{
		"Fastest", "rounds to the target", "rounds",
		func(f *findings, point int) experiment.Estimate { return f.Curve[point].Rounds.Median },
		func(f *findings) []int { return f.fastest },
	}
	traffic = measure{
		"Cheapest", "items sent per node", "items",
		func(f *findings, point int) experiment.Estimate { return f.Curve[point].Cost.Median },
		func(f *findings) []int { return f.cheapest },
	}
)

// hasCurves is false while there is nothing to show, or it must not be shown.
func (v *tuneView) hasCurves() bool {
	return v.found != nil && len(v.found.Curve) > 0 && !v.showing.Conceal
}

func (v *tuneView) drawChart(c canvas.Canvas, ch chart) {
	const frame = 4
	ch.Title = []canvas.Span{canvas.Bold(theme.Plain, ch.finding)}
	remark := c.Fitting(c.Width-frame-c.Measure(ch.Title...), append(ch.remarks, "")...)
	ch.Title = append(ch.Title, canvas.Muted(remark))
	if ch.Top == 0 {
		centre(c.Frame(ch.Title...), v.whyEmpty())
		return
	}
	ch.XMax, ch.XName = float64(v.found.Cache), "s"
	now := widget.Marker{At: float64(v.now().Sent), Label: "now", Colour: theme.Accent, LabelOnTop: true}
	ch.Markers = append(ch.Markers, now)
	drawn := ch.Draw(c)
	for _, m := range ch.marks {
		m.draw(drawn)
	}
	v.Zones.On(drawn.Field, func(g input.Gesture, at image.Point) {
		if g == input.Click || g == input.Drag {
			cache := v.now().Cache
			v.use(planner.Setting{Cache: cache, Sent: min(max(int(math.Round(drawn.At(at.X))), 1), cache)}, "")
		}
	})
}

func (v *tuneView) whyEmpty() string {
	switch {
	case v.showing.Conceal:
		return "your guess first"
	case v.hasCurves():
		return "most runs fail, at any s"
	}
	return "measuring…"
}

func centre(c canvas.Canvas, text string) {
	c.Write(max(0, c.Width-c.Measure(canvas.Plain(text)))/2, (c.Height-1)/2, canvas.Muted(text))
}

// series is the 95% interval and the line of an estimate at each point. The line has
// a gap where that is never, and an interval with no end runs off the top.
func (f *findings) series(of func(*findings, int) experiment.Estimate, top float64) (band, line widget.Series) {
	var at, low, middle, high []float64
	offTheTop := 3 * top
	for i, m := range f.Curve {
		e := of(f, i)
		if math.IsInf(e.Value, 1) {
			e.Value, e.Low = math.NaN(), math.NaN()
		}
		at = append(at, float64(m.Sent))
		low = append(low, min(e.Low, offTheTop))
		middle = append(middle, min(e.Value, offTheTop))
		high = append(high, min(e.High, offTheTop))
	}
	// A band that is hardly wider than the line would only look like its shadow, and one
	// from too few runs would fill the plot.
	const thinnest = 0.06 // of the top
	lower, upper := widget.Sampled(at, low), widget.Sampled(at, high)
	upperIfWide := func(from, to float64) float64 {
		if upper(from, to)-lower(from, to) < thinnest*top || f.tooFew() {
			return math.NaN()
		}
		return upper(from, to)
	}
	return widget.Series{Stroke: widget.Shaded, Curve: lower, Upper: upperIfWide},
		widget.Series{Colour: theme.Forecast, Stroke: widget.Heavy, Curve: widget.Sampled(at, middle)}
}

// best is the point at which a measure is least.
func (f *findings) best(m measure) (sent, value float64) {
	point := m.leaders(f)[0]
	return float64(f.Curve[point].Sent), m.of(f, point).Value
}

// chartOf plots a measure's median beside the ghost's. The top cuts off the worst
// points, which would flatten the minimum.
func (v *tuneView) chartOf(m measure) chart {
	const headroom, ghostHeadroom, furthest = 2.2, 1.4, 6
	f := v.found
	if !v.hasCurves() || m.leaders(f) == nil {
		return chart{finding: "Median " + m.name}
	}
	sent, least := f.best(m)
	ch := chart{finding: fmt.Sprint(m.best, ": s = ", sent), remarks: f.remarks(m)}
	ch.Format, ch.Whole, ch.Top = widget.Compact, true, headroom*max(least, 1)
	ghost := v.shownGhost()
	if ghost != nil {
		ghostSent, ghostLeast := ghost.best(m)
		if ghostHeadroom*ghostLeast < furthest*least {
			ch.Top = max(ch.Top, ghostHeadroom*ghostLeast)
		}
		ch.marks = append(ch.marks, mark{ghostSent, ghostLeast, '○', canvas.Style{}})
	}
	band, line := f.series(m.of, ch.Top)
	ch.Series = []widget.Series{band}
	if ghost != nil {
		_, before := ghost.series(m.of, ch.Top)
		before.Name, before.Colour, before.Stroke = ghost.name(f), theme.Muted, widget.Dashed
		line.Name = f.name(ghost)
		ch.Series = append(ch.Series, before)
	}
	ch.Series = append(ch.Series, line)
	ch.marks = append(ch.marks, mark{sent, least, '●', canvas.Style{}})
	return ch
}

// remarks say how sure the best s is, and what is plotted.
func (f *findings) remarks(m measure) []string {
	doubt := ""
	switch leaders := m.leaders(f); {
	case f.tooFew():
		doubt = " so far"
	case len(leaders) > 1:
		doubt = " (" + f.spanText(leaders) + " tie)"
	}
	return []string{
		doubt + " · median " + m.name + ", at this c", doubt + " · median " + m.brief + ", at this c",
		doubt + " · median " + m.brief, doubt + " · " + m.brief, " · " + m.brief,
	}
}

func (v *tuneView) roundsChart() chart {
	ch := v.chartOf(duration)
	if ch.Top == 0 {
		return ch
	}
	f := v.found
	if v.showsFormulas() {
		ch.Markers = []widget.Marker{{At: f.params().OptimalSent(), Label: "s*", Colour: theme.Analytic}}
		if v.showsFront() {
			front := widget.Marker{At: f.params().FrontSent(), Label: "s_front", Colour: theme.Front}
			ch.Markers = append(ch.Markers, front)
		}
	}
	return ch
}

// showsFormulas is false where d can die or must wait for a contact, as they take no
// account of that.
func (v *tuneView) showsFormulas() bool {
	return !v.config.CanDie(engine.Protocol) && v.config.Network.Trace() == nil
}

func (v *tuneView) showsFront() bool { return !v.config.Network.Complete() || v.shownGhost() != nil }

// chanceChart stands in for the map where there is none.
func (v *tuneView) chanceChart() chart {
	if !v.hasCurves() {
		return chart{finding: "Chance of success"}
	}
	f := v.found
	ch := chart{finding: fmt.Sprint("Chance by round ", f.Within)}
	ch.remarks = []string{" of reaching " + report.Asked(f.target)}
	band, line := f.series(func(f *findings, point int) experiment.Estimate { return f.Chances[point] }, 1)
	ch.Top, ch.Ceiling, ch.Format, ch.Series = 1, 1, widget.Percent, []widget.Series{band, line}
	return ch
}
