package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
)

// A Plan is a search's answer, with a map of success around it.
type Plan struct {
	report.Plan
	Map planner.Map
}

// Figure has the map, unless it is empty, and the chosen settings' success by round.
func (p Plan) Figure() Figure {
	panels, caption := []Panel{p.timesPanel()}, "The goal is that d gets "+p.Goal()+". "
	if p.Map.Cells != nil {
		heat, cells := p.mapPanel()
		panels, caption = slices.Insert(panels, 0, heat), caption+cells.caption()+" "
	}
	caption += fmt.Sprintf("The band is a 95%% interval, from %d fresh runs. %s", p.Chosen().Outcome.Runs, p.Restart())
	return Figure{Title: p.Headline(), Rows: [][]Panel{panels}, Command: p.Command(), Caption: caption}
}

// shown are the chosen setting, and then the others on the frontier.
func (p Plan) shown() []planner.Measurement {
	return slices.Concat([]planner.Measurement{p.Chosen()}, p.Answer.Frontier)
}

// lineOf is the style of the i-th setting shown.
func (p Plan) lineOf(i int, at planner.Setting) Line {
	colours := []theme.Colour{theme.Model, theme.Finite, theme.Analytic, theme.Accent}
	name := report.Pair(at)
	switch {
	case p.Question.Kind.IsEpidemic():
		name = string(p.Question.Kind)
	case i == 0 && p.Answer.Best == nil:
		name = "nearest: " + name
	case i == 0:
		name = "recommended: " + name
	}
	return Line{Name: name, Colour: colours[i%len(colours)], Dash: i, Symbol: i}
}

func (p Plan) mapPanel() (Panel, successMap) {
	cells := successMap{Map: p.Map, asked: p.Question.Success}
	panel := Panel{Title: "Percent of runs that succeed", XLabel: "cache size c", YLabel: "items sent s"}
	if p.Answer.Edge != nil {
		for _, at := range p.Map.Grid.Outline(p.Answer.Edge) {
			cells.line = append(cells.line, At(float64(at.Cache), float64(at.Sent)))
		}
		panel.Lines = []Line{{Name: "frontier, with a margin", Colour: theme.Plain, Points: cells.line}}
	}
	for i, m := range p.shown() {
		mark := p.lineOf(i, m.Setting)
		mark.Marked, mark.Points = true, []Point{At(float64(m.Cache), float64(m.Sent))}
		panel.Lines, cells.marks = append(panel.Lines, mark), append(cells.marks, mark.Points...)
	}
	panel.Under = []plot.Plotter{cells}
	return panel, cells
}

func (p Plan) timesPanel() Panel {
	panel := Panel{
		Title: "Chance of success over time", XLabel: "round", YLabel: "share of runs at the target", Chance: true,
	}
	for i, m := range p.shown() {
		line := p.lineOf(i, m.Setting)
		line.Points = p.byRound(m, i == 0)
		panel.Lines = append(panel.Lines, line)
	}
	asked, within := p.Question.Success, float64(p.Question.Goal.MaxRounds)
	panel.Lines = append(panel.Lines, Line{
		Name: "success asked for", Colour: theme.Muted, Dash: 2,
		Points: []Point{At(0, asked), At(1, asked), At(within, asked)},
	})
	if length, unit := report.RoundLength(p.Point()); unit != "" {
		panel.showTime(length, unit)
	}
	return panel
}

func (p Plan) byRound(m planner.Measurement, withBand bool) (points []Point) {
	const mostSteps = 120
	within := int64(p.Question.Goal.MaxRounds)
	steps := min(within, mostSteps)
	for step := range steps + 1 {
		round := int(step * within / steps)
		e := m.Within(round)
		if !withBand {
			e.Low, e.High = e.Value, e.Value
		}
		points = append(points, Point{float64(round), e.Value, e.Low, e.High})
	}
	return points
}

// A successMap shades each setting's cell, and writes its value in it.
type successMap struct {
	planner.Map
	asked       float64
	line, marks []Point // which the numbers move away from
}

