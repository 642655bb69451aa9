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

// drawNode covers as many rows as it needs with what the cursor is on, and returns
// the others, of which it leaves at least so many.
func (st *Stage) drawNode(c canvas.Canvas, leave int) (rest canvas.Canvas) {
	title, paragraphs := st.describeNode(c.Width * c.Height)
	var lines []canvas.Span
	for _, paragraph := range paragraphs {
		for _, line := range c.Sub(0, 0, c.Width-2*border, 0).Wrap(paragraph.Text) {
			lines = append(lines, canvas.Span{Text: line, Style: paragraph.Style})
		}
	}
	c, rest = c.CutTop(min(len(lines)+border, c.Height-leave))
	c.Clear()
	if st.options.Zones != nil {
		st.options.Zones.OnClick(c, func() {}) // covers a plot's
	}
	inside := c.Frame(canvas.Bold(theme.Plain, title)).Padded()
	for y, line := range lines {
		if y == inside.Height-1 && y < len(lines)-1 {
			line.Text += " " + lines[y+1].Text + strings.Repeat(".", inside.Width) // overflows, and so ends in an ellipsis
		}
		inside.Write(0, y, line)
	}
	return rest
}

// describeNode names at most so many items.
func (st *Stage) describeNode(mostItems int) (title string, paragraphs []canvas.Span) {
	shot := st.session.Shot()
	if shot == nil || shot.Node == nil {
		return "No node here", nil
	}
	net, node := shot.Config.Network, shot.Node.Node
	at := shot.Sheet.Place(node)
	place := fmt.Sprintf("column %d, row %d; ", at.X, at.Y)
	if shot.Sheet.Free {
		place = ""
	}
	if shot.Marks[0][node]&nodemap.Down != 0 {
		place += "down; "
	}
	paragraphs = append(paragraphs, canvas.Muted(place+describeNeighbours(net, node)))
	for i, life := range shot.Node.Lives {
		story := describeLife(life, shot.Request.Round)
		if st.tires(i) {
			story = strings.NewReplacer("held", "spread", "holds", "spreads").Replace(story)
		}
		paragraphs = append(paragraphs, canvas.Text(st.engineSeries(i).Colour, st.engineSeries(i).Name+": "+story))
	}
	names := make([]string, min(len(shot.Node.Cache), mostItems))
	for i := range names {
		names[i] = ItemName(shot.Node.Cache[i])
	}
	cache := "cache"
	if _, rival := st.rival(); rival {
		cache = "shuffle's cache"
	}
	return "Node " + net.Label(node), append(paragraphs, canvas.Plain(fmt.Sprintf("%s of %d: %s", cache, len(shot.Node.Cache), strings.Join(names, " "))))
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
	if int(life.Last) == round && life.Since == replay.Unknown {
		now = "holds it now"
	} else if int(life.Last) == round {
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
