package exchange

import (
	"fmt"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// Note is empty in order to leave its row to the maps and plots.
func (v *exchangeView) Note() string { return "" }

func (v *exchangeView) Draw(c canvas.Canvas) {
	shot := v.session.Shot()
	if shot == nil || shot.Exchange == nil {
		if v.answered() {
			c.Padded().Paragraph(1, canvas.Plain("No exchange takes place in the next round: every node is down or alone."))
		}
		return
	}
	const headRows, lowestStage, lowestPanel, narrowestSide = 2, 13, 8, 36
	e, p, net := shot.Exchange, shot.Config.Params, shot.Config.Network
	head, rest := c.CutTop(headRows)
	v.drawHead(head.Padded())

	// The panels take what their items need, and the maps and plots the rest if that is enough.
	storyRows, channel := min(2+200/c.Width, rest.Height-lowestPanel), min(max(c.Width/5-2, 14), 36)
	room, sideWidth := rest.Height-storyRows, (c.Width-channel)/2
	withStage := room >= lowestPanel+lowestStage
	if withStage {
		room = min(room-lowestStage, max(room*2/5, lowestPanel))
	}
	plan := planShelves(p, sideWidth, room, !withStage)
	if plan.chip > 0 { // a few items leave their room to the lanes
		sideWidth = min(sideWidth, max(p.Cache*plan.chip+4, narrowestSide))
	}
	panels, rest := rest.CutTop(plan.height())
	left, middle := panels.CutLeft(sideWidth)
	middle, right := middle.CutLeft(middle.Width - sideWidth)
	phase := v.phase
	if phase == sending && v.progress() < 1 {
		phase = selecting // nothing has arrived yet
	}
	plan.drawSide(left, "A, node "+net.Label(e.A.Node), sideOf(e, true), phase)
	plan.drawSide(right, "B, node "+net.Label(e.B.Node), sideOf(e, false), phase)
	v.drawChannel(middle, plan, e)

	story, rest := rest.CutTop(storyRows)
	y := story.Padded().Paragraph(0, canvas.Plain(phaseStory(e, v.phase)))
	about := whereIsD(e)
	if v.phase == finished && holders(e.A.Before, e.B.Before) != model.Neither {
		about = fateOfD(e, p, !v.guest)
	}
	story.Padded().Paragraph(y, canvas.Bold(theme.Holder, about))
	if withStage {
		v.stage.PointAt(e.A.Node)
		v.stage.Draw(rest)
	}
}

func (v *exchangeView) drawHead(c canvas.Canvas) {
	shot := v.session.Shot()
	e, net, items := shot.Exchange, shot.Config.Network, shot.Config.Params.Items
	survivors := canvas.Muted(fmt.Sprintf("%d of %d items survive", shot.Survivors[0], items))
	if shot.Survivors[0] < items {
		survivors.Fg = theme.Warning
	}
	c.WriteRight(c.Width, 0, survivors)
	title := []canvas.Span{
		canvas.Bold(theme.Plain, fmt.Sprintf("Exchange %d of %d in round %d", e.Index+1, shot.Exchanges, e.Round)),
		canvas.Muted(fmt.Sprintf(": node %s contacts node %s", net.Label(e.A.Node), net.Label(e.B.Node))),
	}
	if c.Measure(append(title, survivors)...) >= c.Width {
		title = title[:1]
	}
	c.Write(0, 0, title...)
	v.drawPhases(c.Sub(0, 1, c.Width, 1))
	if note := canvas.Muted("These are the run's own exchanges; looking changes nothing."); c.Width >= 2*c.Measure(note)+6 {
		c.WriteRight(c.Width, 1, note)
	}
}

func (v *exchangeView) drawPhases(c canvas.Canvas) {
	x := 0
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
}
