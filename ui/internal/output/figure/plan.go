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

// Figure has the map with the frontier on it, and the chosen settings' success by round.
func (p Plan) Figure() Figure {
	cells := successMap{Map: p.Map, asked: p.Question.Success}
	heat := Panel{Title: "Percent of runs that succeed", XLabel: "cache size c", YLabel: "items sent s"}
	times := Panel{
		Title: "Chance of success by each round", XLabel: "round", YLabel: "share of runs at the target", Chance: true,
	}
	if p.Answer.Edge != nil {
		edge := Line{Name: "frontier, with a margin", Colour: theme.Plain}
		for _, at := range p.Map.Grid.Outline(p.Answer.Edge) {
			edge.Points = append(edge.Points, At(float64(at.Cache), float64(at.Sent)))
		}
		heat.Lines, cells.line = append(heat.Lines, edge), edge.Points
	}
	colours := []theme.Colour{theme.Model, theme.Finite, theme.Analytic, theme.Accent}
	for i, m := range slices.Concat([]planner.Measurement{p.Chosen()}, p.Answer.Frontier) {
		line := Line{Name: report.Pair(m.Setting), Colour: colours[i%len(colours)], Dash: i, Symbol: i}
		if i == 0 {
			line.Name = p.role() + ": " + line.Name
		}
		mark := line
		mark.Marked, mark.Points = true, []Point{At(float64(m.Cache), float64(m.Sent))}
		line.Points = p.byRound(m, i == 0)
		heat.Lines, times.Lines = append(heat.Lines, mark), append(times.Lines, line)
		cells.marks = append(cells.marks, mark.Points...)
	}
	heat.Under = []plot.Plotter{cells}
	asked, within := p.Question.Success, float64(p.Question.Goal.MaxRounds)
	times.Lines = append(times.Lines, Line{
		Name: "success asked for", Colour: theme.Muted, Dash: 2,
		Points: []Point{At(0, asked), At(1, asked), At(within, asked)},
	})
	caption := fmt.Sprintf("The goal is that d gets %s. %s The band is a 95%% interval, from %d fresh runs.",
		p.Goal(), cells.caption(), p.Chosen().Outcome.Runs)
	return Figure{Title: p.Headline(), Rows: [][]Panel{{heat, times}}, Command: p.Command(), Caption: caption}
}

func (p Plan) role() string {
	if p.Answer.Best == nil {
		return "nearest"
	}
	return "recommended"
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
