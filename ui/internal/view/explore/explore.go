// Package explore is the main view: the run's maps and plots, with all their keys.
package explore

import (
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/stage"
	"shufflescope/ui/internal/view"
)

type exploreView struct {
	session *session.Session
	stage   *stage.Stage
}

// New makes the view.
func New(env view.Env) view.View {
	return &exploreView{env.Session, stage.New(env.Session, stage.Options{Zones: env.Zones, Explains: true})}
}

func (v *exploreView) Name() string                 { return "Explore" }
func (v *exploreView) Keys() []input.Group          { return v.stage.Keys() }
func (v *exploreView) Refresh(showing view.Showing) { v.stage.Refresh(showing.Visible) }
func (v *exploreView) Draw(c canvas.Canvas)         { v.stage.Draw(c) }

// Note is empty, as the stage has the outlook there.
func (v *exploreView) Note() string { return "" }
