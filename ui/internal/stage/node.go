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
	title, lines := st.describeNode(c.Sub(0, 0, c.Width-2*border, c.Height))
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
			line.Text += " …"
		}
		c.Write(0, y, line)
	}
}

// describeNode has lines as wide as a canvas. It may leave out what is far past the bottom.
func (st *Stage) describeNode(c canvas.Canvas) (title string, lines []canvas.Span) {
	shot := st.session.Shot()
	if shot == nil || shot.Node == nil {
		return "No node here", nil
	}
	add := func(colour theme.Colour, paragraph string) {
		for _, line := range c.Wrap(paragraph) {
			lines = append(lines, canvas.Text(colour, line))
		}
	}
	net, node := shot.Config.Network, shot.Node.Node
	neighbours := neighboursNow(shot, node)
	add(theme.Muted, describePlace(shot, node)+describeNeighbours(net, neighbours))
	if net.HasRates() && neighbours.count > 0 {
		lines = append(lines, rateTable(c, net, node, neighbours)...)
	}
	for _, engine := range slices.Backward(st.engines()) {
		series := st.engineSeries(engine)
		add(series.Colour, series.Name+": "+st.describeLife(engine))
	}
	add(theme.Plain, st.describeCache(c.Width*c.Height))
	return "Node " + NodeName(net, node), lines
}

func describePlace(shot *replay.Snapshot, node int) (place string) {
	if at := shot.Sheet.Place(node); !shot.Sheet.Free {
		place = fmt.Sprintf("column %d, row %d; ", at.X, at.Y)
	}
	if shot.Marks[0][node]&nodemap.Down != 0 {
		place += "down; "
	}
	return place
}

// describeCache names at most so many items.
func (st *Stage) describeCache(most int) string {
	items, name := st.session.Shot().Node.Cache, "cache"
	if _, rival := st.rival(); rival {
		name = "shuffle's cache"
	}
	names := make([]string, min(len(items), most))
	for i := range names {
		names[i] = ItemName(items[i])
	}
	return fmt.Sprintf("%s of %d: %s", name, len(items), strings.Join(names, " "))
}

// NodeName adds the id, which flags take, to a name that differs from it.
func NodeName(net *topology.Network, node int) string {
	if name := net.Name(node); name != net.Label(node) {
		return name + " (" + net.Label(node) + ")"
	}
	return net.Label(node)
}

// describeLife is the node's dealings with d in an engine.
func (st *Stage) describeLife(engine int) string {
	shot := st.session.Shot()
	story := lifeStory(shot.Node.Lives[engine], shot.Request.Round)
	if st.tires(engine) {
		story = strings.NewReplacer("held", "spread", "holds", "spreads").Replace(story)
	}
	if sent := shot.Node.Sent[engine]; sent != replay.Unknown {
		story += fmt.Sprint("; items sent: ", sent)
	}
	return story
}

func lifeStory(life replay.Life, round int) string {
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
