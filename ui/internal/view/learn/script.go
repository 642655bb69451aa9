package learn

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A row is one line of text, or of choices.
type row struct {
	spans   []canvas.Span
	choices []int // indices, side by side
}

// A script is what the panel under the stage says, broken into rows for its width.
type script struct {
	heading     canvas.Span
	left, right []row // right is for a wide window only
	split       int   // the column at which right starts
}

func (s script) rows() int { return max(len(s.left), len(s.right)) }

// Widths from which the panel has two columns: for a question, and for every text.
const wide, widest = 110, 150

func wrapped(c canvas.Canvas, width int, text canvas.Span) (rows []row) {
	for _, line := range c.Sub(0, 0, width, 0).Wrap(text.Text) {
		rows = append(rows, row{spans: []canvas.Span{{Text: line, Style: text.Style}}})
	}
	return rows
}

// script is for the part that the student is in.
func (v *learnView) script(c canvas.Canvas) script {
	switch v.part {
	case predicting:
		return v.question(c)
	case recapping:
		return v.recap(c)
	}
	step := v.current()
	heading, text := v.words()
	body := func(width int) []row {
		rows := wrapped(c, width, canvas.Plain(text))
		if v.part == explaining && v.explained != nil && v.failed != nil && v.departures() == "" {
			doubt := "This moment does not bear that out: the lesson expects " + strings.Join(v.failed, " and ") +
				". Press b to redo the step."
			rows = append(rows, wrapped(c, width, canvas.Text(theme.Warning, doubt))...)
		}
		return rows
	}
	guess := canvas.Text(theme.Accent, "Your guess: "+step.Choices[v.choice])
	// Shorter lines are easier to read, as long as they take no rows from the stage.
	for split := c.Width / 3; c.Width >= widest && split <= c.Width/2; split += 4 {
		s := script{heading: heading, left: body(c.Width - split)}
		if step.Tell == "" {
			asked := append(wrapped(c, split-3, canvas.Muted(step.Predict)), wrapped(c, split-3, guess)...)
			s = script{heading, asked, body(c.Width - split - 3), split}
		}
		if s.rows() <= steadyRows(c) {
			return s
		}
	}
	s := script{heading: heading, left: body(c.Width - 2)}
	if step.Tell == "" && (v.part == trying || v.choice != step.Answer && s.rows() < steadyRows(c)) {
		s.left = append(s.left, wrapped(c, c.Width-2, guess)...)
	}
	return s
}

// words are the heading and the text of a step that is being tried or explained.
func (v *learnView) words() (heading canvas.Span, text string) {
	step := v.current()
	switch {
	case step.Tell != "" && (v.part == trying || !step.Explains() && v.departures() == ""):
		return canvas.Bold(theme.Accent, "Look"), step.Tell
	case v.part == trying && v.onStage() && step.Until == 0:
		return canvas.Bold(theme.Accent, "Try it"), step.Try + " Space plays, and enter explains the round on screen."
	case v.part == trying:
		return canvas.Bold(theme.Accent, "Try it"), step.Try
	case v.departures() != "":
		return canvas.Bold(theme.Accent, "Your own experiment"), fmt.Sprintf(
			"You changed the run (%s), so the lesson's text is no longer about it. Explore as long as you like; "+
				"then enter goes back to the lesson's settings.", v.departures())
	case v.explained == nil:
		return canvas.Bold(theme.Accent, "Running"), ""
	case step.Tell != "":
		return canvas.Bold(theme.Accent, "What happened"), v.explanation
	case v.choice == step.Answer:
		return canvas.Bold(theme.Analytic, "Right: "+step.Choices[step.Answer]), v.explanation
	}
	return canvas.Bold(theme.Warning, "In fact: "+step.Choices[step.Answer]), v.explanation
}

// question has the choices beside it if there is room, and else under it: in a list
// or, where that would take rows from the stage, side by side.
func (v *learnView) question(c canvas.Canvas) script {
	step := v.current()
	s, text := script{heading: canvas.Bold(theme.Accent, "Predict")}, canvas.Bold(theme.Plain, step.Predict)
	var list []row
	var together row
	longest, total := 0, 0
	for i, choice := range step.Choices {
		width := c.Measure(option(choice, true))
		list, together.choices = append(list, row{choices: []int{i}}), append(together.choices, i)
		longest, total = max(longest, width), total+width+choiceGap
	}
	if c.Width >= wide && longest < c.Width/2 {
		s.split = c.Width / 2
		s.left, s.right = wrapped(c, s.split-3, text), list
		if s.rows() <= steadyRows(c) {
			return s
		}
	}
	s.left, s.right = wrapped(c, c.Width-2, text), nil
	if len(s.left)+len(list) > steadyRows(c) && total-choiceGap <= c.Width-2 {
		list = []row{together}
	}
	s.left = append(s.left, list...)
	return s
}

func (v *learnView) recap(c canvas.Canvas) script {
	l := v.lessons[v.picked]
	s := script{heading: canvas.Bold(theme.Analytic, v.first.score(l).after("Recap"))}
	s.left = slices.Concat(v.points(c, c.Width-2)...)
	if c.Width >= widest && len(s.left) > steadyRows(c) {
		s.split = c.Width / 2
		points, half := v.points(c, s.split-2), (len(l.Steps)+1)/2
		s.left, s.right = slices.Concat(points[:half]...), slices.Concat(points[half:]...)
	}
	if s.rows() == 0 {
		s.left = wrapped(c, c.Width-2, canvas.Plain("That was the last step."))
	}
	return s
}

// points are what each step of the picked lesson taught, marked with how its first guess
// went. A question without a recap is repeated with its answer.
func (v *learnView) points(c canvas.Canvas, width int) [][]row {
	points := make([][]row, len(v.steps()))
	for i, step := range v.steps() {
		mark, text := canvas.Muted("· "), step.Recap
		if step.Tell == "" {
			mark = canvas.Bold(theme.Analytic, "✓ ")
			text = cmp.Or(text, step.Predict+" "+step.Choices[step.Answer]+".")
			if !v.first.right[questionOf(v.lessons[v.picked], i)] {
				mark, text = canvas.Bold(theme.Warning, "! "), "In fact: "+text
			}
		}
		if text != "" {
			points[i] = bulleted(c, width, mark, canvas.Plain(text))
		}
	}
	return points
}

func bulleted(c canvas.Canvas, width int, mark, text canvas.Span) []row {
	indent := c.Measure(mark)
	rows := wrapped(c, width-indent, text)
	for i := range rows {
		rows[i].spans, mark = []canvas.Span{mark, rows[i].spans[0]}, canvas.Plain(strings.Repeat(" ", indent))
	}
	return rows
}
