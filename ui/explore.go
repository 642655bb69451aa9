package ui

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
)

// exploreView is the two maps and the two plots.
type exploreView struct {
	*explorer
	maps       mapState
	cursor     cursor
	overlays   overlays
	largePlots bool
}

func (v *exploreView) name() string { return "Explore" }

func (v *exploreView) keys() []input.Group {
	visible := func() bool { return v.shows(v) }
	return []input.Group{{Title: v.name(), Applies: visible, Extra: true, Bindings: []input.Binding{
		input.Key("m", "next map shading", func() { v.maps.shading = v.maps.shading.Next() }).Hinted("shading"),
		input.Key("v", "larger plots, or maps", func() { v.largePlots = !v.largePlots }).Hinted("big plots"),
		input.Key("p", "pin the curves as a ghost", v.pin).Hinted("pin"),
		input.Key("P", "remove the ghosts", func() { v.overlays.ghosts = nil }),
		input.Key("a", "average of many model runs", func() { v.overlays.showAverage = !v.overlays.showAverage }).Hinted("average"),
		input.Key("f", "finite-network curves", func() { v.overlays.showFinite = !v.overlays.showFinite }).Hinted("finite"),
		input.Key("i", "cursor: inspect nodes", func() { v.toggleCursor(inspecting) }).Hinted("inspect"),
		input.Key("w", "cursor: paint walls", func() { v.toggleCursor(painting) }).Hinted("walls"),
		input.Key("W", "bring all nodes back up", v.healAll),
		input.Pair("z Z", "zoom in, out", v.zoomBy, "z", "Z").Hinted("zoom"),
		input.Bind("hjkl", "pan, or move the cursor", func(which int) { v.pan(directions[which]) }, "h", "j", "k", "l"),
	}}, v.cursorKeys()}
}

// directions are left, down, up and right, the order of h, j, k and l.
var directions = [4]image.Point{{X: -1}, {Y: 1}, {Y: -1}, {X: 1}}

func (v *exploreView) refresh(visible bool) {
	v.refreshOverlays(visible)
	shot := v.session.Shot()
	if shot == nil {
		return
	}
	if shot.Sheet != v.maps.sheet {
		v.maps.sheet, v.maps.zoom, v.maps.centre = shot.Sheet, 0, shot.Sheet.Place(shot.Origin)
		v.cursor.at = v.maps.centre
	}
	if node, ok := v.maps.sheet.NodeAt(v.cursor.at); ok && visible && v.cursor.mode == inspecting {
		v.session.Inspect(node)
	}
}

// note says how far the analytic curves can be trusted.
func (v *exploreView) note() string {
	net := v.session.Network()
	switch {
	case v.cursor.mode == painting:
		return "Drag across a map to take nodes down from this round on, or to bring them up."
	case v.session.Faulty():
		return "The analytic curves assume no faults, so they do not apply to this run."
	case net != nil && net.Complete():
		return "Fully connected: the analytic curves apply, give or take d's early luck."
	case v.session.Scenario().Topology.Kind() == "full":
		return " "
	}
	note := "The analytic curves assume full connectivity, not this network."
	if kind := v.session.Scenario().Topology.Kind(); kind != "file" && kind != "scalefree" { // hubs can keep up
		note = "The analytic curves run ahead: they assume full connectivity."
	}
	if v.session.AtHome() {
		note += " Press t to see."
	}
	return note
}

func (v *exploreView) draw(c canvas.Canvas) {
	sheet, infoRows := image.Pt(50, 50), 4
	if v.maps.sheet != nil {
		sheet = v.maps.sheet.Size
	}
	if v.views[v.chrome.Active()] != v {
		infoRows = 0 // a lesson needs the room, and does the explaining
	}
	s := layOut(c, sheet, infoRows)
	if v.largePlots {
		s = layOutForPlots(c)
	}
	for i, panel := range s.maps {
		v.drawMap(panel, i)
	}
	plots := v.plots()
	if v.cursor.mode == inspecting && !roomy(s.info) {
		v.drawNode(s.plotArea)
	} else {
		plots[0].Draw(s.plots[0])
		plots[1].Draw(s.plots[1])
	}
	v.drawInfo(s, plots[0].Series)
}

// drawBeside shows the maps and plots within another view, pointing at a node.
func (v *exploreView) drawBeside(c canvas.Canvas, node int) {
	defer func(own cursor) { v.cursor = own }(v.cursor)
	v.cursor = cursor{mode: pointing, at: v.maps.sheet.Place(node)}
	v.draw(c)
}
