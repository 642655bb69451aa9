package ui

import tea "github.com/charmbracelet/bubbletea"

// point handles a mouse event, and reports whether anything may have changed.
func (e *explorer) point(msg tea.MouseMsg) bool {
	if msg.Action != tea.MouseActionMotion {
		e.session.Hold(false)
	}
	return e.zones.Point(msg, func() {
		e.session.Say("")
		e.prompt.submit = nil
	})
}
