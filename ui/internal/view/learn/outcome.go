package learn

import (
	"math"
	"slices"

	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/session/replay"
)

// An outcome is what a step has to say of a run, on screen and in a check alike.
type outcome struct {
	explanation  string
	held, failed []string // claims
}

// judge takes the picture of the step's run, and that of the step before, or nil.
func judge(step lesson.Step, shot, previous *replay.Snapshot) outcome {
	now, before := momentOf(shot), lesson.Moment{}
	if previous != nil {
		before = momentOf(previous)
	}
	held, failed := step.Check(now, before)
	return outcome{step.Explain(now, before), held, failed}
}

func momentOf(shot *replay.Snapshot) lesson.Moment {
	coverage := shot.Curves.Y[1]
	roundOf := func(part float64) int {
		i, _ := slices.BinarySearch(coverage, part*coverage[len(coverage)-1])
		return int(math.Round(shot.Curves.Rounds[min(i, len(coverage)-1)]))
	}
	return lesson.Moment{
		Params: shot.Config.Params, Nodes: shot.Config.Network.Nodes(), Protocol: shot.Counts[0], Model: shot.Counts[1],
		Distinct: shot.Survivors[0], Transitions: shot.Transitions,
		Rival: lesson.RivalRun{Distinct: shot.Survivors[1], Half: roundOf(0.5), Last: roundOf(1)},
	}
}
