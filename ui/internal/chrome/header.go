package chrome

import (
	"fmt"
	"path/filepath"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// drawHeader gives up the product's name, then the other views' names, to keep
// the seed and the round.
func (ch *Chrome) drawHeader(c canvas.Canvas) {
	spec := ch.session.Scenario().Topology
	network := spec.String()
	if spec.Path() != "" && spec.Path() != topology.StandardInput {
		network = ansi.Truncate(safetext.Line(filepath.Base(spec.Path())), 20, "…")
	}
	facts := []canvas.Span{
		canvas.Muted(fmt.Sprintf("%s · seed %d · ", network, ch.session.Scenario().Seed)),
		canvas.Bold(theme.Plain, fmt.Sprintf("round %d", ch.session.ShownRound())),
	}
	// The round's width is rounded up, so that tabs keep still while it counts.
	room := c.Width - c.Measure(facts[0]) - max(c.Measure(facts[1]), len("round 999"))
	brand, tabs, x := canvas.Bold(theme.Plain, "shufflescope  "), ch.tabs(true), 0
	if c.Measure(tabs...) > room {
		facts[0].Text, room = fmt.Sprintf("%s, seed %d, ", network, ch.session.Scenario().Seed), room+2
	}
	if c.Measure(tabs...) > room {
		tabs = ch.tabs(false)
	}
	c.WriteRight(c.Width, 0, facts...)
	left := c.Sub(0, 0, room, 1)
	if c.Measure(ch.tabs(true)...)+c.Measure(brand) < room {
		x = left.Write(0, 0, brand)
	}
	for i, tab := range tabs {
		start := x
		x = left.Write(x, 0, tab)
		ch.zones.OnClick(left.Sub(start, 0, x-start, 1), func() { ch.active, ch.help.open = i, false })
	}
}

func (ch *Chrome) tabs(named bool) (tabs []canvas.Span) {
	for i, name := range ch.names {
		tab := canvas.Muted(fmt.Sprintf("%d %s ", i+1, name))
		if i == ch.active {
			tab = canvas.Bold(theme.Accent, fmt.Sprintf("[%d %s] ", i+1, name))
		} else if !named {
			tab.Text = fmt.Sprintf("%d ", i+1)
		}
		tabs = append(tabs, tab)
	}
	return tabs
}
