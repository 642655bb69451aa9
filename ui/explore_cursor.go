package ui

import (
	"fmt"
	"image"
	"strings"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/canvas"
	"shufflescope/ui/internal/nodemap"
	"shufflescope/ui/internal/replay"
	"shufflescope/ui/internal/theme"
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

func (v *exploreView) cursorKeys() keyGroup {
	return keyGroup{title: "Cursor", applies: func() bool { return v.shows(v) && v.cursor.mode != hidden }, bindings: []binding{
		bind("arrows", "move it", func(which int) { v.moveCursor(directions[which]) }, "left", "down", "up", "right").hinted("move"),
		bind("HJKL", "move ten; walls: draw", func(which int) { v.stride(directions[which%4]) },
			"H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right"),
		bindKey("enter", "put d here; walls: toggle", v.useCursor).hinted("use"),
		bind("| _", "toggle a column, a row", func(which int) { v.toggleLine(which == 0) }, "|", "_").hinted("wall"),
		bindKey("esc", "hide the cursor", func() { v.cursor.mode = hidden }).hinted("done"),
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
	if node, ok := v.maps.sheet.NodeAt(at); ok && v.session.network() != nil {
		v.change(func(s *scenario.Scenario) { s.Origin, s.Round = scenario.OriginAt(v.session.network(), node), 0 })
	}
}

// drawNode shows what the cursor is on.
func (v *exploreView) drawNode(c canvas.Canvas) {
	shot := v.session.shot
	if shot.Node == nil {
		c.Frame(canvas.Muted("No node here"))
		return
	}
	net, node := shot.Config.Network, shot.Node.Node
	inside := c.Frame(canvas.Bold(theme.Plain, "Node "+net.Label(node))).Padded()
	at := shot.Sheet.Place(node)
	place := fmt.Sprintf("column %d, row %d", at.X, at.Y)
	if shot.Marks[0][node]&nodemap.Down != 0 {
		place += "; down"
	}
	y := inside.Paragraph(0, canvas.Muted(place+"; "+describeNeighbours(net, node)))
	for i, life := range shot.Node.Lives {
		y = inside.Paragraph(y, canvas.Text(engineSeries[i].Colour, engineSeries[i].Name+": "+describeLife(life, shot.Request.Round)))
	}
	names := make([]string, min(len(shot.Node.Cache), inside.Width*inside.Height))
	for i := range names {
		names[i] = itemName(shot.Node.Cache[i])
	}
	lines := inside.Wrap(fmt.Sprintf("cache of %d: %s", len(shot.Node.Cache), strings.Join(names, " ")))
	for i, line := range lines {
		if y+i == inside.Height-1 && i < len(lines)-1 {
			line += " " + lines[i+1] // overflows, and so ends in an ellipsis
		}
		inside.Write(0, y+i, canvas.Plain(line))
	}
}

func describeNeighbours(net *topology.Network, node int) string {
	const mostNamed = 8
	degree := net.Degree(node)
	switch {
	case degree == 0:
		return "no neighbours"
	case degree == net.Nodes()-1 && degree > mostNamed:
		return fmt.Sprintf("neighbours: all %d others", degree)
	}
	var labels []string
	for k := range min(degree, mostNamed) {
		labels = append(labels, net.Label(net.Neighbour(node, k)))
	}
	if degree > mostNamed {
		labels = append(labels, fmt.Sprintf("and %d more", degree-mostNamed))
	}
	return "neighbours: " + strings.Join(labels, ", ")
}

func describeLife(life replay.Life, round int) string {
	if life.Held == 0 {
		return "has not seen d"
	}
	now := fmt.Sprintf("last in round %d", life.Last)
	if int(life.Last) == round {
		now = fmt.Sprintf("holds it since round %d", life.Since)
	}
	return fmt.Sprintf("first saw d in round %d; held it for %s; %s", life.First, plural(int(life.Held), "round"), now)
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
