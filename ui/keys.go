package ui

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/scenario"
)

// A binding is the one definition of a key: what it does, and its help.
type binding struct {
	key.Binding
	hint string          // for the bottom line; empty to leave it out
	do   func(which int) // which of its keys was pressed
}

func bind(label, help string, do func(which int), keys ...string) binding {
	return binding{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), do: do}
}

// bindKey is bind for a single key that is its own label.
func bindKey(name, help string, do func()) binding {
	return bind(name, help, func(int) { do() }, name)
}

// bindPair is bind for two keys that move forwards and backwards.
func bindPair(label, help string, move func(by int), forwards, backwards string) binding {
	return bind(label, help, func(which int) { move(1 - 2*which) }, forwards, backwards)
}

func (b binding) hinted(hint string) binding {
	b.hint = hint
	return b
}

// A keyGroup is bindings that apply together.
type keyGroup struct {
	title    string
	applies  func() bool // nil for always
	bindings []binding
}

func (g keyGroup) active() bool { return g.applies == nil || g.applies() }

func (e *explorer) globalKeys() []keyGroup {
	s := &e.sliders
	return []keyGroup{
		{title: "Time", bindings: []binding{
			bind("space", "play or pause", func(int) { e.playback.setPlaying(!e.playback.playing) }, " ").hinted("play"),
			bindPair(". ,", "one round on, back", e.stepBy, ".", ",").hinted("step"),
			bindPair("> <", "ten rounds on, back", func(by int) { e.stepBy(10 * by) }, ">", "<"),
			bindKey("g", "go to a round", func() { s.all[len(s.all)-1].ask(e) }),
			bind("+ -", "faster, slower", func(which int) { e.playback.changeSpeed([]int{1, 1, -1}[which]) }, "+", "=", "-"),
			bindKey("r", "restart", func() { e.session.goTo(0) }),
			bindKey("R", "restart with a new seed", e.reseed),
			bindKey("esc", "cut a long replay short", e.stopReplay),
		}},
		{title: "Parameters", bindings: []binding{
			bindPair("↑↓", "pick a slider", s.moveFocus, "down", "up").hinted("slider"),
			bindPair("←→", "adjust it", func(by int) { s.focused().nudge(e, by) }, "right", "left").hinted("adjust"),
			bindPair("shift+←→", "adjust it in big steps", func(by int) { s.focused().nudge(e, 10*by) }, "shift+right", "shift+left"),
			bindKey("enter", "type its value", func() { s.focused().ask(e) }),
			bindKey("o", "set s to s*", e.jumpToOptimum),
			bindKey("t", "next topology", e.nextTopology).hinted("topology"),
			bindKey("T", "type a topology", e.askTopology),
		}},
		{title: "General", bindings: []binding{
			bind("1-5", "choose a view", func(which int) { e.active = which }, "1", "2", "3", "4", "5"),
			bindPair("tab", "next view (shift: back)", func(by int) { e.active = (e.active + by + len(e.views)) % len(e.views) }, "tab", "shift+tab"),
			bindKey("s", "save as a scenario file", e.saveScenario),
			bindKey("e", "export CSV, SVG and GIF", e.export),
			bindKey("?", "show all keys", func() { e.help = help{open: true} }),
			bindKey("ctrl+z", "suspend", func() { e.command(tea.Suspend) }),
			bind("q", "quit (also ctrl+c)", func(int) { e.command(tea.Quit) }, "q", "ctrl+c"),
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
	for _, group := range e.keymap {
		for _, b := range group.bindings {
			if which := slices.Index(b.Keys(), msg.String()); which >= 0 && group.active() {
				b.do(which)
				return
			}
		}
	}
}
