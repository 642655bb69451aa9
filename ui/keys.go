package ui

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/input"
)

func (e *explorer) globalKeys() []input.Group {
	s := &e.sliders
	return []input.Group{
		{Title: "Time", Bindings: []input.Binding{
			input.Bind("space", "play or pause", func(int) { e.session.SetPlaying(!e.session.Playing()) }, " ").Hinted("play"),
			input.Pair(". ,", "one round on, back", e.session.StepBy, ".", ",").Hinted("step"),
			input.Pair("> <", "ten rounds on, back", func(by int) { e.session.StepBy(10 * by) }, ">", "<"),
			input.Key("g", "go to a round", func() { s.all[len(s.all)-1].ask(e) }),
			input.Bind("+ -", "faster, slower", func(which int) { e.session.ChangeSpeed([]int{1, 1, -1}[which]) }, "+", "=", "-"),
			input.Key("r", "restart", func() { e.session.GoTo(0) }),
			input.Key("R", "restart with a new seed", e.session.Reseed),
			input.Key("esc", "cut a long replay short", e.session.StopReplay),
		}},
		{Title: "Parameters", Bindings: []input.Binding{
			input.Pair("↑↓", "pick a slider", s.moveFocus, "down", "up").Hinted("slider"),
			input.Pair("←→", "adjust it", func(by int) { s.focused().nudge(e, by) }, "right", "left").Hinted("adjust"),
			input.Pair("shift+←→", "adjust it in big steps", func(by int) { s.focused().nudge(e, 10*by) }, "shift+right", "shift+left"),
			input.Key("enter", "type its value", func() { s.focused().ask(e) }),
			input.Key("o", "set s to s*", e.jumpToOptimum),
			input.Key("t", "next topology", e.session.NextTopology).Hinted("topology"),
			input.Key("T", "type a topology", e.askTopology),
		}},
		{Title: "General", Bindings: []input.Binding{
			input.Bind("1-5", "choose a view", func(which int) { e.active = which }, "1", "2", "3", "4", "5"),
			input.Pair("tab", "next view (shift: back)", func(by int) { e.active = (e.active + by + len(e.views)) % len(e.views) }, "tab", "shift+tab"),
			input.Key("s", "save as a scenario file", e.session.Save),
			input.Key("e", "export CSV, SVG and GIF", e.session.Export),
			input.Key("?", "show all keys", func() { e.help = help{open: true} }),
			input.Key("ctrl+z", "suspend", func() { e.command(tea.Suspend) }),
			input.Bind("q", "quit (also ctrl+c)", func(int) { e.command(tea.Quit) }, "q", "ctrl+c"),
		}},
	}
}

func (e *explorer) jumpToOptimum() {
	p := e.session.Scenario().Params
	e.session.Change(func(s *scenario.Scenario) { s.Params.Sent = p.BestSent() })
	e.session.Say(fmt.Sprintf("s = %d gives the largest α (s* = %.2f). View 3 measures the best s here.", p.BestSent(), p.OptimalSent()))
}

func (e *explorer) press(msg tea.KeyMsg) {
	typing := e.prompt.submit != nil && !e.tooSmall()
	if msg.Paste && !typing {
		return
	}
	e.session.Say("")
	e.session.Hold(false)
	switch name := msg.String(); {
	case name == "ctrl+c", name == "ctrl+z":
	case typing:
		e.typeKey(msg)
		return
	case name == "q":
	case e.tooSmall():
		return
	case e.help.open:
		e.help.press(name)
		return
	}
	input.Press(e.keymap, msg.String())
}

func (e *explorer) askTopology() {
	e.session.Say("Topologies: " + strings.Join(topology.Forms(), "  "))
	e.ask("topology", func(text string) error {
		spec, err := topology.Parse(text)
		if err != nil {
			return err
		}
		return e.session.SetTopology(spec)
	})
}
