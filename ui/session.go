package ui

import (
	"reflect"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/replay"
)

// A session is the run that the user wants to see, and the latest picture of it.
// The picture lags while the worker catches up.
type session struct {
	scenario *scenario.Scenario // replaced, never changed; its Round is 0
	round    int
	furthest int // the latest round visited in this run

	worker *replay.Worker
	status replay.Status
	shot   *replay.Snapshot // nil until the first arrives
}

func newSession(group *background.Group, s scenario.Scenario, net *topology.Network) session {
	opened := session{worker: replay.NewWorker(group, s, net)}
	opened.open(s)
	return opened
}

// open switches to a scenario, at its round.
func (s *session) open(next scenario.Scenario) {
	s.round, s.furthest, next.Round = next.Round, next.Round, 0
	s.scenario = &next
}

// moment is the scenario that leads back to what the user is looking at.
func (s *session) moment() scenario.Scenario {
	now := *s.scenario
	now.Round = s.round
	return now
}

// edit changes the scenario and keeps the round, or says why it cannot.
func (s *session) edit(change func(*scenario.Scenario)) error {
	next := s.moment()
	change(&next)
	err := next.Check(engine.Protocol)
	if net := s.network(); err == nil && net != nil && next.SameNetwork(*s.scenario) {
		err = engine.Protocol.Fits(next.Params, net.Nodes())
	}
	if err == nil && !reflect.DeepEqual(next, s.moment()) {
		s.open(next)
	}
	return err
}

func (s *session) goTo(round int) {
	s.round = min(max(round, 0), engine.MaxRounds)
	s.furthest = max(s.furthest, s.round)
}

// receive takes the worker's news. A scenario that failed is given up for the
// last one that ran.
func (s *session) receive() error {
	s.status = s.worker.Status()
	s.shot = s.status.Snapshot
	if s.status.Failed != s.scenario {
		return nil
	}
	if s.shot != nil {
		s.scenario, s.round = s.shot.Request.Scenario, s.shot.Request.Round
		s.furthest = s.round
	}
	return s.status.Err
}

// current reports whether the picture is of the wanted scenario.
func (s *session) current() bool { return s.shot != nil && s.shot.Request.Scenario == s.scenario }

// arrived reports whether it is of the wanted round, too.
func (s *session) arrived() bool { return s.current() && s.shot.Request.Round == s.round }

// shownRound is the picture's, or the one that a replay is heading for.
func (s *session) shownRound() int {
	if s.current() {
		return s.shot.Request.Round
	}
	return s.round
}

// network is the wanted scenario's, or nil while it is being built.
func (s *session) network() *topology.Network {
	if s.shot == nil || !s.shot.Request.Scenario.SameNetwork(*s.scenario) {
		return nil
	}
	return s.shot.Config.Network
}

// nodes is N, or 0 while a file is being read.
func (s *session) nodes() int {
	if net := s.network(); net != nil {
		return net.Nodes()
	}
	return s.scenario.Topology.Nodes()
}

func (s *session) faulty() bool {
	return s.scenario.Loss > 0 || s.scenario.Churn > 0 || len(s.scenario.Outages) > 0
}

// horizon is the end of a time axis that includes the round.
func horizon(round int) int { return int(widget.Nice(float64(max(round, 200)))) }
