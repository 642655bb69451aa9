package stage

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

func (st *Stage) cursorKeys() input.Group {
	return input.Group{Title: "Cursor", Applies: func() bool { return st.cursor.mode != hidden }, Bindings: []input.Binding{
		input.Bind("arrows", "move it", func(which int) { st.moveCursor(directions[which]) }, "left", "down", "up", "right").Hinted("move"),
		input.Bind("HJKL", "move ten; walls: draw", func(which int) { st.stride(directions[which%4]) },
			"H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right"),
		input.Key("enter", "put d here; walls: toggle", st.useCursor).Hinted("use"),
		input.Bind("| _", "toggle a column, a row", func(which int) { st.toggleLine(which == 0) }, "|", "_").Hinted("wall"),
		input.Key("esc", "hide the cursor", func() { st.cursor.mode = hidden }).Hinted("done"),
	}}
}

func (st *Stage) toggleCursor(mode cursorMode) {
	if st.cursor.mode == mode || st.maps.sheet == nil {
		mode = hidden
	} else if shown := st.maps.projection().Squares; !st.cursor.at.In(shown) {
		st.cursor.at = middle(shown)
	}
	st.cursor.mode = mode
}

// moveCursor also pans, to keep the cursor in view.
func (st *Stage) moveCursor(by image.Point) {
	to, size := st.cursor.at.Add(by), st.maps.sheet.Size
	st.cursor.at = image.Pt(min(max(to.X, 0), size.X-1), min(max(to.Y, 0), size.Y-1))
	if !st.cursor.at.In(st.maps.projection().Squares) {
		st.maps.centre = st.cursor.at
	}
}

func square(at image.Point) image.Rectangle { return image.Rectangle{at, at.Add(image.Pt(1, 1))} }

func (st *Stage) stride(direction image.Point) {
	if st.cursor.mode != painting {
		st.moveCursor(direction.Mul(10))
		return
	}
	from := st.cursor.at
	st.moveCursor(direction)
	st.paint(st.maps.sheet.NodesIn(square(from).Union(square(st.cursor.at))), true)
}

func (st *Stage) useCursor() {
	if st.cursor.mode == painting {
		st.toggle(square(st.cursor.at))
	} else {
		st.restartAt(st.cursor.at)
	}
}

func (st *Stage) restartAt(at image.Point) {
	if node, ok := st.maps.sheet.NodeAt(at); ok && st.session.Network() != nil {
		st.session.Change(func(s *scenario.Scenario) { s.Origin, s.Round = scenario.OriginAt(st.session.Network(), node), 0 })
	}
}
