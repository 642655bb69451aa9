package stage

import (
	"fmt"
	"image"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/input"
)

type cursorMode uint8

const (
	hidden cursorMode = iota
	inspecting
	painting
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
	applies := func() bool { return st.cursor.mode == inspecting }
	return input.Group{Title: "Inspector", Applies: applies, Bindings: []input.Binding{
		st.arrowKeys(),
		strideKeys("move ten", func(direction image.Point) {
			for range 10 {
				st.moveCursor(direction)
			}
		}),
		input.Key("enter", "restart with d here", func() { st.restartAt(st.cursor.at) }).Hinted("restart with d here"),
		st.hideKey(),
	}}
}

func (st *Stage) arrowKeys() input.Binding {
	move := func(which int) { st.moveCursor(directions[which]) }
	return input.Bind("arrows", "move the cursor", move, "left", "down", "up", "right").Hinted("move")
}

func strideKeys(help string, do func(direction image.Point)) input.Binding {
	stride := func(which int) { do(directions[which%4]) }
	return input.Bind("HJKL", help, stride, "H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right")
}

func (st *Stage) hideKey() input.Binding {
	return input.Key("esc", "hide the cursor", func() { st.cursor.mode = hidden }).Hinted("done")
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
	st.cursor.at = st.maps.sheet.Step(st.cursor.at, by)
	if !st.cursor.at.In(st.maps.projection().Squares) {
		st.maps.centre = st.cursor.at
	}
}

func (st *Stage) underCursor() []int {
	if node, ok := st.maps.sheet.NodeAt(st.cursor.at); ok {
		return []int{node}
	}
	return nil
}

// restartAt says what it gave up, as a click may not have meant to.
func (st *Stage) restartAt(at image.Point) {
	node, ok := st.maps.sheet.NodeAt(at)
	net, round := st.session.Network(), st.session.Round()
	if !ok || net == nil {
		return
	}
	if round > 0 {
		const notice = "Back to round 0, with d at node %s. g goes to round %d again."
		st.session.Say(fmt.Sprintf(notice, NodeName(net, node), round))
	}
	st.session.Change(func(s *scenario.Scenario) { s.Origin, s.Round = scenario.OriginAt(net, node), 0 })
}
