package stage

import (
	"image"
	"maps"
	"slices"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/input"
)

// downAt finds the nodes that are down once a round has been played. It reads
// the scenario and not the picture, which lags behind a quick brush.
func (st *Stage) downAt(round int) map[int]bool {
	down, net := map[int]bool{}, st.session.Network()
	for _, outage := range st.session.Scenario().Outages {
		if outage.Round > round || net == nil {
			break
		}
		nodes, _ := outage.Resolve(net) // the session has checked the scenario
		for _, node := range nodes {
			if outage.Down {
				down[node] = true
			} else {
				delete(down, node)
			}
		}
	}
	return down
}

// paint turns nodes down or up from the current round on. That is a new future,
// so later outages are discarded.
func (st *Stage) paint(nodes []int, down bool) {
	net, round := st.session.Network(), st.session.Round()
	before, after := st.downAt(round-1), st.downAt(round)
	if net == nil || !slices.ContainsFunc(nodes, func(node int) bool { return after[node] != down }) {
		return
	}
	for _, node := range nodes {
		if down {
			after[node] = true
		} else {
			delete(after, node)
		}
	}
	old := st.session.Scenario().Outages
	outages := slices.DeleteFunc(slices.Clone(old), func(o scenario.Outage) bool { return o.Round >= round })
	record := func(down bool, these, except map[int]bool) {
		outage := scenario.Outage{Round: round, Down: down}
		for _, node := range slices.Sorted(maps.Keys(these)) {
			if !except[node] {
				outage.Nodes = append(outage.Nodes, net.Label(node))
			}
		}
		if outage.Nodes != nil {
			outages = append(outages, outage)
		}
	}
	record(true, after, before)
	record(false, before, after)
	if len(old) > 0 && old[len(old)-1].Round > round {
		st.session.Say("You edited the past, so the outages after this round are gone.")
	}
	st.session.Change(func(s *scenario.Scenario) { s.Outages = outages })
}

// anyUp decides which way a stroke turns nodes.
func (st *Stage) anyUp(nodes []int) bool {
	down := st.downAt(st.session.Round())
	return nodes == nil || slices.ContainsFunc(nodes, func(node int) bool { return !down[node] })
}

func (st *Stage) toggle(nodes []int) { st.paint(nodes, st.anyUp(nodes)) }

func (st *Stage) wallKeys() input.Group {
	applies := func() bool { return st.cursor.mode == painting }
	toggleLine := func(which int) { st.toggle(st.maps.sheet.Wall(st.cursor.at, which == 0)) }
	return input.Group{Title: "Walls", Applies: applies, Bindings: []input.Binding{
		st.arrowKeys(),
		strideKeys("draw", st.drawWall),
		input.Key("enter", "turn the node down or up", func() { st.toggle(st.underCursor()) }).Hinted("down or up"),
		input.Bind("| _", "or its column, its row", toggleLine, "|", "_").Hinted("wall"),
		st.hideKey(),
	}}
}

func (st *Stage) drawWall(direction image.Point) {
	from := st.underCursor()
	st.moveCursor(direction)
	st.paint(append(from, st.underCursor()...), true)
}

func (st *Stage) healAll() {
	st.paint(slices.Collect(maps.Keys(st.downAt(st.session.Round()))), false)
}

// brush paints every node under the mouse's path, so that a quick drag leaves no
// gap in a wall.
func (st *Stage) brush(view nodemap.Projection, g input.Gesture, cell image.Point) {
	sheet, c := st.maps.sheet, &st.cursor
	if g == input.Click {
		c.lastCell, c.paintsDown = cell, st.anyUp(sheet.NodesUnder(view, cell))
	}
	path := cell.Sub(c.lastCell)
	steps := max(1, path.X, -path.X, path.Y, -path.Y)
	var nodes []int
	for i := range steps + 1 {
		at := c.lastCell.Add(path.Mul(i).Div(steps))
		if square, ok := sheet.Pick(view, at); ok {
			nodes, c.at = append(nodes, sheet.NodesUnder(view, at)...), square
		}
	}
	c.lastCell = cell
	st.paint(nodes, c.paintsDown)
}
