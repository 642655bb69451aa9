package learn

import (
	"fmt"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

const choiceGap = 3

// steadyRows is the text that the panel always has room for, so that the stage keeps
// still from part to part.
func steadyRows(c canvas.Canvas) int {
	if c.Width >= wide {
		return 3
	}
	return 4
}

// divide never lets the text cover what it is about. A long one makes the stage
// smaller, down to the least that it can be drawn in, and then takes several pages.
func (v *learnView) divide(c canvas.Canvas, s script) (area, panel canvas.Canvas) {
	const leastStage, leastGuest = 12, 14
	least := leastGuest
	if v.onStage() {
		least = leastStage
	}
	return c.CutTop(max(least, c.Height-1-max(s.rows(), steadyRows(c))))
}

func (v *learnView) drawScript(c canvas.Canvas, s script) {
	rule, body := c.CutTop(1)
	// The last page is a full one, so that it has all the choices.
	first := min(v.page*body.Height, max(0, s.rows()-body.Height))
	v.unread = first+body.Height < s.rows()
	if v.part != predicting || v.unread {
		v.zones.OnClick(c, v.proceed)
	}
	column := func(x int, rows []row) {
		for y, r := range rows {
			v.drawRow(body.Sub(x, 0, body.Width-x, body.Height), y-first, r)
		}
	}
	column(1, s.left)
	column(1+s.split, s.right)

	rule.Fill('━', canvas.Style{Fg: theme.Border})
	action := canvas.Text(theme.Accent, " enter: "+v.action()+" ")
	place := fmt.Sprintf(" %d/%d ", v.step+1, len(v.steps()))
	right := []canvas.Span{action}
	for _, where := range []string{"·" + place, "· " + v.lessons[v.picked].Title + place} {
		if rule.Measure(s.heading, action, canvas.Muted(where)) < rule.Width-4 {
			right = []canvas.Span{action, canvas.Muted(where)}
		}
	}
	rule.Sub(0, 0, rule.Width-rule.Measure(right...), 1).Caption(0, s.heading)
	rule.WriteRight(rule.Width-1, 0, right...)
}

// action is what enter would do.
func (v *learnView) action() string {
	switch {
	case v.unread:
		return "read on"
	case v.part == predicting:
		return "confirm"
	case v.canPlay():
		return fmt.Sprint("play to round ", v.current().Until)
	case v.part == trying && v.session.Playing():
		return "skip ahead"
	case v.part == recapping:
		return "all lessons"
	}
	return "go on"
}

func option(text string, picked bool) canvas.Span {
	if picked {
		return canvas.Bold(theme.Accent, "▸ "+text)
	}
	return canvas.Plain("○ " + text)
}

// drawRow lets a click on a choice pick and confirm it.
func (v *learnView) drawRow(c canvas.Canvas, y int, r row) {
	if y < 0 || y >= c.Height {
		return
	}
	x := c.Write(0, y, r.spans...)
	for _, i := range r.choices {
		end := c.Write(x, y, option(v.current().Choices[i], i == v.choice))
		v.zones.OnClick(c.Sub(x, y, end-x, 1), func() {
			v.choice = i
			v.next()
		})
		x = end + choiceGap
	}
}
