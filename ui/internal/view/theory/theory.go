// Package theory shows the model's mathematics, with the current numbers put in.
package theory

import (
	"fmt"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/view"
)

type theoryView struct {
	session *session.Session
	showing view.Showing
	exact   bool // the fine print on P_drop takes the place of the other formulas
}

// New makes the view.
func New(env view.Env) view.View { return &theoryView{session: env.Session} }

func (v *theoryView) Name() string                 { return "Theory" }
func (v *theoryView) Refresh(showing view.Showing) { v.showing = showing }
func (v *theoryView) Note() string                 { return "" }

func (v *theoryView) Keys() []input.Group {
	notInLesson := func() bool { return !v.showing.Guest }
	return []input.Group{{Title: "Theory", Applies: notInLesson, Bindings: []input.Binding{
		input.Key("x", "the exact P_drop, or back", func() { v.exact = !v.exact }).Hinted("exact"),
	}}}
}

func (v *theoryView) Draw(c canvas.Canvas) {
	const topRows, diagramWidth, tableWidth, formulaWidth, lowestPlot = 10, 40, 40, 80, 8
	formulas := v.formulas()
	top, rest := c.CutTop(topRows)
	var formulaPanel canvas.Canvas
	if c.Width >= diagramWidth+tableWidth+formulaWidth && !v.showing.Guest {
		top, formulaPanel = top.CutLeft(max(diagramWidth+tableWidth, min(c.Width-formulaWidth, c.Width*55/100)))
	} else {
		formulaPanel, rest = rest.CutTop(len(formulas) + 2)
	}
	diagram, table := top.CutLeft(max(diagramWidth, top.Width/3))
	v.drawDiagram(diagram.Frame(canvas.Bold(theme.Plain, "One exchange, in the model")))
	v.drawFrequencies(table.Frame(canvas.Bold(theme.Plain, "Model against shuffle")).Padded())
	drawFormulas(formulaPanel.Frame(canvas.Bold(theme.Plain, "Formulas")).Padded(), formulas)
	if rest.Height >= lowestPlot {
		v.drawPlots(rest)
	}
}

// hidden stands for a number that would answer a lesson's question.
const hidden = "?"

func (v *theoryView) chance(p float64) string {
	if v.showing.Conceal {
		return hidden
	}
	return fmt.Sprintf("%.1f%%", 100*p)
}
