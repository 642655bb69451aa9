package input

import (
	"image"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/draw/canvas"
)

// A Gesture is what the mouse did.
type Gesture uint8

// The gestures.
const (
	Click Gesture = iota
	Drag
	RightClick
	WheelUp
	WheelDown
)

var gestures = map[tea.MouseButton]Gesture{
	tea.MouseButtonLeft: Click, tea.MouseButtonRight: RightClick,
	tea.MouseButtonWheelUp: WheelUp, tea.MouseButtonWheelDown: WheelDown,
}

// Zones are the areas that answer the mouse. They are declared while drawing, so
// they always match what is on screen, and a later one covers an earlier one.
type Zones struct {
	all  []zone
	held *zone // gets the drag, wherever it goes
}

type zone struct {
	area   image.Rectangle
	answer func(g Gesture, at image.Point)
}

// On declares a zone. The answer hears a place relative to the canvas.
func (z *Zones) On(c canvas.Canvas, answer func(g Gesture, at image.Point)) {
	z.all = append(z.all, zone{c.Bounds(), answer})
}

// OnClick declares a zone that answers only a click.
func (z *Zones) OnClick(c canvas.Canvas, do func()) {
	z.On(c, func(g Gesture, _ image.Point) {
		if g == Click {
			do()
		}
	})
}

// Reset forgets the last frame's zones. A drag goes on.
func (z *Zones) Reset() { z.all = nil }

// Release ends a drag.
func (z *Zones) Release() { z.held = nil }

// Point hands a mouse event to its zone, and reports whether there was one.
// clicked is called just before a zone gets a click.
func (z *Zones) Point(msg tea.MouseMsg, clicked func()) bool {
	at := image.Pt(msg.X, msg.Y)
	if msg.Action == tea.MouseActionMotion {
		if z.held != nil {
			z.held.answer(Drag, at.Sub(z.held.area.Min))
		}
		return z.held != nil
	}
	z.Release()
	g, known := gestures[msg.Button]
	if msg.Action == tea.MouseActionRelease || !known {
		return false
	}
	for _, under := range slices.Backward(z.all) {
		if !at.In(under.area) {
			continue
		}
		if g == Click {
			z.held = &under
			clicked()
		}
		under.answer(g, at.Sub(under.area.Min))
		return true
	}
	return false
}
