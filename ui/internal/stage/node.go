package stage

import (
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// drawNode shows what the cursor is on.
func (st *Stage) drawNode(c canvas.Canvas) {
	shot := st.session.Shot()
	if shot == nil || shot.Node == nil {
		c.Frame(canvas.Muted("No node here"))
		return
	}
	net, node := shot.Config.Network, shot.Node.Node
	inside := c.Frame(canvas.Bold(theme.Plain, "Node "+net.Label(node))).Padded()
	at := shot.Sheet.Place(node)
	place := fmt.Sprintf("column %d, row %d; ", at.X, at.Y)
	if shot.Sheet.Free {
		place = ""
	}
	if shot.Marks[0][node]&nodemap.Down != 0 {
		place += "down; "
	}
	y := inside.Paragraph(0, canvas.Muted(place+describeNeighbours(net, node)))
	for i, life := range shot.Node.Lives {
		story := describeLife(life, shot.Request.Round)
		if st.tires(i) {
			story = strings.NewReplacer("held", "spread", "holds", "spreads").Replace(story)
		}
		y = inside.Paragraph(y, canvas.Text(st.engineSeries(i).Colour, st.engineSeries(i).Name+": "+story))
	}
	names := make([]string, min(len(shot.Node.Cache), inside.Width*inside.Height))
	for i := range names {
		names[i] = ItemName(shot.Node.Cache[i])
	}
	cache := "cache"
	if _, rival := st.rival(); rival {
		cache = "shuffle's cache"
	}
	lines := inside.Wrap(fmt.Sprintf("%s of %d: %s", cache, len(shot.Node.Cache), strings.Join(names, " ")))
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
	return fmt.Sprintf("first saw d in round %d; held it for %s; %s", life.First, widget.Plural(int(life.Held), "round"), now)
}

// ItemName is d, or any other item's number.
func ItemName(item int) string {
	if item == engine.D {
		return "d"
	}
	return fmt.Sprint(item)
}
