package ui

import (
	"image"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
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

// helpColumn is the width of one group of keys.
const helpColumn = 38

func (g keyGroup) draw(c canvas.Canvas, at image.Point) {
	const labelWidth = 11
	c.Write(at.X, at.Y, canvas.Bold(theme.Accent, g.title))
	for i, b := range g.bindings {
		c.Write(at.X, at.Y+1+i, canvas.Bold(theme.Plain, b.Help().Key))
		c.Write(at.X+labelWidth, at.Y+1+i, canvas.Muted(b.Help().Desc))
	}
}

func (e *explorer) drawHelp(c canvas.Canvas) {
	inside := c.Frame(canvas.Bold(theme.Plain, "Keys")).Padded()
	// The keys for every view come last in precedence, but are read first.
	global := slices.IndexFunc(e.keymap, func(g keyGroup) bool { return g.applies == nil })
	groups := slices.Concat(e.keymap[global:], e.keymap[:global])

	heights, places := make([]int, min(4, inside.Width/helpColumn)), make([]image.Point, len(groups))
	for i, group := range groups {
		column := slices.Index(heights, slices.Min(heights))
		places[i] = image.Pt(column*helpColumn, heights[column])
		heights[column] += len(group.bindings) + 2
	}
	hidden := max(0, slices.Max(heights)+len(inside.Wrap(helpMouse))-inside.Height)
	e.help.scroll = min(e.help.scroll, hidden)
	for i, group := range groups {
		group.draw(inside, places[i].Sub(image.Pt(0, e.help.scroll)))
	}
	inside.Paragraph(slices.Max(heights)-e.help.scroll, canvas.Muted(helpMouse))
	if e.help.scroll < hidden {
		c.Caption(c.Height-1, canvas.Text(theme.Accent, "↓ more keys"))
	}
	e.onMouse(c, func(g gesture, _ image.Point) {
		e.help.press(map[gesture]string{wheelDown: "down", wheelUp: "up"}[g])
	})
}
