package chrome

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// drawHeader keeps the tabs' names, and fits the rest around them. It has the round
// only where there is no timeline to give it.
func (ch *Chrome) drawHeader(c canvas.Canvas) {
	tabs := ch.tabs()
	room := c.Width - c.Measure(tabs...) - 1
	var round canvas.Span
	if !ch.sliders.hasTimeline() {
		round = canvas.Bold(theme.Plain, strings.TrimRight(
			fmt.Sprint("  round ", ch.session.ShownRound(), " ", ch.session.Clock()), " "))
		room -= max(c.Measure(round), len("  round 999")) // so that nothing shifts while it counts
	}
	facts := canvas.Muted(ch.facts(c, room))
	c.WriteRight(c.Width, 0, facts, round)
	x := 0
	if brand := canvas.Bold(theme.Plain, "shufflescope  "); c.Measure(brand, facts) < room {
		x = c.Write(0, 0, brand)
	}
	for i, tab := range tabs {
		start := x
		x = c.Write(x, 0, tab)
		ch.zones.OnClick(c.Sub(start, 0, x-start, 1), func() { ch.active, ch.help.open = i, false })
	}
}

func (ch *Chrome) tabs() (tabs []canvas.Span) {
	for i, name := range ch.names {
		tab := canvas.Muted(fmt.Sprintf("%d %s ", i+1, name))
		if i == ch.active {
			tab = canvas.Bold(theme.Accent, fmt.Sprintf("[%d %s] ", i+1, name))
		}
		tabs = append(tabs, tab)
	}
	return tabs
}

// facts are the network and the seed, in the fullest wording that fits.
func (ch *Chrome) facts(c canvas.Canvas, room int) string {
	s := ch.session.Scenario()
	full, seed := s.Topology.String(), fmt.Sprint("seed ", s.Seed)
	kind, size, _ := strings.Cut(full, ":")
	size, _, _ = strings.Cut(size, ":")
	short := kind + ":" + size
	if path := s.Topology.Path(); path != "" && path != topology.StandardInput {
		full = ansi.Truncate(safetext.Line(filepath.Base(path)), 30, "…")
		short = full
	}
	cut := func(width int) string { return ansi.Truncate(short, max(width, 1), "…") }
	return c.Fitting(room, full+" · "+seed, short+" · "+seed, cut(max(room-len(seed)-1, 5))+" "+seed, cut(room), "")
}
