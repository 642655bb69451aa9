package learn

import (
	"fmt"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

const introduction = "Each takes a minute or two: you guess what will happen, " +
	"watch the real simulation, and see why. Enter leads the way."

// drawList gives a roomy window two lines a lesson, the picked one's outline, and a picture.
func (v *learnView) drawList(c canvas.Canvas) {
	const listWidth, border = 56, 2
	title := []canvas.Span{canvas.Bold(theme.Plain, "Lessons")}
	done := 0
	for _, l := range v.lessons {
		if v.done(l) {
			done++
		}
	}
	if done > 0 {
		title = append(title, canvas.Muted(fmt.Sprintf(": %d of %d done", done, len(v.lessons))))
	}
	if c.Width < wide || c.Height < 2*len(v.lessons)+border {
		list, rest := c.CutTop(len(v.lessons) + len(c.Sub(0, 0, c.Width-2*border, 0).Wrap(introduction)) + 1 + border)
		if rest.Height < leastCover {
			list = c
		}
		inside := list.Frame(title...).Padded()
		_, inside = inside.CutTop(inside.Paragraph(0, canvas.Muted(introduction)))
		v.drawEntries(inside, 1)
		v.drawCover(rest)
		return
	}
	list, rest := c.CutLeft(listWidth)
	inside := list.Frame(title...).Padded()
	v.drawEntries(inside, min(inside.Height/len(v.lessons), 4))
	v.drawCover(v.drawOutline(rest))
}

// drawEntries gives each lesson so many rows. A click starts it.
func (v *learnView) drawEntries(c canvas.Canvas, rows int) {
	const titleWidth = 28
	top := max(0, c.Height-rows*len(v.lessons)+max(0, rows-2)) / 2
	for i, l := range v.lessons {
		entry := c.Sub(0, top+i*rows, c.Width, rows)
		pointer, name, mark := canvas.Plain("  "), canvas.Plain(l.Title), canvas.Muted(fmt.Sprintf("%2d ", i+1))
		if i == v.picked {
			pointer, name = canvas.Bold(theme.Accent, "▸ "), canvas.Bold(theme.Accent, l.Title)
		}
		if v.done(l) {
			mark = canvas.Bold(theme.Analytic, " ✓ ")
		}
		if x := entry.Write(0, 0, pointer, mark, name); rows == 1 {
			entry.Write(max(titleWidth, x+1), 0, canvas.Muted(l.Summary))
		} else {
			entry.Write(entry.Measure(pointer, mark), 1, canvas.Muted(l.Summary))
		}
		v.zones.OnClick(entry, func() {
			v.picked = i
			v.start()
		})
	}
}

// drawOutline says what the picked lesson is like or, once it is done, what it taught.
// It has no questions, as a later one may tell the answer to an earlier. It returns
// the room that it leaves.
func (v *learnView) drawOutline(c canvas.Canvas) (rest canvas.Canvas) {
	const leastRows = 4
	l, width := v.lessons[v.picked], c.Width-4
	score := v.first.score(l)
	facts := fmt.Sprintf("%s, with %s.", widget.Plural(len(l.Steps), "step"), widget.Plural(score.asked, "question"))
	body := wrapped(c, width, canvas.Plain(introduction))
	if v.done(l) {
		facts, body = score.after("Done")+".", slices.Concat(v.points(c, width)...)
	}
	rows := append(wrapped(c, width, canvas.Bold(theme.Plain, l.Summary)), wrapped(c, width, canvas.Muted(facts))...)
	rows = append(rows, body...)
	panel, rest := c.CutTop(max(len(rows), leastRows) + 2)
	inside := panel.Frame(canvas.Bold(theme.Accent, l.Title)).Padded()
	for y, r := range rows {
		inside.Write(0, y, r.spans...)
	}
	return rest
}
