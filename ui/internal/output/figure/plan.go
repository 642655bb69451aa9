package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/lucasb-eyer/go-colorful"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/theme"
)

// A Plan is a search's answer, with a map of success around it.
type Plan struct {
	Question             planner.Question
	Answer               *planner.Answer
	Grid                 planner.Grid
	Cells                []planner.Measurement
	Title, Goal, Command string
}

// Figure has the map with the frontier on it, and the chosen settings' success by round.
func (p Plan) Figure() Figure {
	heat := Panel{XLabel: "cache size c", YLabel: "items sent s"}
	cells, frontier := successMap{grid: p.Grid, cells: p.Cells}, ""
	times := Panel{Title: "Chance of success by each round", XLabel: "round", YLabel: "share of runs at the target", Chance: true}
	a, within := p.Answer, p.Question.Goal.MaxRounds
	chosen, role := a.Best, "recommended"
	if chosen == nil {
		chosen, role = &a.Nearest.Measurement, "nearest"
	}
	if a.Edge != nil {
		edge := Line{Name: "frontier, as estimated", Colour: theme.Plain}
		for _, at := range p.Grid.Outline(a.Edge) {
			edge.Points = append(edge.Points, At(float64(at.Cache), float64(at.Sent)))
		}
		heat.Lines, cells.avoid = append(heat.Lines, edge), edge.Points
		frontier = "Left of the frontier and below it, the search found nothing with the margin that a confirmation needs. "
	}
	heat.Under = []plot.Plotter{cells}
	colours := []theme.Colour{theme.Model, theme.Finite, theme.Analytic, theme.Accent}
	for i, m := range slices.Concat([]planner.Measurement{*chosen}, a.Frontier) {
		line := Line{Name: fmt.Sprintf("c = %d, s = %d", m.Cache, m.Sent), Colour: colours[i%len(colours)], Dash: i, Symbol: i}
		if i == 0 {
			line.Name = role + ": " + line.Name
		}
		mark := line
		mark.Marked, mark.Points = true, []Point{At(float64(m.Cache), float64(m.Sent))}
		const mostSteps = 120
		for step, steps := int64(0), int64(min(within, mostSteps)); step <= steps; step++ {
			round := int(step * int64(within) / steps)
			e := m.Within(round)
			if i > 0 {
				e.Low, e.High = e.Value, e.Value
			}
			line.Points = append(line.Points, Point{float64(round), e.Value, e.Low, e.High})
		}
		heat.Lines, times.Lines = append(heat.Lines, mark), append(times.Lines, line)
	}
	asked := p.Question.Success
	times.Lines = append(times.Lines, Line{Name: "success asked for", Colour: theme.Muted, Dash: 2, Points: []Point{At(0, asked), At(1, asked), At(float64(within), asked)}})
	most := 0
	for _, cell := range p.Cells {
		most = max(most, cell.Outcome.Runs)
	}
	heat.Title = fmt.Sprintf("Percent of %d runs that succeed", most)
	return Figure{Title: p.Title, Rows: [][]Panel{{heat, times}}, Command: p.Command, Caption: fmt.Sprintf(
		"The goal is that d gets %s. The map has up to %d runs of the %s in a cell. "+
			"%sThe band is a 95%% interval, from %d runs of the protocol.",
		p.Goal, most, a.Kind, frontier, chosen.Outcome.Runs)}
}

// A successMap shades each setting's cell, and writes its value in it.
type successMap struct {
	grid  planner.Grid
	cells []planner.Measurement
	avoid []Point // a line that the numbers move away from
}

func (m successMap) halfSteps() (c, s float64) {
	return float64(m.grid.Caches[0]) / 2, float64(m.grid.Sents[0]) / 2
}

func (m successMap) DataRange() (left, right, bottom, top float64) {
	c, s := m.halfSteps()
	const hair = 1e-6 // keeps a cell's edge off the exact middle, which centredLog moves
	return c, float64(slices.Max(m.grid.Caches)) + c, s, float64(slices.Max(m.grid.Sents)) + s + hair
}

func (m successMap) Plot(page draw.Canvas, chart *plot.Plot) {
	x, y := chart.Transforms(&page)
	halfC, halfS := m.halfSteps()
	style := textStyle(textSize - 3)
	style.XAlign, style.YAlign, style.Color = draw.XCenter, draw.YCenter, theme.Muted.OnPaper()
	for _, cell := range m.cells {
		if cell.Outcome.Runs == 0 {
			continue
		}
		c, s, share := float64(cell.Cache), float64(cell.Sent), cell.Success.Value
		left, right, bottom, top := x(c-halfC), x(c+halfC), y(s-halfS), y(s+halfS)
		page.FillPolygon(shade(share), []vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}})
		text := fmt.Sprint(math.Floor(100*share + 1e-9))
		half := vg.Point{X: style.Width(text)/2 + 1, Y: textSize/2 - 1}
		middle := vg.Point{X: (left + right) / 2, Y: (bottom + top) / 2}
		for _, at := range []vg.Point{middle, {X: middle.X, Y: top - half.Y}, {X: middle.X, Y: bottom + half.Y}, {X: right - half.X, Y: top - half.Y}, {X: left + half.X, Y: bottom + half.Y}} {
			if 2*half.X <= right-left && !m.crosses(vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}, x, y) {
				page.FillText(style, at, text)
				break
			}
		}
	}
}

// crosses takes each piece of the line, which runs down and to the right, for its bounding box.
func (m successMap) crosses(box vg.Rectangle, x, y func(float64) vg.Length) bool {
	const room = 1
	for i := 1; i < len(m.avoid); i++ {
		a, b := m.avoid[i-1], m.avoid[i]
		if x(a.X)-room < box.Max.X && x(b.X)+room > box.Min.X && y(b.Y)-room < box.Max.Y && y(a.Y)+room > box.Min.Y {
			return true
		}
	}
	return false
}

// shade stays light enough for text and marks, and changes most near certainty.
func shade(share float64) color.Color {
	none, _ := colorful.MakeColor(theme.Unseen.OnPaper())
	all, _ := colorful.MakeColor(theme.Seen.OnPaper())
	r, g, b := none.BlendLab(all, (share+math.Pow(share, 8))/2).Clamped().RGB255()
	return color.NRGBA{R: r, G: g, B: b, A: 255}
}
