package stage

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

func (st *Stage) picture(engine int) *nodemap.Picture {
	shot := st.session.Shot()
	return &nodemap.Picture{Sheet: shot.Sheet, Marks: shot.Marks[engine], Shading: st.maps.shading, Equilibrium: shot.Config.Params.Equilibrium()}
}

func (st *Stage) share(count int) string {
	return widget.Percent(float64(count) / float64(st.session.Shot().Config.Network.Nodes()))
}

func (st *Stage) drawMap(c canvas.Canvas, engine int) {
	title := canvas.Bold(engineSeries[engine].Colour, [...]string{"Protocol", "Model"}[engine])
	shot := st.session.Shot()
	if shot == nil {
		c.Frame(title)
		return
	}
	counts := shot.Counts[engine]
	reading := canvas.Plain(fmt.Sprintf(" x %s y %s", st.share(counts.Copies), st.share(counts.Covered)))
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

	st.maps.panel = image.Pt(panel.Width, panel.Height)
	view := st.maps.projection()
	st.maps.heatmaps[engine].Draw(panel, st.picture(engine), view)
	if st.maps.zoom > 0 {
		shown := view.Squares
		c.Caption(c.Height-1, canvas.Muted(fmt.Sprintf("col %d-%d row %d-%d", shown.Min.X, shown.Max.X-1, shown.Min.Y, shown.Max.Y-1)))
	}
	if cell, shown := view.CellOf(st.cursor.at); shown && st.cursor.mode != hidden {
		pointer := canvas.Style{Fg: theme.Accent, Bold: true}
		panel.Set(cell.X, cell.Y, '+', canvas.Style{Fg: theme.OnAccent, Bg: theme.Accent, Bold: true})
		c.Set(0, cell.Y+1, '▶', pointer)
		c.Set(cell.X+1, c.Height-1, '▲', pointer)
	}
	if st.options.Zones != nil {
		st.options.Zones.On(panel, st.pointAtMap)
	}
}

func (st *Stage) zoomBy(steps int) {
	m := &st.maps
	if m.sheet == nil || steps > 0 && !m.projection().CanZoomIn() {
		return
	}
	if m.zoom = max(0, m.zoom+steps); st.cursor.mode != hidden {
		m.centre = st.cursor.at
	}
}

// pan moves the cursor or, without one, a quarter of what is shown.
func (st *Stage) pan(direction image.Point) {
	if m := &st.maps; st.cursor.mode != hidden {
		st.moveCursor(direction)
	} else if m.sheet != nil && m.zoom > 0 {
		shown := m.projection().Squares
		m.centre = middle(shown).Add(image.Pt(direction.X*(shown.Dx()+3)/4, direction.Y*(shown.Dy()+3)/4))
	}
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Size().Div(2)) }

func (st *Stage) pointAtMap(g input.Gesture, cell image.Point) {
	if st.cursor.mode == painting && (g == input.Click || g == input.Drag) {
		st.brush(g, cell)
		return
	}
	under := st.maps.projection().Under(cell)
	if under.Empty() {
		return
	}
	square := under.Min.Add(under.Size().Sub(image.Pt(1, 1)).Div(2))
	if _, taken := st.maps.sheet.NodeAt(square); !taken {
		if nodes := st.maps.sheet.NodesIn(under); nodes != nil {
			square = st.maps.sheet.Place(nodes[0])
		}
	}
	switch {
	case g == input.WheelUp:
		st.zoomBy(1)
		st.maps.centre = square
	case g == input.WheelDown:
		st.zoomBy(-1)
	case g == input.RightClick || st.cursor.mode == inspecting:
		st.cursor = cursor{mode: inspecting, at: square}
	case g == input.Click:
		st.restartAt(square)
	}
}
