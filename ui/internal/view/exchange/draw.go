package exchange

import (
	"fmt"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/stage"
)

// Note is empty in order to leave its row to the map.
func (v *exchangeView) Note() string { return "" }

// Sizes in cells, frames included.
const (
	lowestPanel, narrowestSide = 8, 36
	lowestMap, roomyMap        = 7, 16
)

func (v *exchangeView) Draw(c canvas.Canvas) {
	shot := v.session.Shot()
	if shot == nil || shot.Exchange == nil {
		if v.answered() && v.search == noSearch {
			v.drawQuietRound(c)
		}
		return
	}
	headRows := 2
	if c.Height <= headRows+lowestPanel+lowestMap { // as in a lesson, where the map needs the row more
		headRows = 1
	}
	head, rest := c.CutTop(headRows)
	v.drawHead(head.Padded())
	rest = v.drawSides(rest)

	switch {
	case rest.Height < lowestMap:
		v.drawStory(rest.Padded())
	case rest.Height < roomyMap:
		left, right := rest.CutLeft(rest.Width * 2 / 5)
		legend := v.drawMap(left)
		right = right.Padded()
		y := v.drawStory(right.Sub(0, 1, right.Width, right.Height)) + 1
		right.Flow(max(y, right.Height-right.Sub(0, 0, right.Width, 0).Flow(0, legend...)), legend...)
	default:
		story, rest := rest.CutTop(storyRows(c))
		v.drawStory(story.Padded())
		rest, under := rest.CutTop(rest.Height - 1)
		under.Padded().Flow(0, v.drawMap(rest)...)
	}
}

// storyRows is the most that the story takes across a whole canvas.
func storyRows(c canvas.Canvas) int { return 2 + 200/c.Width }

// drawSides draws the two nodes and the channel between them. They take the rows that
// their items need, short of the map's, and return the rest.
func (v *exchangeView) drawSides(c canvas.Canvas) (rest canvas.Canvas) {
	shot := v.session.Shot()
	e, p, net := shot.Exchange, shot.Config.Params, shot.Config.Network
	channel := min(max(c.Width/5-2, 14), 36)
	sideWidth := (c.Width - channel) / 2
	room := max(lowestPanel, c.Height-storyRows(c))
	withMap := c.Height >= lowestPanel+lowestMap
	if withMap {
		room = max(lowestPanel, c.Height*2/5)
	}
	plan := planShelves(p, sideWidth, room, !withMap)
	if plan.chip > 0 { // a few items leave their room to the lanes
		sideWidth = min(sideWidth, max(p.Cache*plan.chip+4, narrowestSide))
	}
	panels, rest := c.CutTop(plan.height())
	left, middle := panels.CutLeft(sideWidth)
	middle, right := middle.CutLeft(middle.Width - sideWidth)
	phase := v.phase
	if phase == sending && v.progress() < 1 {
		phase = selecting // nothing has arrived yet
	}
	plan.drawSide(left, "A, node "+stage.NodeName(net, e.A.Node), sideOf(e, true), phase)
	plan.drawSide(right, "B, node "+stage.NodeName(net, e.B.Node), sideOf(e, false), phase)
	v.drawChannel(middle, plan, e)
	return rest
}

// drawStory returns the row after it.
func (v *exchangeView) drawStory(c canvas.Canvas) int {
	shot := v.session.Shot()
	e := shot.Exchange
	about := whereIsD(e)
	if v.phase == finished && holders(e.A.Before, e.B.Before) != model.Neither {
		about = fateOfD(e, shot.Config.Params, !v.guest)
	}
	story := phaseStory(e, v.phase)
	if net := shot.Config.Network; net.HasRates() && v.phase <= sending {
		story += rateStory(net, e)
	}
	if shot.ExchangeMarks[0][e.B.Node]&nodemap.Down != 0 {
		story = "B is down, so A's request is lost and neither cache changes."
	}
	y := c.Paragraph(0, canvas.Plain(story))
	if v.seeksLoss() && holders(e.A.Before, e.B.Before) == model.Neither {
		return y // it was not picked for d's sake
	}
	return c.Paragraph(y, canvas.Bold(theme.Holder, about))
}

func (v *exchangeView) drawHead(c canvas.Canvas) {
	shot := v.session.Shot()
	e, items := shot.Exchange, shot.Config.Params.Items
	if c.Height == 1 {
		place := fmt.Sprintf("%d of %d", e.Index+1, shot.Exchanges)
		place = c.Fitting(c.Width-v.drawPhases(c)-1, fmt.Sprint(place, ", round ", e.Round), place, "")
		c.WriteRight(c.Width, 0, canvas.Muted(place))
		return
	}
	title := fmt.Sprintf("Exchange %d of %d in round %d", e.Index+1, shot.Exchanges, e.Round)
	c.Write(0, 0, canvas.Bold(theme.Plain, title))
	if alive := shot.Survivors[0]; alive < items {
		c.WriteRight(c.Width, 0, canvas.Text(theme.Warning, fmt.Sprintf("%d of %d items survive", alive, items)))
	}
	v.drawPhases(c.Sub(0, 1, c.Width, 1))
}

// drawPhases returns the column after them.
func (v *exchangeView) drawPhases(c canvas.Canvas) (x int) {
	for phase, name := range phaseNames {
		if phase > 0 {
			x = c.Write(x, 0, canvas.Text(theme.Border, " › "))
		}
		start, label := x, canvas.Muted(" "+name+" ")
		if phase == v.phase {
			label = canvas.Bold(theme.Accent, "["+name+"]")
		}
		x = c.Write(x, 0, label)
		v.zones.OnClick(c.Sub(start, 0, x-start, 1), func() { v.phase = phase })
	}
	return x
}
