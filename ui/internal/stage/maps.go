package stage

import (
	"fmt"
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session/replay"
)

// mapState is the state that the two maps share.
type mapState struct {
	sheet   *nodemap.Sheet // nil until the first snapshot
	shading nodemap.Shading
	swapped bool
	zoom    int
	centre  image.Point // of a zoomed map, in squares
	panel   image.Point // the size that a map was last drawn at

	heatmaps [2]nodemap.Heatmap
	mixed    [2]chanceMarks
}

// chanceMarks keeps a run's marks mixed with a forecast's chances, since a heatmap
// knows a picture by its marks.
type chanceMarks struct {
	run     *nodemap.Mark
	chances *uint8
	marks   []nodemap.Mark
}

func (m *chanceMarks) mix(marks []nodemap.Mark, chances []uint8) []nodemap.Mark {
	var first *uint8
	if len(chances) != len(marks) {
		chances = nil
	} else {
		first = &chances[0]
	}
	if m.run != &marks[0] || m.chances != first {
		*m = chanceMarks{&marks[0], first, nodemap.WithChances(marks, chances)}
	}
	return m.marks
}

func (m *mapState) projection() nodemap.Projection { return m.sheet.Project(m.panel, m.zoom, m.centre) }

func (st *Stage) picture(engine int) *nodemap.Picture {
	shot := st.session.Shot()
	p := &nodemap.Picture{
		Sheet: shot.Sheet, Marks: shot.Marks[engine], Meetings: shot.Meetings[engine],
		Shading: st.maps.shading, Equilibrium: shot.Config.Params.Equilibrium(),
		Unreached: len(shot.Marks[engine]) - shot.Counts[engine].Covered,
	}
	if shot.Sheet.Free {
		p.Contacts = shot.Contacts(shot.Request.Round)
	}
	if node, ok := shot.Sheet.NodeAt(st.cursor.at); ok && st.cursor.mode == inspecting {
		p.Focus = nodemap.OnNode(node)
	}
	if _, rival := st.rival(); rival && engine == 1 && p.Shading == nodemap.ByChance {
		p.Shading = nodemap.ByState // the chances are the shuffle's
	}
	if p.Shading == nodemap.ByLoad && shot.Loads == nil {
		p.Shading = nodemap.ByState // until they arrive
	}
	if p.Shading == nodemap.ByLoad {
		p.Marks, p.TopLoad = shot.Loads.Marks[engine], shot.Loads.Top
	}
	if p.Shading == nodemap.ByChance {
		chances, _ := st.session.Chances()
		if st.session.Concealed() {
			chances = nil
		}
		p.Marks = st.maps.mixed[engine].mix(p.Marks, chances)
	}
	return p
}

func (st *Stage) nextShading() {
	st.maps.shading = st.maps.shading.Next()
	if st.maps.shading == nodemap.ByLoad && st.session.Nodes() > replay.MostWithLoads {
		st.maps.shading = st.maps.shading.Next()
		st.session.Say(fmt.Sprintf("There is no shading by items sent above %d nodes.", replay.MostWithLoads))
	}
}

// fewestUnreached is the count on the map that has the fewest, if any has some.
func (st *Stage) fewestUnreached() (fewest int) {
	shot := st.session.Shot()
	for _, engine := range st.engines() {
		unreached := len(shot.Marks[engine]) - shot.Counts[engine].Covered
		if unreached > 0 && (fewest == 0 || unreached < fewest) {
			fewest = unreached
		}
	}
	return fewest
}

func (st *Stage) shareOf(count int) float64 {
	return float64(count) / float64(st.session.Shot().Config.Network.Nodes())
}

func (st *Stage) share(count int) string { return widget.Percent(st.shareOf(count)) }

// longestFitting is the first of the texts that fits a border beside some spans.
func longestFitting(c canvas.Canvas, texts []string, beside ...canvas.Span) string {
	return c.Fitting(c.Width-border-c.Measure(beside...), append(texts, "")...)
}

// drawMap draws an engine's nodes.
func (st *Stage) drawMap(c canvas.Canvas, engine int) {
	name, meanings := st.engineTitle(engine)
	title := []canvas.Span{canvas.Bold(st.engineSeries(engine).Colour, name), canvas.Muted(": ")}
	if meaning := longestFitting(c, meanings, title...); meaning != "" {
		title = append(title, canvas.Muted(meaning))
	} else {
		title = title[:1]
	}
	panel, shot := c.Frame(title...), st.session.Shot()
	if shot == nil {
		return
	}
	st.maps.panel = image.Pt(panel.Width, panel.Height)
	view := st.maps.projection()
	st.maps.heatmaps[engine].Draw(panel, st.picture(engine), view)
	c.Caption(c.Height-1, st.mapReading(c, engine, view))
	if cell, shown := st.maps.sheet.CellOf(view, st.cursor.at); shown && st.cursor.mode != hidden {
		pointer := canvas.Style{Fg: theme.Accent, Bold: true}
		panel.Set(cell.X, cell.Y, '+', canvas.Style{Fg: theme.OnAccent, Bg: theme.Accent, Bold: true})
		c.Set(0, cell.Y+1, '▶', pointer)
		c.Set(c.Width-1, cell.Y+1, '◀', pointer)
	}
	if zones := st.options.Zones; zones != nil {
		zones.On(panel, func(g input.Gesture, cell image.Point) { st.pointAtMap(view, g, cell) })
	}
}

// mapReading is the line under a map.
func (st *Stage) mapReading(c canvas.Canvas, engine int, view nodemap.Projection) canvas.Span {
	if shown := view.Squares; st.maps.zoom > 0 && !st.maps.sheet.Free && engine == 1 {
		return canvas.Muted(fmt.Sprintf("col %d-%d row %d-%d", shown.Min.X, shown.Max.X-1, shown.Min.Y, shown.Max.Y-1))
	}
	return st.reading(c, engine)
}

func (st *Stage) zoomBy(steps int) {
	m := &st.maps
	if m.sheet == nil || steps > 0 && !m.projection().CanZoomIn() {
		return
	}
	m.zoom = max(0, m.zoom+steps)
	if st.cursor.mode != hidden {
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

func (st *Stage) pointAtMap(view nodemap.Projection, g input.Gesture, cell image.Point) {
	if st.cursor.mode == painting && (g == input.Click || g == input.Drag) {
		st.brush(view, g, cell)
		return
	}
	square, ok := st.maps.sheet.Pick(view, cell)
	if !ok && (g == input.WheelUp || g == input.WheelDown) && !view.Under(cell).Empty() {
		square = view.Under(cell).Min
	} else if !ok {
		return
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
