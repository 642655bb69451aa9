package session

import "shufflescope/engine/topology"

// Replayed is the contact trace on screen, or nil, and how many of its rounds
// had passed when d appeared.
func (s *Session) Replayed() (trace *topology.Trace, skipped int) {
	if s.Network() == nil {
		return nil, 0
	}
	return s.Network().Trace(), s.shot.Config.Skipped()
}

// Clock is the trace's time once the round on screen is over. It is empty without a trace.
func (s *Session) Clock() string {
	trace, skipped := s.Replayed()
	if trace == nil {
		return ""
	}
	return trace.Clock(skipped + s.ShownRound())
}

// TraceEnd is the last round before the trace begins again, if there is a trace.
func (s *Session) TraceEnd() (round int, ok bool) {
	trace, skipped := s.Replayed()
	if trace == nil {
		return 0, false
	}
	return trace.Rounds() - skipped, true
}
