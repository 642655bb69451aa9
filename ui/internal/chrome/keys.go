package chrome

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/terminal"
)

func (ch *Chrome) globalKeys() []input.Group {
	return []input.Group{ch.timeKeys(), ch.parameterKeys(), ch.generalKeys()}
}

// mayAct is false while a lesson waits for a guess, when nothing may run ahead to the answer.
func (ch *Chrome) mayAct() bool { return !ch.session.Concealed() }

func (ch *Chrome) timeKeys() input.Group {
	run := ch.session
	return input.Group{Title: "Time", Applies: ch.mayAct, Bindings: []input.Binding{
		input.Bind("space", "play or pause", func(int) { run.SetPlaying(!run.Playing()) }, " ").Hinted("play"),
		input.Pair(". ,", "one round on, back", run.StepBy, ".", ","),
		input.Pair("> <", "ten rounds on, back", func(by int) { run.StepBy(10 * by) }, ">", "<"),
		input.Key("g", "go to a round", func() { ch.sliders.timeline().ask(ch) }),
		input.Bind("+ -", "faster, slower", func(which int) { ch.changeSpeed([]int{1, 1, -1}[which]) }, "+", "=", "-"),
		input.Key("r", "restart", func() { run.GoTo(0) }),
		input.Key("R", "restart with a new seed", run.Reseed),
		input.Key("esc", "cut a long replay short", run.StopReplay),
	}}
}

func (ch *Chrome) parameterKeys() input.Group {
	applies := func() bool { return ch.mayAct() && ch.sliders.rows() > 0 }
	nudge := func(steps int) { ch.sliders.focused().nudge(ch, steps) }
	return input.Group{Title: "Parameters", Applies: applies, Bindings: []input.Binding{
		input.Pair("↑↓", "pick a slider, or a fault", ch.moveFocus, "down", "up").Hinted("sliders and faults"),
		input.Pair("←→", "adjust it", nudge, "right", "left").Hinted("adjust"),
		input.Pair("shift+←→", "adjust it in big steps", func(by int) { nudge(10 * by) }, "shift+right", "shift+left"),
		input.Key("enter", "type its value", func() { ch.sliders.focused().ask(ch) }),
		input.Key("o", "set s to about its best", ch.jumpToBestSent),
		input.Key("t", "next topology", ch.session.NextTopology).Hinted("topology"),
		input.Key("T", "type a topology", ch.askTopology),
	}}
}

func (ch *Chrome) generalKeys() input.Group {
	views := len(ch.names)
	digits := strings.Split("123456789"[:views], "")
	nextView := func(by int) { ch.active = (ch.active + by + views) % views }
	return input.Group{Title: "General", Bindings: []input.Binding{
		input.Bind(fmt.Sprint("1-", views), "choose a view", ch.Select, digits...),
		input.Pair("tab", "next view (shift: back)", nextView, "tab", "shift+tab"),
		input.Key("s", "save as a scenario file", ch.session.Save),
		input.Key("e", "export CSV, SVG and GIF", ch.session.Export),
		input.Key("?", "show this help", func() { ch.help = help{open: true} }),
		input.Key("ctrl+z", "suspend", ch.suspend),
		input.Bind("q", "quit (also ctrl+c)", func(int) { ch.command(tea.Quit) }, "q", "ctrl+c"),
	}}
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
