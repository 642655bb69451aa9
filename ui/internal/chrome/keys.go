package chrome

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/terminal"
)

func (ch *Chrome) globalKeys() []input.Group {
	s := &ch.sliders
	// While a lesson waits for a guess, nothing may run ahead to the answer.
	open := func() bool { return !ch.session.Concealed() }
	return []input.Group{
		{Title: "Time", Applies: open, Bindings: []input.Binding{
			input.Bind("space", "play or pause", func(int) { ch.session.SetPlaying(!ch.session.Playing()) }, " ").Hinted("play"),
			input.Pair(". ,", "one round on, back", ch.session.StepBy, ".", ",").Hinted("step"),
			input.Pair("> <", "ten rounds on, back", func(by int) { ch.session.StepBy(10 * by) }, ">", "<"),
			input.Key("g", "go to a round", func() { s.all[len(s.all)-1].ask(ch) }),
			input.Bind("+ -", "faster, slower", func(which int) { ch.session.ChangeSpeed([]int{1, 1, -1}[which]) }, "+", "=", "-"),
			input.Key("r", "restart", func() { ch.session.GoTo(0) }),
			input.Key("R", "restart with a new seed", ch.session.Reseed),
			input.Key("esc", "cut a long replay short", ch.session.StopReplay),
		}},
		{Title: "Parameters", Applies: func() bool { return open() && s.rows() > 0 }, Bindings: []input.Binding{
			input.Pair("↑↓", "pick a slider", s.moveFocus, "down", "up").Hinted("slider"),
			input.Pair("←→", "adjust it", func(by int) { s.focused().nudge(ch, by) }, "right", "left").Hinted("adjust"),
			input.Pair("shift+←→", "adjust it in big steps", func(by int) { s.focused().nudge(ch, 10*by) }, "shift+right", "shift+left"),
			input.Key("enter", "type its value", func() { s.focused().ask(ch) }),
			input.Key("o", "set s to s*, then s_front", ch.jumpToOptimum),
			input.Key("t", "next topology", ch.session.NextTopology).Hinted("topology"),
			input.Key("T", "type a topology", ch.askTopology),
		}},
		{Title: "General", Bindings: []input.Binding{
			input.Bind(fmt.Sprint("1-", len(ch.names)), "choose a view", ch.Select, strings.Split("123456789"[:len(ch.names)], "")...),
			input.Pair("tab", "next view (shift: back)", func(by int) { ch.active = (ch.active + by + len(ch.names)) % len(ch.names) }, "tab", "shift+tab"),
			input.Key("s", "save as a scenario file", ch.session.Save),
			input.Key("e", "export CSV, SVG and GIF", ch.session.Export),
			input.Key("?", "show all keys", func() { ch.help = help{open: true} }),
			input.Key("ctrl+z", "suspend", ch.suspend),
			input.Bind("q", "quit (also ctrl+c)", func(int) { ch.command(tea.Quit) }, "q", "ctrl+c"),
		}},
	}
}

// jumpToOptimum goes to s*, or from there to s_front where that is marked.
func (ch *Chrome) jumpToOptimum() {
	p := ch.session.Scenario().Params
	sent, why := p.BestSent(), fmt.Sprintf("makes copies fastest (s* = %.2f)", p.OptimalSent())
	if p.Sent == sent && ch.session.Planar() {
		sent, why = frontSent(p), fmt.Sprintf("moves a front fastest (s_front = %.2f)", p.FrontSent())
	}
	ch.session.Change(func(s *scenario.Scenario) { s.Params.Sent = sent })
	ch.session.Say(fmt.Sprintf("s = %d %s. View 3 measures the best s here.", sent, why))
}

func (ch *Chrome) askTopology() {
	ch.session.Say("Topologies: " + strings.Join(topology.Forms(), "  "))
	ch.Ask("topology", func(text string) error {
		spec, err := topology.Parse(text)
		if err != nil {
			return err
		}
		return ch.session.SetTopology(spec)
	})
}

func (ch *Chrome) suspend() {
	if terminal.CanSuspend() {
		ch.command(tea.Suspend)
	} else {
		ch.session.Warn("No shell is there to bring the explorer back, so it cannot be suspended. q quits.")
	}
}
