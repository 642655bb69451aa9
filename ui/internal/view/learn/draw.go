package learn

import (
	"fmt"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

func (v *learnView) Note() string {
	if v.running {
		return ""
	}
	return "To play a lesson of your own: shufflescope learn FILE"
}

// GuestArea keeps its size from part to part; a long text overlaps its foot.
func (v *learnView) GuestArea(c canvas.Canvas) canvas.Canvas {
	const smallest = 15
	area, _ := c.CutTop(max(smallest, c.Height-7))
	return area
}

func (v *learnView) Draw(c canvas.Canvas) {
	if !v.running {
		v.drawList(c.Frame(canvas.Bold(theme.Plain, "Lessons")).Padded())
		return
	}
	const longestLine = 110
	area := v.GuestArea(c)
	if v.onStage() {
		v.stage.Draw(area)
	}

	step, column := v.current(), c.Sub(0, 0, min(c.Width-2, longestLine), 1)
	heading, text := v.script()
	lines := column.Wrap(text.Text)
	var choices, doubts []string
	if v.part == predicting {
		choices = step.Choices
	}
	if v.part == explaining && v.explained != nil && v.doubts != nil && v.departures() == "" {
		doubts = column.Wrap("This moment does not bear that out: the lesson expects " + strings.Join(v.doubts, " and ") + ". Press b to redo the step.")
	}
	_, panel := c.CutTop(min(area.Height, c.Height-1-len(lines)-len(choices)-len(doubts)))
	panel.Clear()
	v.zones.OnClick(panel, func() {}) // covers the zones of the stage

	rule, body := panel.CutTop(1)
	rule.Fill('━', canvas.Style{Fg: theme.Border})
	rule.Caption(0, heading)
	l := v.lessons[v.picked]
	if title := canvas.Muted(fmt.Sprintf(" %s %d/%d ", l.Title, v.step+1, len(l.Steps))); rule.Measure(heading, title) < rule.Width-4 {
		rule.WriteRight(rule.Width-1, 0, title)
	}
	for y, line := range lines {
		body.Write(1, y, canvas.Span{Text: line, Style: text.Style})
	}
	for y, line := range doubts {
		body.Write(1, len(lines)+y, canvas.Text(theme.Warning, line))
	}
	for i, choice := range choices {
		v.drawOption(body.Sub(1, len(lines)+i, body.Width-1, 1), choice, i, &v.choice)
	}
}

// script is the heading and the text of the part that the student is in.
func (v *learnView) script() (heading, text canvas.Span) {
	step := v.current()
	switch {
	case v.part == predicting:
		return canvas.Bold(theme.Accent, "Predict"), canvas.Bold(theme.Plain, step.Predict)
	case v.part == trying:
		next := "Press n when you have seen enough."
		if step.Until > step.Scenario.Round {
			next = fmt.Sprintf("Play stops at round %d; n jumps there.", step.Until)
		}
		return canvas.Bold(theme.Accent, "Try it"), canvas.Plain(fmt.Sprintf("%s %s\nYou predicted: %s.", step.Try, next, step.Choices[v.choice]))
	case v.departures() != "":
		return canvas.Bold(theme.Accent, "Your own experiment"), canvas.Plain(fmt.Sprintf(
			"You changed the run (%s), so it no longer answers the question. Explore as long as you like; "+
				"then n goes back to the lesson's settings, and explains.", v.departures()))
	case v.explained == nil:
		return canvas.Bold(theme.Accent, "Running"), canvas.Span{}
	case v.choice == step.Answer:
		return canvas.Bold(theme.Analytic, "Right: "+step.Choices[step.Answer]), canvas.Plain(v.explanation)
	}
	return canvas.Bold(theme.Warning, "In fact: "+step.Choices[step.Answer]), canvas.Plain(v.explanation)
}

// drawOption is one line of a list in which a click picks and confirms.
func (v *learnView) drawOption(c canvas.Canvas, text string, index int, picked *int) {
	line := canvas.Plain("  " + text)
	if index == *picked {
		line = canvas.Bold(theme.Accent, "▸ "+text)
	}
	c.Write(0, 0, line)
	v.zones.OnClick(c, func() {
		*picked = index
		v.next()
	})
}

func (v *learnView) drawList(c canvas.Canvas) {
	const titleWidth = 31
	y := 1 + c.Paragraph(0, canvas.Muted("Each lesson takes a minute or two. You predict what will happen, try it in the real "+
		"simulation, and then see why. The sliders stay live throughout."))
	spacing := min(2, (c.Height-y)/len(v.lessons))
	for i, l := range v.lessons {
		row := c.Sub(0, y+i*spacing, c.Width, 1)
		v.drawOption(row, l.Title, i, &v.picked)
		row.Write(max(titleWidth, 3+c.Measure(canvas.Plain(l.Title))), 0, canvas.Muted(l.Summary))
	}
}
