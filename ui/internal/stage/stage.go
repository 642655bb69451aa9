// Package stage is the maps and plots of the run, which several views show.
package stage

import (
	"image"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/replay"
)

// Options say how a view uses its stage.
type Options struct {
	Zones    *input.Zones // nil if it does not answer the mouse
	Explains bool         // keep room for the outlook and for remarks
}

// A Panel is one map or plot.
type Panel uint8

// The panels.
const (
	FirstMap  Panel = iota // the protocol
	SecondMap              // the model, or a rival
	Replication
	Coverage
	ItemCopies
	Survivors
	Missing // the nodes that have not seen d
)

// Show is what a stage shows. While the session is concealed, it leaves out the
// formulas and the forecast all the same.
type Show struct {
	// Panels is nil for both maps and the first two plots. If it lacks SecondMap,
	// the plots lack that engine too, unless it has no map at all.
	Panels                    []Panel
	Formula, Forecast, Finite bool
	Runs                      bool             // others, behind the one on screen
	Ghost                     *replay.Snapshot // an earlier run, or nil
}

// A Stage is one view's maps and plots, with its own zoom, cursor and overlays.
type Stage struct {
	session *session.Session
	options Options
	show    Show

	maps       mapState
	cursor     cursor
	overlays   overlays
	plotted    []Panel // in the last frame
	largePlots bool
	allItems   bool // their plots take the place of d's
}

// New makes a stage that shows the formula and the forecast.
func New(s *session.Session, options Options) *Stage {
	return &Stage{session: s, options: options, show: Show{Formula: true, Forecast: true}}
}

// Reset clears what the user has turned on, and shows only what is given.
func (st *Stage) Reset(show Show) {
	st.show, st.overlays.ghosts, st.allItems = show, nil, false
	st.cursor.mode, st.maps.zoom, st.maps.shading, st.maps.swapped = hidden, 0, nodemap.ByState, false
	if show.Ghost != nil {
		st.overlays.pin(show.Ghost, st.engines()[len(st.engines())-1], "before:")
	}
}

// Keys are for a view that lets the user work the stage.
func (st *Stage) Keys() []input.Group {
	toggle := func(setting *bool) func() { return func() { *setting = !*setting } }
	pan := func(which int) { st.pan(directions[which]) }
	return []input.Group{{Title: "Explore", Extra: true, Bindings: []input.Binding{
		input.Key("V", "next rival protocol", st.nextRival).Hinted("rivals"),
		input.Key("m", "next map shading", st.nextShading).Hinted("shading"),
		input.Key("M", "swap the two maps", toggle(&st.maps.swapped)),
		input.Key("v", "larger plots, or maps", toggle(&st.largePlots)),
		input.Key("c", "plot all items, or d", toggle(&st.allItems)),
		input.Key("p", "pin the curves as a ghost", st.pin),
		input.Key("P", "remove the ghosts", func() { st.overlays.ghosts = nil }),
		input.Key("a", "forecast off, or on", toggle(&st.show.Forecast)),
		input.Key("f", "finite-network curves", toggle(&st.show.Finite)),
		input.Key("i", "cursor: inspect nodes", func() { st.toggleCursor(inspecting) }).Hinted("inspect"),
		input.Key("w", "cursor: paint walls", func() { st.toggleCursor(painting) }).Hinted("walls"),
		input.Key("W", "bring all nodes back up", st.healAll),
		input.Pair("z Z", "zoom in, out", st.zoomBy, "z", "Z"),
		input.Bind("hjkl", "pan, or move the cursor", pan, "h", "j", "k", "l"),
	}}, st.cursorKeys(), st.wallKeys(), st.rumourKeys()}
}

// directions are left, down, up and right, the order of h, j, k and l.
var directions = [4]image.Point{{X: -1}, {Y: 1}, {Y: -1}, {X: 1}}

// Refresh follows the session, and asks it for what is to be shown.
func (st *Stage) Refresh(visible bool) {
	st.refreshFinite(visible)
	st.refreshOtherRuns(visible)
	shot := st.session.Shot()
	if shot != nil && shot.Sheet != st.maps.sheet {
		st.maps.sheet, st.maps.zoom, st.maps.centre = shot.Sheet, 0, shot.Sheet.Place(shot.Origin)
		st.cursor.at = st.maps.centre
	}
	if !visible || shot == nil {
		return
	}
	if node, ok := st.maps.sheet.NodeAt(st.cursor.at); ok && st.cursor.mode == inspecting {
		st.session.Inspect(node)
	}
	if st.show.Forecast {
		st.session.WantOutlook()
	}
	if st.maps.shading == nodemap.ByChance {
		st.session.WantChances()
	}
	if st.maps.shading == nodemap.ByLoad {
		st.session.WantLoads()
	}
	if _, plots := st.panels(); slices.Contains(plots, ItemCopies) {
		st.session.CountItems()
	}
}

// panels are those to draw, in order.
func (st *Stage) panels() (maps, plots []Panel) {
	all := st.show.Panels
	if all == nil {
		all = []Panel{FirstMap, SecondMap, Replication, Coverage}
		if st.itemsCanDie() {
			all = append(all, Survivors)
		}
	}
	for _, panel := range all {
		if panel <= SecondMap {
			maps = append(maps, panel)
		} else {
			plots = append(plots, panel)
		}
	}
	if st.maps.swapped {
		slices.Reverse(maps)
	}
	if st.allItems {
		plots = []Panel{ItemCopies, Survivors}
	}
	return maps, plots
}

// Draw fills the canvas.
func (st *Stage) Draw(c canvas.Canvas) {
	if st.options.Explains {
		c = st.drawFootnotes(c)
	}
	maps, plots := st.panels()
	l := st.arrange(c, len(maps), len(plots))
	for i, panel := range maps {
		st.drawMap(l.maps[i], int(panel-FirstMap))
	}
	if st.cursor.mode == inspecting {
		l.plots = st.drawInspector(l)
	}
	st.drawInfo(l, st.drawPlots(l.plots, plots))
}
