// Package session is the run on screen: its scenario, its round and its playback.
// Nothing else changes them. A session is for the UI's goroutine alone, and leaves
// all simulating to background work.
package session

import (
	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
	"shufflescope/ui/internal/session/outlook"
	"shufflescope/ui/internal/session/replay"
)

// A Session is the run that the user wants to see, and the latest picture of it.
// The picture lags while the worker catches up.
type Session struct {
	// Group runs all background work, a view's own included.
	Group *background.Group
	// Memory is for whatever holds a copy of the run, or more.
	Memory *budget.Budget

	scenario *scenario.Scenario // replaced, never changed; its Round is 0
	opening  *scenario.Scenario
	round    int
	furthest int // the latest round visited in this run

	worker  *replay.Worker
	status  replay.Status
	shot    *replay.Snapshot
	details replay.Details // asked for since the last Sync
	request replay.Request // the last that was sent

	playback playback
	cycle    topologyCycle
	files    files
	notice   Notice

	outlook   expectation[outlook.Outlook]
	chances   expectation[outlook.Chances]
	concealed bool
}

// New opens a scenario at its round. net, unless nil, is its network, already
// built. Play draws at most fps frames a second. The Group must be stopped.
func New(opening scenario.Scenario, net *topology.Network, fps int) *Session {
	s := &Session{
		Group: background.NewGroup(), Memory: budget.New(budget.Allowance),
		details: replay.NoDetails, playback: playback{fps: fps, speed: defaultSpeed},
	}
	s.worker = replay.NewWorker(s.Group, s.Memory, opening, net)
	s.Open(opening)
	s.opening = s.scenario
	return s
}

// Scenario is the wanted run. It must not be changed: a new pointer means a new run.
func (s *Session) Scenario() *scenario.Scenario { return s.scenario }

// Round is the wanted round.
func (s *Session) Round() int { return s.round }

// Moment is the scenario that leads back to what the user is looking at.
func (s *Session) Moment() scenario.Scenario {
	now := *s.scenario
	now.Round = s.round
	return now
}

// Shot is the latest picture, or nil before the first.
func (s *Session) Shot() *replay.Snapshot { return s.shot }

// Current reports whether the picture is of the wanted scenario.
func (s *Session) Current() bool { return s.shot != nil && s.shot.Request.Scenario == s.scenario }

// Arrived reports whether it is of the wanted round, too.
func (s *Session) Arrived() bool { return s.Current() && s.shot.Request.Round == s.round }

// Answered reports whether it also has every detail that was asked for.
func (s *Session) Answered() bool { return s.Arrived() && s.shot.Request == s.request }

// ShownRound is the picture's, or the one that a replay is heading for.
func (s *Session) ShownRound() int {
	if s.Current() {
		return s.shot.Request.Round
	}
	return s.round
}

// Network is the wanted scenario's, or nil while it is being built.
func (s *Session) Network() *topology.Network {
	if s.shot == nil || !s.shot.Request.Scenario.SameNetwork(*s.scenario) {
		return nil
	}
	return s.shot.Config.Network
}

// Nodes is N, or 0 while a file is being read.
func (s *Session) Nodes() int {
	if net := s.Network(); net != nil {
		return net.Nodes()
	}
	return s.scenario.Topology.Nodes()
}

// Untouched reports that the user has neither played nor changed the opening run.
func (s *Session) Untouched() bool {
	return s.scenario == s.opening && s.furthest == 0 && !s.Playing()
}

// GoTo moves to a round, and leaves play as it is.
func (s *Session) GoTo(round int) {
	s.round = min(max(round, 0), engine.MaxRounds)
	s.furthest = max(s.furthest, s.round)
}

// Inspect asks for a node's details in the picture. Like Trace, it holds for one
// Sync, so a view asks whenever it is refreshed and never has to withdraw.
func (s *Session) Inspect(node int) { s.details.Node = node }

// Trace asks for an exchange of the next round: the one at an index or, with
// seekD, the first from there on that involves d.
func (s *Session) Trace(index int, seekD bool) { s.details.Exchange, s.details.SeekD = index, seekD }

// SeekLoss has Trace look for an exchange in which a lost reply destroys a copy.
func (s *Session) SeekLoss() { s.details.SeekLoss = true }

// CountItems asks for the copies of every item, even on a large network.
func (s *Session) CountItems() { s.details.Census = true }

// WantLoads asks for the items that each node has sent.
func (s *Session) WantLoads() { s.details.Loads = true }

// Sync tells the background what is wanted now.
func (s *Session) Sync() {
	s.request, s.details = replay.Request{Scenario: s.scenario, Round: s.round, Details: s.details}, replay.NoDetails
	s.worker.Want(s.request)
	s.syncForecasts()
}

// News is the message that says it is time to Receive.
type News struct{}

// Receive takes in what background work has published. A scenario that failed is
// given up for the last one that ran.
func (s *Session) Receive() {
	s.receiveExport()
	s.status = s.worker.Status()
	s.announce(s.status.Snapshot)
	s.shot = s.status.Snapshot
	if s.status.Failed == s.scenario && s.shot != nil {
		s.scenario, s.round = s.shot.Request.Scenario, s.shot.Request.Round
		s.furthest = s.round
		s.Warn(s.status.Err.Error())
	}
}

// Failure says why the scenario cannot be run, if there is no other to go back to.
func (s *Session) Failure() error {
	if s.status.Failed != s.scenario || s.shot != nil {
		return nil
	}
	return s.status.Err
}
