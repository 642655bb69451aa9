package exchange

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
)

// drawMap shows the two nodes among the others, at this point of the round, and returns the legend.
func (v *exchangeView) drawMap(c canvas.Canvas) []nodemap.Key {
	shot := v.session.Shot()
	a, b := shot.Exchange.A.Node, shot.Exchange.B.Node
	when, marks := "Before", shot.ExchangeMarks[0]
	if v.phase == finished {
		when, marks = "After", shot.ExchangeMarks[1]
	}
	picture := &nodemap.Picture{
		Sheet: shot.Sheet, Marks: marks, Focus: nodemap.OnPair(a, b), Equilibrium: shot.Config.Params.Equilibrium(),
	}
	if shot.Sheet.Free {
		picture.Contacts = shot.Contacts(shot.Exchange.Round)
	}
	panel := c.Frame(canvas.Bold(theme.Plain, when), canvas.Muted(" this exchange"))
	view := closeUp(shot.Sheet, image.Pt(panel.Width, panel.Height), a, b)
	v.heatmap.Draw(panel, picture, view)
	return picture.Legend(c.Look, view, 0)
}

// drawQuietRound says why there is no exchange, over a map of the nodes as they wait.
func (v *exchangeView) drawQuietRound(c canvas.Canvas) {
	shot := v.session.Shot()
	_, rest := c.CutTop(c.Padded().Paragraph(0, canvas.Plain(whyNoExchange(shot))))
	rest, under := rest.CutTop(rest.Height - 1)
	picture := &nodemap.Picture{Sheet: shot.Sheet, Marks: shot.Marks[0], Equilibrium: shot.Config.Params.Equilibrium()}
	panel := rest.Frame(canvas.Bold(theme.Plain, "Meanwhile"))
	view := shot.Sheet.Project(image.Pt(panel.Width, panel.Height), 0, image.Point{})
	v.heatmap.Draw(panel, picture, view)
	under.Padded().Flow(0, picture.Legend(c.Look, view, 0)...)
}

// closeUp zooms in until each node has cells of its own, unless that loses one of the two.
func closeUp(sheet *nodemap.Sheet, panel image.Point, a, b int) nodemap.Projection {
	const ownCells = 2 // the scale
	centre := sheet.Place(a).Add(sheet.Place(b)).Div(2)
	view := sheet.Project(panel, 0, centre)
	for zoom := 1; !view.Links && view.Scale < ownCells; zoom++ {
		closer := sheet.Project(panel, zoom, centre)
		if !sheet.Place(a).In(closer.Squares) || !sheet.Place(b).In(closer.Squares) {
			break
		}
		view = closer
	}
	return view
}
