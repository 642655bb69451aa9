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

// Note says how far the analytic curves can be trusted.
func (v *exploreView) Note() string {
	net := v.session.Network()
	switch {
	case v.stage.Painting():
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
