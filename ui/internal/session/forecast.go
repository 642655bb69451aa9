package session

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/outlook"
)

// An expectation is one kind of forecast, kept up while a view asks for it.
type expectation[V any] struct {
	wanted bool // since the last Sync
	task   background.Task[question, V]
	latest *V // outlives its question until the next has an answer, or a drag would flicker
}

type question struct {
	scenario *scenario.Scenario
	round    int
}

// sync starts work for the round, or stops what nobody is looking at.
func (e *expectation[V]) sync(
	s *Session, round int, work func(context.Context, outlook.Host, engine.Config, int, func(V)),
) {
	wanted, net, now := e.wanted, s.Network(), s.scenario
	e.wanted = false
	switch {
	case wanted && net != nil:
		e.task.Ensure(s.Group, question{now, round}, func(ctx context.Context, publish func(V)) {
			if config, err := now.Config(engine.Protocol, net); err == nil { // the worker reports an error
				work(ctx, outlook.Host{Memory: s.Memory, Replaying: s.worker.Busy}, config, round, publish)
			}
		})
	case e.task.Busy() || e.task.Key().scenario != now:
		e.task.Cancel()
		e.latest = nil
	}
	if value := e.task.Value(); value != nil {
		e.latest = value
	}
}

// WantOutlook asks for the forecast. Like Inspect, it holds for one Sync.
func (s *Session) WantOutlook() { s.outlook.wanted = true }

// WantChances asks for each node's chance of having seen d by now.
func (s *Session) WantChances() { s.chances.wanted = true }

func (s *Session) syncForecasts() {
	s.outlook.sync(s, s.TimeAxis(), outlook.Forecast)
	stretch := outlook.Stretch(max(1, s.Nodes()))
	s.chances.sync(s, s.ShownRound()/stretch*stretch, outlook.ForecastChances)
}

// Outlook is the latest forecast on this network, or nil, and whether a better one
// is on its way.
func (s *Session) Outlook() (o *outlook.Outlook, sharpening bool) {
	o = s.outlook.latest
	if o == nil || o.Config.Network != s.Network() {
		return nil, true
	}
	return o, s.outlook.task.Busy()
}

// Chances are each node's, out of 255, for the round on screen or else the
// nearest that is ready. They are nil if none is.
func (s *Session) Chances() (chances []uint8, round int) {
	c := s.chances.latest
	if c == nil || c.Config.Network != s.Network() {
		return nil, s.ShownRound()
	}
	i := min(max(s.ShownRound()-c.First, 0), len(c.Seen)-1)
	return c.Seen[i], c.First + i
}

// Conceal hides whatever foretells the run, while a lesson asks for a guess.
func (s *Session) Conceal(concealed bool) { s.concealed = concealed }

// Concealed reports that formulas and forecasts must not be shown.
func (s *Session) Concealed() bool { return s.concealed }
