// Package chrome is what surrounds every view: the header with its tabs, the
// sliders, notices, the prompt, the hints and the help. Keys and the mouse pass
// through it on their way to a view.
package chrome

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
)

// The smallest window that every view fits.
const minWidth, minHeight = 80, 24

// A Chrome knows the views only by their names and keys.
type Chrome struct {
	session *session.Session
	zones   *input.Zones
	command func(tea.Cmd)

	names          []string
	active         int
	global, keymap []input.Group // keymap is all groups, in order of precedence

	sliders  sliders
	contact  contactCache
	prompt   prompt
	help     help
	tooSmall bool
}

// New makes a chrome that has no tabs yet. command has bubbletea run something.
func New(s *session.Session, zones *input.Zones, command func(tea.Cmd)) *Chrome {
	ch := &Chrome{session: s, zones: zones, command: command, tooSmall: true}
	ch.sliders = newSliders(ch)
	return ch
}

// SetViews names the tabs. The views' keys take precedence over the chrome's own.
func (ch *Chrome) SetViews(names []string, keys []input.Group) {
	ch.names = names
	ch.global = ch.globalKeys()
	ch.keymap = slices.Concat(keys, ch.global)
}

// Active is the index of the chosen tab.
func (ch *Chrome) Active() int { return ch.active }

// Select chooses a tab.
func (ch *Chrome) Select(tab int) { ch.active = tab }

// Offer limits the sliders to those with the given scenario keys, and the hints to
// the main ones. Nil offers everything.
func (ch *Chrome) Offer(sliders []string) { ch.sliders.offered = sliders }

// Keys lists the groups in the order of the help. One that several views share
// is listed once.
func (ch *Chrome) Keys() []input.Group {
	groups := slices.Clone(ch.global)
	for _, group := range ch.keymap {
		if !slices.ContainsFunc(groups, func(listed input.Group) bool { return listed.Title == group.Title }) {
			groups = append(groups, group)
		}
	}
	return groups
}

// Press gives a key to the prompt or the help if one is open, and otherwise to
// its binding.
func (ch *Chrome) Press(msg tea.KeyMsg) {
	typing := ch.prompt.submit != nil && !ch.tooSmall
	if msg.Paste && !typing {
		return
	}
	ch.session.Say("")
	ch.session.Hold(false)
	switch name := msg.String(); {
	case name == "ctrl+c", name == "ctrl+z":
	case typing:
		ch.typeKey(msg)
		return
	case name == "q":
	case ch.tooSmall:
		return
	case ch.help.open:
		ch.help.press(name)
		return
	}
	input.Press(ch.keymap, msg.String())
}

// Point handles a mouse event, and reports whether anything may have changed.
func (ch *Chrome) Point(msg tea.MouseMsg) bool {
	released := msg.Action != tea.MouseActionMotion && ch.session.Hold(false)
	return ch.zones.Point(msg, func() {
		ch.session.Say("")
		ch.prompt.submit = nil
	}) || released
}

// Draw fills the window, and calls view for the part in the middle.
func (ch *Chrome) Draw(c canvas.Canvas, view func(canvas.Canvas)) {
	ch.zones.Reset()
	ch.tooSmall = c.Width < minWidth || c.Height < minHeight
	if ch.tooSmall {
		c.Paragraph(0, canvas.Plain(fmt.Sprintf(
			"Too small: shufflescope needs %d×%d, and this window is %d×%d. Enlarge it, or press q to quit.",
			minWidth, minHeight, c.Width, c.Height)))
		return
	}
	sliderRows := ch.sliders.rows()
	header, rest := c.CutTop(1)
	body, footer := rest.CutTop(rest.Height - sliderRows - 1)
	controls, hints := footer.CutTop(sliderRows)
	ch.drawHeader(header)
	above, _ := body.CutTop(body.Height - ch.noticeRows(body) + 1)
	if ch.help.open {
		ch.drawHelp(above)
	} else {
		view(above)
	}
	ch.drawMessage(body)
	ch.drawSliders(controls)
	ch.drawHints(hints)
}
