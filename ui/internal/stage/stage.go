// Package stage is the maps and plots of the run, which several views show.
package stage

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/replay"
)

// Options say how a view uses its stage.
type Options struct {
	Zones    *input.Zones // nil if the maps do not answer the mouse
	Explains bool         // keep room for remarks and the list of keys
}

// Overlays are what may be added to the plots.
type Overlays struct {
	Average, Finite bool
	Ghost           *replay.Snapshot // an earlier run, or nil
}

// A Stage is one view's maps and plots, with its own zoom, cursor and overlays.
type Stage struct {
	session    *session.Session
	options    Options
	maps       mapState
	cursor     cursor
	overlays   overlays
	largePlots bool
}

// New makes a stage for the session's run.
func New(s *session.Session, options Options) *Stage { return &Stage{session: s, options: options} }

// Keys are for a view that lets the user work the stage.
func (st *Stage) Keys() []input.Group {
	return []input.Group{{Title: "Explore", Extra: true, Bindings: []input.Binding{
		input.Key("m", "next map shading", func() { st.maps.shading = st.maps.shading.Next() }).Hinted("shading"),
		input.Key("v", "larger plots, or maps", func() { st.largePlots = !st.largePlots }).Hinted("big plots"),
		input.Key("p", "pin the curves as a ghost", st.pin).Hinted("pin"),
		input.Key("P", "remove the ghosts", func() { st.overlays.ghosts = nil }),
		input.Key("a", "average of many model runs", func() { st.overlays.showAverage = !st.overlays.showAverage }).Hinted("average"),
		input.Key("f", "finite-network curves", func() { st.overlays.showFinite = !st.overlays.showFinite }).Hinted("finite"),
		input.Key("i", "cursor: inspect nodes", func() { st.toggleCursor(inspecting) }).Hinted("inspect"),
		input.Key("w", "cursor: paint walls", func() { st.toggleCursor(painting) }).Hinted("walls"),
		input.Key("W", "bring all nodes back up", st.healAll),
		input.Pair("z Z", "zoom in, out", st.zoomBy, "z", "Z").Hinted("zoom"),
		input.Bind("hjkl", "pan, or move the cursor", func(which int) { st.pan(directions[which]) }, "h", "j", "k", "l"),
	}}, st.cursorKeys()}
}

// directions are left, down, up and right, the order of h, j, k and l.
var directions = [4]image.Point{{X: -1}, {Y: 1}, {Y: -1}, {X: 1}}

// Refresh follows the session, and starts or stops the work behind the overlays.
func (st *Stage) Refresh(visible bool) {
	st.refreshOverlays(visible)
	shot := st.session.Shot()
	if shot == nil {
		return
	}
	if shot.Sheet != st.maps.sheet {
		st.maps.sheet, st.maps.zoom, st.maps.centre = shot.Sheet, 0, shot.Sheet.Place(shot.Origin)
		st.cursor.at = st.maps.centre
	}
	if node, ok := st.maps.sheet.NodeAt(st.cursor.at); ok && visible && st.cursor.mode == inspecting {
		st.session.Inspect(node)
	}
}

// Draw fills the canvas.
func (st *Stage) Draw(c canvas.Canvas) {
	sheet, infoRows := image.Pt(50, 50), 4
	if st.maps.sheet != nil {
		sheet = st.maps.sheet.Size
	}
	if !st.options.Explains {
		infoRows = 0
	}
	s := layOut(c, sheet, infoRows)
	if st.largePlots {
		s = layOutForPlots(c)
	}
	for i, panel := range s.maps {
		st.drawMap(panel, i)
	}
	plots := st.plots()
	if st.cursor.mode == inspecting && !roomy(s.info) {
		st.drawNode(s.plotArea)
	} else {
		plots[0].Draw(s.plots[0])
		plots[1].Draw(s.plots[1])
	}
	st.drawInfo(s, plots[0].Series)
}

// PointAt marks a node on the maps, for a view that is about it.
func (st *Stage) PointAt(node int) {
	st.cursor = cursor{mode: pointing, at: st.maps.sheet.Place(node)}
}

// Painting reports whether the user is drawing walls.
func (st *Stage) Painting() bool { return st.cursor.mode == painting }

// Reset clears what the user has turned on, and shows only the given overlays.
func (st *Stage) Reset(show Overlays) {
	st.cursor.mode, st.maps.zoom, st.maps.shading = hidden, 0, nodemap.ByState
	o := &st.overlays
	if o.ghosts, o.showAverage, o.showFinite = nil, show.Average, show.Finite; show.Ghost != nil {
		o.pin(show.Ghost)
	}
}
