// Package theory shows the model's mathematics, with the current numbers put in.
package theory

import (
	"fmt"

	"shufflescope/engine"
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

func (v *theoryView) Name() string { return "Theory" }

func (v *theoryView) Refresh(showing view.Showing) {
	v.showing = showing
	if showing.Visible && v.doubt() != "" {
		v.session.WantOutlook() // its tracers measure P_drop
	}
}

// doubt names what the model does not allow for, if anything. A lesson keeps to the basics.
func (v *theoryView) doubt() string {
	if !v.session.Current() || v.showing.Guest {
		return ""
	}
	return v.session.Shot().Config.ModelDoubt()
}

func (v *theoryView) Note() string {
	switch shot := v.session.Shot(); {
	case v.showing.Guest:
		return ""
	case v.doubt() != "":
		return "The model assumes full, random caches: not so with " + v.doubt() + "."
	case v.session.ShownRound() == 0 || shot == nil:
		return "Press space to count what the shuffle does with d."
	}
	return "The shuffle's shares are counted in this run; they near the model's with time."
}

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
	name := "Model against shuffle"
	if v.session.Current() && v.session.Shot().Config.CanDie(engine.Protocol) {
		name += ", if delivered"
	}
	v.drawFrequencies(table.Frame(canvas.Bold(theme.Plain, name)).Padded())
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
