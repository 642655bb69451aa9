package ui

import (
	"fmt"
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// mapState is the state that the two maps share.
type mapState struct {
	sheet    *nodemap.Sheet // nil until the first snapshot
	shading  nodemap.Shading
	zoom     int
	centre   image.Point // of a zoomed map, in squares
	panel    image.Point // the size that a map was last drawn at
	heatmaps [2]nodemap.Heatmap
}

// engineSeries is how each engine looks, wherever it appears.
var engineSeries = [2]widget.Series{
	{Name: "protocol", Colour: theme.Protocol, Stroke: widget.Heavy},
	{Name: "model", Colour: theme.Model, Stroke: widget.Light},
}

func (m *mapState) projection() nodemap.Projection {
	return nodemap.Project(m.sheet.Size, m.panel, m.zoom, m.centre)
}

func (v *exploreView) picture(engine int) *nodemap.Picture {
	shot := v.session.Shot()
	return &nodemap.Picture{Sheet: shot.Sheet, Marks: shot.Marks[engine], Shading: v.maps.shading, Equilibrium: shot.Config.Params.Equilibrium()}
}

func (v *exploreView) share(count int) string {
	return widget.Percent(float64(count) / float64(v.session.Shot().Config.Network.Nodes()))
}

func (v *exploreView) drawMap(c canvas.Canvas, engine int) {
	title := canvas.Bold(engineSeries[engine].Colour, [...]string{"Protocol", "Model"}[engine])
	shot := v.session.Shot()
	if shot == nil {
		c.Frame(title)
		return
	}
	counts := shot.Counts[engine]
	reading := canvas.Plain(fmt.Sprintf(" x %s y %s", v.share(counts.Copies), v.share(counts.Covered)))
	if counts.Copies == 0 {
		reading = canvas.Bold(theme.Warning, " d died out")
	}
	var panel canvas.Canvas
	if c.Measure(title, reading) <= c.Width-2 {
		panel = c.Frame(title, reading)
	} else {
		panel = c.Frame(title)
		c.Caption(c.Height-1, canvas.Plain(reading.Text[1:]))
	}

	v.maps.panel = image.Pt(panel.Width, panel.Height)
	view := v.maps.projection()
	v.maps.heatmaps[engine].Draw(panel, v.picture(engine), view)
	if v.maps.zoom > 0 {
		shown := view.Squares
		c.Caption(c.Height-1, canvas.Muted(fmt.Sprintf("col %d-%d row %d-%d", shown.Min.X, shown.Max.X-1, shown.Min.Y, shown.Max.Y-1)))
	}
	if cell, shown := view.CellOf(v.cursor.at); shown && v.cursor.mode != hidden {
		pointer := canvas.Style{Fg: theme.Accent, Bold: true}
		panel.Set(cell.X, cell.Y, '+', canvas.Style{Fg: theme.OnAccent, Bg: theme.Accent, Bold: true})
		c.Set(0, cell.Y+1, '▶', pointer)
		c.Set(cell.X+1, c.Height-1, '▲', pointer)
	}
	if v.shows(v) {
		v.zones.On(panel, v.pointAtMap)
	}
}

func (v *exploreView) zoomBy(steps int) {
	m := &v.maps
	if m.sheet == nil || steps > 0 && !m.projection().CanZoomIn() {
		return
	}
	if m.zoom = max(0, m.zoom+steps); v.cursor.mode != hidden {
		m.centre = v.cursor.at
	}
}

// pan moves the cursor or, without one, a quarter of what is shown.
func (v *exploreView) pan(direction image.Point) {
	if m := &v.maps; v.cursor.mode != hidden {
		v.moveCursor(direction)
	} else if m.sheet != nil && m.zoom > 0 {
		shown := m.projection().Squares
		m.centre = middle(shown).Add(image.Pt(direction.X*(shown.Dx()+3)/4, direction.Y*(shown.Dy()+3)/4))
	}
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Size().Div(2)) }

func (v *exploreView) pointAtMap(g input.Gesture, cell image.Point) {
	if v.cursor.mode == painting && (g == input.Click || g == input.Drag) {
		v.brush(g, cell)
		return
	}
	under := v.maps.projection().Under(cell)
	if under.Empty() {
		return
	}
	square := under.Min.Add(under.Size().Sub(image.Pt(1, 1)).Div(2))
	if _, taken := v.maps.sheet.NodeAt(square); !taken {
		if nodes := v.maps.sheet.NodesIn(under); nodes != nil {
			square = v.maps.sheet.Place(nodes[0])
		}
	}
	switch {
	case g == input.WheelUp:
		v.zoomBy(1)
		v.maps.centre = square
	case g == input.WheelDown:
		v.zoomBy(-1)
	case g == input.RightClick || v.cursor.mode == inspecting:
		v.cursor = cursor{mode: inspecting, at: square}
	case g == input.Click:
		v.restartAt(square)
	}
}
