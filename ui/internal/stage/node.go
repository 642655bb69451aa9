package stage

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// drawInspector puts what the cursor is on in the place of some plots, and returns
// where each plot goes now. None is ever partly covered: one of them has the rows
// that are left over if those are enough, and the others have no height.
func (st *Stage) drawInspector(l layout) (plots []canvas.Canvas) {
	c := l.inspector
	title, paragraphs := st.describeNode(c.Width * c.Height)
	var lines []canvas.Span
	for _, paragraph := range paragraphs {
		for _, line := range c.Sub(0, 0, c.Width-2*border, 0).Wrap(paragraph.Text) {
			lines = append(lines, canvas.Span{Text: line, Style: paragraph.Style})
		}
	}
	height := len(lines) + border
	if c.Height-height < lowestPlot || len(l.plots) == 0 {
		height = c.Height
	}
	c, rest := c.CutTop(height)
	writeLines(c.Frame(canvas.Bold(theme.Plain, title)).Padded(), lines)

	plots = slices.Clone(l.plots)
	kept := -1
	for i, plot := range plots {
		if plot.Bounds().Overlaps(l.inspector.Bounds()) {
			plots[i].Height = 0
			kept = min(i, 1) // the second is y(t), as a rule
		}
	}
	if kept >= 0 {
		plots[kept] = rest
	}
	return plots
}

// writeLines ends in an ellipsis if there are too many.
func writeLines(c canvas.Canvas, lines []canvas.Span) {
	for y, line := range lines {
		if y == c.Height-1 && y < len(lines)-1 {
			line.Text += " " + lines[y+1].Text + strings.Repeat(".", c.Width) // overflows
		}
		c.Write(0, y, line)
	}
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
	cache = fmt.Sprintf("%s of %d: %s", cache, len(shot.Node.Cache), strings.Join(names, " "))
	return "Node " + NodeName(net, node), append(paragraphs, canvas.Plain(cache))
}

// NodeName adds the id, which flags take, to a name that differs from it.
func NodeName(net *topology.Network, node int) string {
	if name := net.Name(node); name != net.Label(node) {
		return name + " (" + net.Label(node) + ")"
	}
	return net.Label(node)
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
		labels = append(labels, net.Name(net.Neighbour(node, k)))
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
	held := widget.Plural(int(life.Held), "round")
	return fmt.Sprintf("first saw d in round %d; held it for %s; %s", life.First, held, now)
}

// ItemName is d, or any other item's number.
func ItemName(item int) string {
	if item == engine.D {
		return "d"
	}
	return fmt.Sprint(item)
}
