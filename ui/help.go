package ui

import (
	"image"
	"slices"

	"shufflescope/ui/internal/canvas"
	"shufflescope/ui/internal/theme"
)

// help is the list of all keys, made from the key map.
type help struct {
	open   bool
	scroll int
}

func (h *help) press(name string) {
	by, scrolls := map[string]int{"down": 1, "up": -1, "pgdown": 10, "pgup": -10}[name]
	h.open, h.scroll = scrolls, max(0, h.scroll+by)
}

const helpMouse = "Mouse: drag a slider or the timeline; click a node to restart with d there, " +
	"right-click to inspect it; the wheel zooms."

func (e *explorer) drawHelp(c canvas.Canvas) {
	const columnWidth, labelWidth = 38, 11
	inside := c.Frame(canvas.Bold(theme.Plain, "Keys")).Padded()
	// The keys for every view come last in precedence, but are read first.
	groups := slices.Clone(e.keymap)
	global := slices.IndexFunc(groups, func(g keyGroup) bool { return g.applies == nil })
	groups = slices.Concat(groups[global:], groups[:global])

	heights := make([]int, min(4, inside.Width/columnWidth))
	type placed struct {
		at    image.Point
		spans []canvas.Span
	}
	var texts []placed
	for _, group := range groups {
		column := slices.Index(heights, slices.Min(heights))
		x, y := column*columnWidth, heights[column]
		texts = append(texts, placed{image.Pt(x, y), []canvas.Span{canvas.Bold(theme.Accent, group.title)}})
		for _, b := range group.bindings {
			y++
			texts = append(texts,
				placed{image.Pt(x, y), []canvas.Span{canvas.Bold(theme.Plain, b.Help().Key)}},
				placed{image.Pt(x+labelWidth, y), []canvas.Span{canvas.Muted(b.Help().Desc)}})
		}
		heights[column] = y + 2
	}
	hidden := max(0, slices.Max(heights)+len(inside.Wrap(helpMouse))-inside.Height)
	e.help.scroll = min(e.help.scroll, hidden)
	for _, text := range texts {
		inside.Write(text.at.X, text.at.Y-e.help.scroll, text.spans...)
	}
	inside.Paragraph(slices.Max(heights)-e.help.scroll, canvas.Muted(helpMouse))
	if e.help.scroll < hidden {
		c.Caption(c.Height-1, canvas.Text(theme.Accent, "↓ more keys"))
	}
	e.onMouse(c, func(g gesture, _ image.Point) {
		e.help.press(map[gesture]string{wheelDown: "down", wheelUp: "up"}[g])
	})
}
