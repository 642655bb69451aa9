package ui

import (
	"image"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/input"
)

type cursorMode uint8

const (
	hidden cursorMode = iota
	inspecting
	painting
	pointing // at a node that another view is about
)

// A cursor points at a square of the maps.
type cursor struct {
	mode cursorMode
	at   image.Point

	// While the mouse paints: the cell it was last on, and which way it turns nodes.
	lastCell   image.Point
	paintsDown bool
}

func (v *exploreView) cursorKeys() input.Group {
	return input.Group{Title: "Cursor", Applies: func() bool { return v.shows(v) && v.cursor.mode != hidden }, Bindings: []input.Binding{
		input.Bind("arrows", "move it", func(which int) { v.moveCursor(directions[which]) }, "left", "down", "up", "right").Hinted("move"),
		input.Bind("HJKL", "move ten; walls: draw", func(which int) { v.stride(directions[which%4]) },
			"H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right"),
		input.Key("enter", "put d here; walls: toggle", v.useCursor).Hinted("use"),
		input.Bind("| _", "toggle a column, a row", func(which int) { v.toggleLine(which == 0) }, "|", "_").Hinted("wall"),
		input.Key("esc", "hide the cursor", func() { v.cursor.mode = hidden }).Hinted("done"),
	}}
}

func (v *exploreView) toggleCursor(mode cursorMode) {
	if v.cursor.mode == mode || v.maps.sheet == nil {
		mode = hidden
	} else if shown := v.maps.projection().Squares; !v.cursor.at.In(shown) {
		v.cursor.at = middle(shown)
	}
	v.cursor.mode = mode
}

// moveCursor also pans, to keep the cursor in view.
func (v *exploreView) moveCursor(by image.Point) {
	to, size := v.cursor.at.Add(by), v.maps.sheet.Size
	v.cursor.at = image.Pt(min(max(to.X, 0), size.X-1), min(max(to.Y, 0), size.Y-1))
	if !v.cursor.at.In(v.maps.projection().Squares) {
		v.maps.centre = v.cursor.at
	}
}

func square(at image.Point) image.Rectangle { return image.Rectangle{at, at.Add(image.Pt(1, 1))} }

func (v *exploreView) stride(direction image.Point) {
	if v.cursor.mode != painting {
		v.moveCursor(direction.Mul(10))
		return
	}
	from := v.cursor.at
	v.moveCursor(direction)
	v.paint(v.maps.sheet.NodesIn(square(from).Union(square(v.cursor.at))), true)
}

func (v *exploreView) useCursor() {
	if v.cursor.mode == painting {
		v.toggle(square(v.cursor.at))
	} else {
		v.restartAt(v.cursor.at)
	}
}

func (v *exploreView) restartAt(at image.Point) {
	if node, ok := v.maps.sheet.NodeAt(at); ok && v.session.Network() != nil {
		v.session.Change(func(s *scenario.Scenario) { s.Origin, s.Round = scenario.OriginAt(v.session.Network(), node), 0 })
	}
}
