package ui

import (
	"fmt"
	"math/rand/v2"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/input"
)

func (e *explorer) globalKeys() []input.Group {
	s := &e.sliders
	return []input.Group{
		{Title: "Time", Bindings: []input.Binding{
			input.Bind("space", "play or pause", func(int) { e.playback.setPlaying(!e.playback.playing) }, " ").Hinted("play"),
			input.Pair(". ,", "one round on, back", e.stepBy, ".", ",").Hinted("step"),
			input.Pair("> <", "ten rounds on, back", func(by int) { e.stepBy(10 * by) }, ">", "<"),
			input.Key("g", "go to a round", func() { s.all[len(s.all)-1].ask(e) }),
			input.Bind("+ -", "faster, slower", func(which int) { e.playback.changeSpeed([]int{1, 1, -1}[which]) }, "+", "=", "-"),
			input.Key("r", "restart", func() { e.session.goTo(0) }),
			input.Key("R", "restart with a new seed", e.reseed),
			input.Key("esc", "cut a long replay short", e.stopReplay),
		}},
		{Title: "Parameters", Bindings: []input.Binding{
			input.Pair("↑↓", "pick a slider", s.moveFocus, "down", "up").Hinted("slider"),
			input.Pair("←→", "adjust it", func(by int) { s.focused().nudge(e, by) }, "right", "left").Hinted("adjust"),
			input.Pair("shift+←→", "adjust it in big steps", func(by int) { s.focused().nudge(e, 10*by) }, "shift+right", "shift+left"),
			input.Key("enter", "type its value", func() { s.focused().ask(e) }),
			input.Key("o", "set s to s*", e.jumpToOptimum),
			input.Key("t", "next topology", e.nextTopology).Hinted("topology"),
			input.Key("T", "type a topology", e.askTopology),
		}},
		{Title: "General", Bindings: []input.Binding{
			input.Bind("1-5", "choose a view", func(which int) { e.active = which }, "1", "2", "3", "4", "5"),
			input.Pair("tab", "next view (shift: back)", func(by int) { e.active = (e.active + by + len(e.views)) % len(e.views) }, "tab", "shift+tab"),
			input.Key("s", "save as a scenario file", e.saveScenario),
			input.Key("e", "export CSV, SVG and GIF", e.export),
			input.Key("?", "show all keys", func() { e.help = help{open: true} }),
			input.Key("ctrl+z", "suspend", func() { e.command(tea.Suspend) }),
			input.Bind("q", "quit (also ctrl+c)", func(int) { e.command(tea.Quit) }, "q", "ctrl+c"),
		}},
	}
}

// NewSeed picks a seed that is short enough to read out in class.
func NewSeed() uint64 { return 1 + rand.Uint64N(9999) }

func (e *explorer) reseed() {
	e.change(func(s *scenario.Scenario) {
		for old := s.Seed; s.Seed == old; {
			s.Seed = NewSeed()
		}
		s.Round = 0
	})
}

func (e *explorer) jumpToOptimum() {
	p := e.session.scenario.Params
	e.change(func(s *scenario.Scenario) { s.Params.Sent = p.BestSent() })
	e.say(fmt.Sprintf("s = %d gives the largest α (s* = %.2f). View 3 measures the best s here.", p.BestSent(), p.OptimalSent()))
}

// change edits the scenario, and tells the user if that is refused.
func (e *explorer) change(edit func(*scenario.Scenario)) {
	if err := e.session.edit(edit); err != nil {
		e.warn(err.Error())
	}
}

func (e *explorer) press(msg tea.KeyMsg) {
	typing := e.prompt.submit != nil && !e.tooSmall()
	if msg.Paste && !typing {
		return
	}
	e.message.Text, e.sliders.dragging = "", false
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
