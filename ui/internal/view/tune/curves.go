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

// A chart is a plot against s, with two lines under it. Each line comes in wordings
// from long to short, of which the first that fits is used.
type chart struct {
	widget.Plot
	titles, verdict, remark []string
	marks                   []mark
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

func (v *tuneView) drawCurves(c canvas.Canvas) {
	const captionRows, formulaFrom = 2, 160
	target := report.Asked(v.target)
	charts := []chart{
		{titles: []string{"Rounds until " + target + " have seen d", "Rounds to " + target}},
		{titles: []string{"Items sent per node until then", "Items sent per node"}},
		{titles: []string{"Chance of success"}},
		{titles: []string{"Formula: how fast copies are made", "Formula: growth rate"}},
	}
	if f := v.found; f != nil && len(f.Curve) > 0 && !v.showing.Conceal {
		v.rounds(&charts[0], f)
		v.cost(&charts[1], f)
		chance(&charts[2], f)
		v.growth(&charts[3], f)
	}
	if c.Width < formulaFrom {
		charts = charts[:3]
	}
	for i, ch := range charts {
		var area canvas.Canvas
		area, c = c.CutLeft(c.Width / (len(charts) - i))
		plot, caption := area.CutTop(area.Height - captionRows)
		ch.Title = []canvas.Span{canvas.Bold(theme.Plain, plot.Fitting(plot.Width-4, ch.titles...))}
		v.drawChart(plot, ch)
		caption = caption.Sub(1, 0, caption.Width-2, captionRows)
		caption.Write(0, 0, canvas.Plain(caption.Fitting(caption.Width, ch.verdict...)))
		caption.Write(0, 1, canvas.Muted(caption.Fitting(caption.Width, ch.remark...)))
	}
}

func (v *tuneView) drawChart(c canvas.Canvas, ch chart) {
	if ch.Top == 0 {
		text := "measuring…"
		if v.showing.Conceal {
			text = "your guess first"
		} else if v.found != nil && len(v.found.Curve) > 0 {
			text = "most runs fail, at any s"
		}
		centre(c.Frame(ch.Title...), text)
		return
	}
	cache := v.found.Cache
	ch.XMax, ch.XName = float64(cache), "s"
	if ch.LevelName != "" && v.found.crossing()*float64(c.Width) < float64(len(ch.LevelName)+3) {
		ch.LevelName = "due"
	}
	ch.Markers = append(ch.Markers, widget.Marker{At: float64(v.now().Sent), Label: "now", Colour: theme.Accent, LabelOnTop: true})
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

// crossing is how far along the curve, from 0 to 1, it comes near the deadline.
func (f *findings) crossing() float64 {
	for i, m := range f.Curve {
		if m.Rounds.Median.Value <= float64(f.Within) {
			return float64(f.Curve[max(i-1, 0)].Sent) / float64(f.Cache)
		}
	}
	return 1
}

func centre(c canvas.Canvas, text string) {
	c.Write(max(0, c.Width-c.Measure(canvas.Plain(text)))/2, (c.Height-1)/2, canvas.Muted(text))
}

func (f *findings) colour() theme.Colour {
	if f.Kind == engine.Protocol {
		return theme.Protocol
	}
	return theme.Model
}

// A measure picks an estimate for a point of the curve.
type measure func(f *findings, point int) experiment.Estimate

func medianRounds(f *findings, i int) experiment.Estimate { return f.Curve[i].Rounds.Median }
func medianCost(f *findings, i int) experiment.Estimate   { return f.Curve[i].Cost.Median }
func chanceInTime(f *findings, i int) experiment.Estimate { return f.Chances[i] }

// series is a measure's 95% interval and its line. The line has a gap where the
// median is never, and an interval with no end runs off the top.
func (f *findings) series(of measure, top float64) (band, line widget.Series) {
	var at, low, middle, high []float64
	for i, m := range f.Curve {
		e, never := of(f, i), 3*top
		if math.IsInf(e.Value, 1) {
			e.Value, e.Low = math.NaN(), math.NaN()
		}
		at, low, middle, high = append(at, float64(m.Sent)), append(low, min(e.Low, never)), append(middle, min(e.Value, never)), append(high, min(e.High, never))
	}
	// A band that is hardly wider than the line would only look like its shadow, and one
	// from too few runs would fill the plot.
	const thinnest = 0.06 // of the top
	lower, upper := widget.Sampled(at, low), widget.Sampled(at, high)
	wide := func(from, to float64) float64 {
		if upper(from, to)-lower(from, to) < thinnest*top || f.tooFew() {
			return math.NaN()
		}
		return upper(from, to)
	}
	return widget.Series{Stroke: widget.Shaded, Curve: lower, Upper: wide},
		widget.Series{Colour: f.colour(), Stroke: widget.Heavy, Curve: widget.Sampled(at, middle)}
}

// ranked plots a measure that is best when lowest, beside the ghost's. The top cuts
// off the worst points, which would flatten the minimum.
func (v *tuneView) ranked(ch *chart, f *findings, of measure, leaders func(*findings) []int, include float64) {
	const headroom, furthest = 2.2, 6
	best := leaders(f)[0]
	least := max(of(f, best).Value, 1)
	ch.Format, ch.Whole, ch.Top = widget.Compact, true, headroom*least
	g := v.shownGhost()
	values := []float64{1.15 * include}
	if g != nil {
		values = append(values, 1.4*of(g, leaders(g)[0]).Value)
	}
	for _, value := range values {
		if value < furthest*least {
			ch.Top = max(ch.Top, value)
		}
	}
	band, line := f.series(of, ch.Top)
	ch.Series = []widget.Series{band}
	if g != nil {
		_, ghost := g.series(of, ch.Top)
		ghost.Name, ghost.Colour, ghost.Stroke = g.name(f), theme.Muted, widget.Dashed
		line.Name = f.name(g)
		ch.Series = append(ch.Series, ghost)
		ch.marks = append(ch.marks, mark{float64(g.Curve[leaders(g)[0]].Sent), of(g, leaders(g)[0]).Value, '○', canvas.Style{}})
	}
	ch.Series = append(ch.Series, line)
	ch.marks = append(ch.marks, mark{float64(f.Curve[best].Sent), of(f, best).Value, '●', canvas.Style{}})
	ch.remark = []string{"clearly ahead of the other values of s", "clearly the best"}
	if all := leaders(f); f.tooFew() {
		ch.remark = []string{"too few runs to be sure", "too few runs yet"}
	} else if len(all) > 1 {
		ch.remark = []string{"too close to call: s = " + f.spanText(all), "too close to call: " + f.spanText(all), "too close: " + f.spanText(all)}
	}
}

func (v *tuneView) formulaMarkers(f *findings) []widget.Marker {
	markers := []widget.Marker{{At: f.params().OptimalSent(), Label: "s*", Colour: theme.Analytic}}
	if v.Session.Planar() || v.shownGhost() != nil {
		markers = append(markers, widget.Marker{At: f.params().FrontSent(), Label: "s_front", Colour: theme.Front})
	}
	return markers
}

func (v *tuneView) rounds(ch *chart, f *findings) {
	if f.fastest == nil {
		ch.remark = []string{fmt.Sprint("runs are given up at round ", f.Horizon), fmt.Sprint("given up at round ", f.Horizon)}
		return
	}
	v.ranked(ch, f, medianRounds, func(f *findings) []int { return f.fastest }, float64(f.Within))
	ch.Markers, ch.Level, ch.LevelName = v.formulaMarkers(f), float64(f.Within), "deadline"
	best := f.Curve[f.fastest[0]]
	head, rounds := fmt.Sprint("● Fastest: s = ", best.Sent), widget.Compact(best.Rounds.Median.Value)
	ch.verdict = []string{head + ", median " + rounds + " rounds", head + ", " + rounds + " rounds", head + " (" + rounds + ")", head}
}

func (v *tuneView) cost(ch *chart, f *findings) {
	if f.cheapest == nil {
		return
	}
	v.ranked(ch, f, medianCost, func(f *findings) []int { return f.cheapest }, 0)
	best := f.Curve[f.cheapest[0]]
	head, items := fmt.Sprint("● Cheapest: s = ", best.Sent), widget.Compact(math.Round(best.Cost.Median.Value))
	ch.verdict = []string{head + ", median " + items + " items", head + ", " + items + " items", head + " (" + items + ")", head}
}

func chance(ch *chart, f *findings) {
	by, asked := fmt.Sprint(" by round ", f.Within), report.Asked(success)
	ch.titles = []string{"Chance of reaching " + report.Asked(f.target) + by, "Chance" + by}
	band, line := f.series(chanceInTime, 1)
	ch.Top, ch.Ceiling, ch.Format, ch.Series, ch.remark = 1, 1, widget.Percent, []widget.Series{band, line}, f.source()
	switch enough := f.enough(); {
	case enough != nil && float64(f.runs())*(1-success) < 1:
		ch.verdict = []string{"No failure yet: s = " + f.spanText(enough), "No failure: " + f.spanText(enough)}
	case enough != nil:
		ch.verdict = []string{asked + " of runs or more: s = " + f.spanText(enough), asked + "+ for s = " + f.spanText(enough), asked + "+: " + f.spanText(enough)}
	case f.likeliest != nil:
		most := "At best " + widget.Percent(f.Chances[f.likeliest[0]].Value)
		ch.verdict = []string{most + ", for s = " + f.spanText(f.likeliest), most + ": " + f.spanText(f.likeliest)}
	default:
		ch.verdict = []string{"No run was in time, at any s", "No run was in time"}
	}
}

func (v *tuneView) growth(ch *chart, f *findings) {
	p := f.params()
	alpha := func(sent int) float64 {
		p.Sent = min(sent, p.Cache)
		return p.Alpha()
	}
	best := p.BestSent()
	ch.Top, ch.Format, ch.Markers = 1.1*max(alpha(best), 1e-9), func(alpha float64) string { return widget.Digits(alpha, 3) }, v.formulaMarkers(f)
	ch.Series = []widget.Series{{Colour: theme.Analytic, Stroke: widget.Light, Curve: widget.Function(func(s float64) float64 {
		return alpha(int(s)) + (alpha(int(s)+1)-alpha(int(s)))*(s-math.Floor(s))
	})}}
	ch.verdict = []string{fmt.Sprintf("s* = %d has the highest growth rate α", best), fmt.Sprint("Highest at s* = ", best)}
	if ch.remark = []string{"it assumes that all nodes are linked"}; len(ch.Markers) > 1 {
		ch.remark = []string{fmt.Sprintf("s_front = %.0f moves a front fastest", p.FrontSent())}
	}
}
