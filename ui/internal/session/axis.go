package session

import (
	"math"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/widget"
)

// TimeAxis is the last round that plots show.
func (s *Session) TimeAxis() int {
	switch round, p := s.ShownRound(), s.playback; {
	case p.held && round <= p.heldAxis:
		return p.heldAxis
	case p.stopAt > 0 && round <= p.stopAt:
		return p.stopAt
	default:
		return s.horizon(round)
	}
}

// TimelineEnd is a round beyond all that were visited, and beyond every outage.
func (s *Session) TimelineEnd() int {
	last := s.furthest
	if outages := s.scenario.Outages; len(outages) > 0 {
		last = max(last, outages[len(outages)-1].Round)
	}
	return s.horizon(last)
}

// horizon is the end of a time axis with room ahead of the round. It starts at
// about the time that d takes on this network at the default n, c and s. It does
// not follow those, or a slider would move the axis and not the curves.
func (s *Session) horizon(round int) int {
	const longestAtFirst, ahead = 400, 1.15
	first := float64(longestAtFirst)
	if s.shot != nil {
		usual := 14*math.Log(float64(s.shot.Config.Network.Nodes())) + 3.5*float64(s.shot.Radius)
		first = min(first, 50*math.Ceil(usual/50))
	}
	// A trace sets its own pace, so the axis has all of it, or as much as is quick to forecast.
	if trace, _ := s.Replayed(); trace != nil {
		const longestOfTrace = 2000
		first = min(max(first, 50*math.Ceil(float64(trace.Rounds())/50)), longestOfTrace)
	}
	if needed := ahead * float64(round); needed > first {
		return int(min(widget.Nice(max(needed, 1.5*first)), engine.MaxRounds))
	}
	return int(first)
}
