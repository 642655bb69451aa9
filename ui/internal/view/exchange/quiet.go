package exchange

import (
	"slices"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/session/replay"
)

// The view shows the round after the session's, so the functions here return the
// round before the one in which something happens.

// skipQuiet goes a round on or back, and then past a trace's rounds in which nobody meets.
func skipQuiet(shot *replay.Snapshot, by int) int {
	round, trace := shot.Request.Round+by, shot.Config.Network.Trace()
	for trace != nil && round > 0 && trace.Links(shot.Config.Skipped()+round) == 0 {
		round += by
	}
	return round
}

// nextHoldersContact looks one whole trace ahead for a holder of d that meets somebody.
// Until then d stays where it is.
func nextHoldersContact(shot *replay.Snapshot) (round int, found bool) {
	trace := shot.Config.Network.Trace()
	if trace == nil || shot.Counts[0].Copies == 0 {
		return 0, false
	}
	spreads := func(node int32) bool {
		mark := shot.Marks[0][node]
		return mark.Holds() && mark&nodemap.Down == 0
	}
	withHolder := func(pair [2]int32) bool { return spreads(pair[0]) || spreads(pair[1]) }
	for ahead := range trace.Rounds() {
		round = shot.Request.Round + 1 + ahead
		if slices.ContainsFunc(shot.Contacts(round+1), withHolder) {
			return round, true
		}
	}
	return 0, false
}
