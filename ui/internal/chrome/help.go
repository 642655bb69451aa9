package chrome

import (
	"image"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
)

// help explains the words on screen, and then lists all keys from the key map.
type help struct {
	open   bool
	scroll int
}

func (h *help) press(name string) {
	by, scrolls := map[string]int{"down": 1, "up": -1, "pgdown": 10, "pgup": -10}[name]
	h.open, h.scroll = scrolls, max(0, h.scroll+by)
}

const helpMouse = "Mouse: drag a slider, the timeline or a plot; click a node to restart with d there, " +
	"right-click to inspect it; the wheel zooms."

// drawHelp takes the view's place.
func (ch *Chrome) drawHelp(c canvas.Canvas) {
	ch.zones.On(c, func(g input.Gesture, _ image.Point) {
		ch.help.press(map[input.Gesture]string{input.WheelDown: "down", input.WheelUp: "up"}[g])
	})
	const frame = 4
	groups := ch.Keys()
	heights, places := make([]int, min(4, (c.Width-frame)/input.HelpWidth)), make([]image.Point, len(groups))
	for i, group := range groups {
		column := slices.Index(heights, slices.Min(heights))
		places[i] = image.Pt(column*input.HelpWidth, heights[column])
		heights[column] += len(group.Bindings) + 2
	}
	width := len(heights)*input.HelpWidth + frame
	terms := ch.glossary()
	keysTop := len(terms) + 1
	notes := helpMouse
	if net := ch.session.Network(); net != nil && net.Account() != "" {
		notes += "\nThe network's file: " + net.Account() + "."
	}
	rows := keysTop + slices.Max(heights) + len(c.Sub(0, 0, width-frame, 0).Wrap(notes))
	c = c.Sub((c.Width-width)/2, max(0, c.Height-rows-2)/2, width, rows+2)
	inside := c.Frame(canvas.Bold(theme.Plain, "Help")).Padded()

	hidden := rows - inside.Height
	ch.help.scroll = min(ch.help.scroll, hidden)
	for y, term := range terms {
		term.draw(inside, y-ch.help.scroll)
	}
	keysTop -= ch.help.scroll
	for i, group := range groups {
		group.DrawHelp(inside, places[i].Add(image.Pt(0, keysTop)))
	}
	inside.Paragraph(keysTop+slices.Max(heights), canvas.Muted(notes))
	if ch.help.scroll < hidden {
		c.Caption(c.Height-1, canvas.Text(theme.Accent, "↓ more keys"))
	}
}
