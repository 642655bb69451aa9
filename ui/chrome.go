package ui

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// drawHeader gives up the product's name, then the other views' names, to keep
// the seed and the round.
func (e *explorer) drawHeader(c canvas.Canvas) {
	spec := e.session.Scenario().Topology
	network := spec.String()
	if spec.Path() != "" {
		network = ansi.Truncate(safetext.Line(filepath.Base(spec.Path())), 20, "…")
	}
	facts := []canvas.Span{
		canvas.Muted(fmt.Sprintf("%s · seed %d · ", network, e.session.Scenario().Seed)),
		canvas.Bold(theme.Plain, fmt.Sprintf("round %d", e.session.ShownRound())),
	}
	// The round's width is rounded up, so that tabs keep still while it counts.
	room := c.Width - c.Measure(facts[0]) - max(c.Measure(facts[1]), len("round 999"))
	brand, tabs, x := canvas.Bold(theme.Plain, "shufflescope  "), e.tabs(true), 0
	if c.Measure(tabs...) > room {
		facts[0].Text, room = fmt.Sprintf("%s, seed %d, ", network, e.session.Scenario().Seed), room+2
	}
	if c.Measure(tabs...) > room {
		tabs = e.tabs(false)
	}
	c.WriteRight(c.Width, 0, facts...)
	left := c.Sub(0, 0, room, 1)
	if c.Measure(e.tabs(true)...)+c.Measure(brand) < room {
		x = left.Write(0, 0, brand)
	}
	for i, tab := range tabs {
		start := x
		x = left.Write(x, 0, tab)
		e.zones.OnClick(left.Sub(start, 0, x-start, 1), func() { e.active, e.help.open = i, false })
	}
}

func (e *explorer) tabs(named bool) (tabs []canvas.Span) {
	for i, v := range e.views {
		tab := canvas.Muted(fmt.Sprintf("%d %s ", i+1, v.name()))
		if i == e.active {
			tab = canvas.Bold(theme.Accent, fmt.Sprintf("[%d %s] ", i+1, v.name()))
		} else if !named {
			tab.Text = fmt.Sprintf("%d ", i+1)
		}
		tabs = append(tabs, tab)
	}
	return tabs
}

// drawMessage covers the body's last rows with a message, or with the progress
// of slow work.
func (e *explorer) drawMessage(body canvas.Canvas) {
	if notice := e.session.Notice(); notice.Text != "" {
		text := canvas.Text(theme.Accent, notice.Text)
		if notice.Warning {
			text.Fg = theme.Warning
		}
		_, area := body.CutTop(body.Height - min(len(body.Padded().Wrap(text.Text)), 4))
		area.Clear()
		area.Padded().Paragraph(0, text)
	} else if doing, done := e.session.Progress(); doing != "" {
		drawProgress(body, doing, done)
	}
}

func drawProgress(body canvas.Canvas, doing string, done float64) {
	_, line := body.CutTop(body.Height - 1)
	line.Clear()
	x := line.Write(1, 0, canvas.Text(theme.Accent, fmt.Sprintf("%s %3.0f%% ", doing, 100*done)))
	bar := line.Sub(x, 0, min(40, line.Width-x-1), 1)
	bar.Fill('─', canvas.Style{Fg: theme.Border})
	widget.Bar(bar, 1, widget.Segment{Size: done, Glyph: '━', Colour: theme.Accent})
}

func keyHint(label, meaning string) []canvas.Span {
	return []canvas.Span{canvas.Bold(theme.Plain, label), canvas.Muted(" " + meaning)}
}

// drawHints lists the main keys that apply now, as many as fit.
func (e *explorer) drawHints(c canvas.Canvas) {
	if e.prompt.submit != nil {
		e.prompt.draw(c)
		return
	}
	last := [][]canvas.Span{keyHint("?", "help"), keyHint("q", "quit")}
	if e.help.open {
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
	// Explore's own keys are extras, so they come after the ones for every view.
	var extras []input.Binding
	for _, group := range e.keymap {
		for _, b := range group.Bindings {
			if !group.Active() || slices.Contains(taken, b.Keys()[0]) {
				continue
			}
			if taken = append(taken, b.Keys()...); group.Extra {
				extras = append(extras, b)
			} else {
				add(b)
			}
		}
	}
	for _, b := range extras {
		add(b)
	}
	c.Sub(1, 0, c.Width-1, 1).Flow(0, append(hints, last...)...)
}
