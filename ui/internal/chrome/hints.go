package chrome

import (
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
)

func keyHint(label, meaning string) []canvas.Span {
	return []canvas.Span{canvas.Bold(theme.Plain, label), canvas.Muted(" " + meaning)}
}

// briefHints replace the usual ones, by their words, where room is short or a lesson limits the offer.
var briefHints = map[string]string{"topology": "", "sliders and faults": "slider"}

// drawHints lists the main keys that apply now, as many as fit.
func (ch *Chrome) drawHints(c canvas.Canvas) {
	if ch.prompt.submit != nil {
		ch.prompt.draw(c)
		return
	}
	last := [][]canvas.Span{keyHint("?", "help"), keyHint("q", "quit")}
	if ch.help.open {
		c.Padded().Flow(0, keyHint("↑↓", "scroll"), keyHint("esc", "close"), last[1])
		return
	}
	var hints [][]canvas.Span
	var taken []string
	room := c.Width - len(" ? help  q quit")
	add := func(b input.Binding) {
		hint := keyHint(b.Help().Key, b.Hint)
		if width := c.Measure(hint...) + 2; b.Hint != "" && width <= room {
			hints, room = append(hints, hint), room-width
		}
	}
	var extras []input.Binding
	for _, group := range ch.keymap {
		for _, b := range group.Bindings {
			if !group.Active() || slices.Contains(taken, b.Keys()[0]) {
				continue
			}
			taken = append(taken, b.Keys()...)
			inLesson := ch.sliders.offered != nil
			cramped := c.Measure(keyHint(b.Help().Key, b.Hint)...)+2 > room
			if hint, ok := briefHints[b.Hint]; ok && (inLesson || cramped) {
				b.Hint = hint
			}
			switch {
			case group.Extra && inLesson:
			case group.Extra:
				extras = append(extras, b)
			default:
				add(b)
			}
		}
	}
	for _, b := range extras {
		add(b)
	}
	c.Sub(1, 0, c.Width-1, 1).Flow(0, append(hints, last...)...)
}