// caption says what the cells rest on.
func (m successMap) caption() string {
	fewest, most, widest := math.MaxInt, 0, 0.0
	for _, cell := range m.Cells {
		if runs, e := cell.Outcome.Runs, cell.Success; runs > 0 {
			fewest, most = min(fewest, runs), max(most, runs)
			widest = max(widest, e.High-e.Value, e.Value-e.Low)
		}
	}
	if most == 0 {
		return "The map has no runs."
	}
	runs := fmt.Sprint(most)
	if fewest < most {
		runs = fmt.Sprint(fewest, " to ", most)
	}
	return fmt.Sprintf("Blue cells reach that share. A cell has %s runs, and the least certain may be %.0f points off.",
		runs, math.Ceil(100*widest))
}

func (m successMap) halfSteps() (c, s float64) {
	return float64(m.Grid.Caches[0]) / 2, float64(m.Grid.Sents[0]) / 2
}

func (m successMap) DataRange() (left, right, bottom, top float64) {
	c, s := m.halfSteps()
	const hair = 1e-6 // keeps a cell's edge off the exact middle, which centredLog moves
	return c, float64(slices.Max(m.Grid.Caches)) + c, s, float64(slices.Max(m.Grid.Sents)) + s + hair
}

func (m successMap) Plot(page draw.Canvas, chart *plot.Plot) {
	x, y := chart.Transforms(&page)
	place := func(c, s float64) vg.Point { return vg.Point{X: x(c), Y: y(s)} }
	halfC, halfS := m.halfSteps()
	obstacles := m.obstacles(place)
	for _, cell := range m.Cells {
		if cell.Outcome.Runs == 0 {
			continue
		}
		c, s := float64(cell.Cache), float64(cell.Sent)
		box := vg.Rectangle{Min: place(c-halfC, s-halfS), Max: place(c+halfC, s+halfS)}
		page.SetColor(m.shade(cell.Success.Value))
		page.Fill(box.Path())
		writeClear(page, box, fmt.Sprint(math.Floor(100*cell.Success.Value+1e-9)), obstacles)
	}
}

// obstacles are points on the page, close together along the line and round the marks.
func (m successMap) obstacles(place func(c, s float64) vg.Point) (points []vg.Point) {
	const markRadius = 3
	for i := 1; i < len(m.line); i++ {
		from, to := place(m.line[i-1].X, m.line[i-1].Y), place(m.line[i].X, m.line[i].Y)
		steps := 1 + vg.Length(math.Hypot(float64(to.X-from.X), float64(to.Y-from.Y)))
		for step := vg.Length(0); step < steps; step++ {
			points = append(points, from.Add(to.Sub(from).Scale(step/steps)))
		}
	}
	for _, mark := range m.marks {
		for dx := vg.Length(-markRadius); dx <= markRadius; dx++ {
			for dy := vg.Length(-markRadius); dy <= markRadius; dy++ {
				points = append(points, place(mark.X, mark.Y).Add(vg.Point{X: dx, Y: dy}))
			}
		}
	}
	return points
}

// writeClear puts text where in a box it covers the fewest obstacles, if possible in the middle.
func writeClear(page draw.Canvas, box vg.Rectangle, text string, obstacles []vg.Point) {
	style := textStyle(textSize - 1)
	style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
	half := vg.Point{X: style.Width(text)/2 + 0.5, Y: style.Font.Size/2 - 0.5}
	middle := box.Min.Add(box.Size().Scale(0.5))
	slack := box.Size().Scale(0.5).Sub(half)
	var places []vg.Point
	for _, dx := range []vg.Length{0, slack.X, -slack.X} {
		for _, dy := range []vg.Length{0, slack.Y, -slack.Y} {
			places = append(places, middle.Add(vg.Point{X: dx, Y: dy}))
		}
	}
	covered := func(at vg.Point) (count int) {
		for _, obstacle := range obstacles {
			if gap := obstacle.Sub(at); max(gap.X, -gap.X) < half.X && max(gap.Y, -gap.Y) < half.Y {
				count++
			}
		}
		return count
	}
	page.FillText(style, slices.MinFunc(places, func(a, b vg.Point) int { return covered(a) - covered(b) }), text)
}

// shade is blue from the success asked for, and below it a grey that darkens with
// each doubling of the failures. The sharpest step is so where the answer turns.
func (m successMap) shade(share float64) color.Color {
	const lightest, darkest = 0xF6, 0xC4
	if share >= m.asked-1e-9 {
		return theme.Seen.OnPaper()
	}
	depth := math.Log((1-share)/(1-m.asked)) / -math.Log(1-m.asked)
	grey := uint8(lightest - depth*(lightest-darkest))
	return color.NRGBA{R: grey, G: grey, B: grey, A: 255}
}
