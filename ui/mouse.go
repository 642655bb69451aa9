package ui

import (
	"image"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/draw/canvas"
)

// A gesture is what the mouse did.
type gesture uint8

const (
	click gesture = iota
	drag
	rightClick
	wheelUp
	wheelDown
)

// A zone is an area that answers the mouse. Zones are declared while drawing,
// so they always match what is on screen.
type zone struct {
	area   image.Rectangle
	answer func(g gesture, at image.Point) // at is relative to the area
}

type mouse struct {
	zones []zone
	held  *zone // gets the drag, wherever it goes
}

func (e *explorer) onMouse(c canvas.Canvas, answer func(g gesture, at image.Point)) {
	e.mouse.zones = append(e.mouse.zones, zone{c.Bounds(), answer})
}

func (e *explorer) onClick(c canvas.Canvas, do func()) {
	e.onMouse(c, func(g gesture, _ image.Point) {
		if g == click {
			do()
		}
	})
}

var gestures = map[tea.MouseButton]gesture{
	tea.MouseButtonLeft: click, tea.MouseButtonRight: rightClick, tea.MouseButtonWheelUp: wheelUp, tea.MouseButtonWheelDown: wheelDown,
}

// point handles a mouse event, and reports whether anything may have changed.
func (e *explorer) point(msg tea.MouseMsg) bool {
	m, at := &e.mouse, image.Pt(msg.X, msg.Y)
	if msg.Action == tea.MouseActionMotion {
		if m.held != nil {
			m.held.answer(drag, at.Sub(m.held.area.Min))
		}
		return m.held != nil
	}
	m.held, e.sliders.dragging = nil, false
	g, known := gestures[msg.Button]
	if msg.Action == tea.MouseActionRelease || !known {
		return false
	}
	for _, z := range slices.Backward(m.zones) {
		if !at.In(z.area) {
			continue
		}
		if g == click {
			m.held, e.message.Text, e.prompt.submit = &z, "", nil
		}
		z.answer(g, at.Sub(z.area.Min))
		return true
	}
	return false
}
