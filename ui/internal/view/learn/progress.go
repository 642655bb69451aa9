package learn

import (
	"slices"
	"time"

	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/replay"
	"shufflescope/ui/internal/stage"
)

// The parts of a lesson's step. One that only tells has no predicting, and only the
// last has recapping.
const (
	predicting = iota
	trying
	explaining
	recapping
)

const guessFirst = "Make your guess first: enter confirms it."

// lateEnter is how long enter does nothing once play has ended. Until then it was meant
// to skip the run, and would skip the explanation.
var lateEnter = 750 * time.Millisecond

// progress is where the student is in a lesson.
type progress struct {
	step, part int
	choice     int                // that is picked, or was confirmed
	ends       []*replay.Snapshot // where each step was explained

	page   int  // of a text that is too long for the window
	unread bool // the last frame left some of it for another page

	opened bool // the step's first picture has arrived
	played bool // its run was seen playing

	explained   *replay.Snapshot // the moment that the outcome is about
	explainedAt time.Time        // when it first appeared, if that was after play
	outcome
}

func (v *learnView) start() {
	v.running, v.own, v.ownSpeed = true, v.session.Moment(), v.session.Speed()
	v.progress = progress{ends: make([]*replay.Snapshot, len(v.steps()))}
	v.begin(0)
}

func (v *learnView) leave() {
	v.running = false
	v.session.SetPlaying(false)
	v.session.SetSpeed(v.ownSpeed)
	v.session.Open(v.own)
}

func (v *learnView) begin(index int) {
	v.progress = progress{step: index, ends: v.ends}
	v.ends[index] = nil
	step := v.current()
	switch {
	case step.Tell == "":
		v.enter(predicting)
	case step.Explains() || step.Until > step.Scenario.Round:
		v.enter(trying)
	default:
		v.enter(explaining)
	}
	v.setStage()
	v.session.SetPlaying(false)
	if step.Speed > 0 {
		v.session.SetSpeed(float64(step.Speed))
	}
	v.session.Open(step.Scenario)
}

func (v *learnView) enter(part int) { v.part, v.page, v.unread = part, 0, false }

var panels = map[string]stage.Panel{
	"map": stage.FirstMap, "second-map": stage.SecondMap, "replication": stage.Replication,
	"coverage": stage.Coverage, "copies": stage.ItemCopies, "survivors": stage.Survivors, "missing": stage.Missing,
}

// setStage shows what the step names. The overlays wait for the guess.
func (v *learnView) setStage() {
	step := v.current()
	has := func(overlay string) bool { return !v.Conceals() && slices.Contains(step.Overlays, overlay) }
	show := stage.Show{Formula: !step.HidesFormula, Forecast: has("average"), Finite: has("finite"), Runs: has("runs")}
	for _, name := range step.Panels {
		show.Panels = append(show.Panels, panels[name])
	}
	if has("previous") {
		show.Ghost = v.previousEnd()
	}
	v.stage.Reset(show)
}

// previousEnd is nil in the first step.
func (v *learnView) previousEnd() *replay.Snapshot {
	if v.step == 0 {
		return nil
	}
	return v.ends[v.step-1]
}

// proceed does whatever comes next, and skips nothing.
func (v *learnView) proceed() {
	switch {
	case !v.running:
		v.start()
	case time.Since(v.explainedAt) < lateEnter:
	case v.unread:
		v.page, v.unread = v.page+1, false
	case v.canPlay():
		v.session.SetPlaying(true)
	case v.watching() && v.walkGuest():
	default:
		v.next()
	}
}

// canPlay reports that the step's run is waiting to be played.
func (v *learnView) canPlay() bool {
	return v.part == trying && v.session.Round() < v.current().Until && !v.session.Playing()
}

// watching reports that the text on screen is about what the student is to look at.
func (v *learnView) watching() bool {
	return v.part == trying && !v.session.Playing() || v.part == explaining && !v.current().Explains()
}

// next goes to the next part.
func (v *learnView) next() {
	switch {
	case v.part == predicting:
		v.first.add(v.lessons[v.picked], v.step, v.choice, v.session.Scenario().Seed)
		if err := v.first.problem(); err != nil {
			v.session.Warn(err.Error() + ".")
		}
		v.enter(trying)
		v.setStage()
	case v.part == trying:
		v.session.StepBy(max(0, v.current().Until-v.session.Round()))
		v.enter(explaining)
	case v.part == recapping:
		v.leave()
		v.picked = min(v.picked+1, len(v.lessons)-1)
	case v.departures() != "":
		intended := v.current().Scenario
		intended.Round = v.current().Until
		v.session.Open(intended)
	case v.ends[v.step] == nil: // the run is still on its way
	case v.step+1 < len(v.steps()):
		v.begin(v.step + 1)
	default:
		v.enter(recapping)
		v.finished[v.lessons[v.picked].Name] = true
	}
}

// back goes to the start of the step or, from there, to the step before.
func (v *learnView) back() {
	step := v.current()
	untouched := v.session.Round() == step.Scenario.Round && v.departures() == ""
	showsTell := step.Tell != "" && (v.part == trying || v.part == explaining && !step.Explains())
	if v.part == predicting || showsTell && untouched {
		v.begin(max(0, v.step-1))
	} else {
		v.begin(v.step)
	}
}

// departures says how the student's run differs from the step's, apart from luck.
// The lesson's text is not about such a run.
func (v *learnView) departures() string {
	intended := v.current().Scenario
	intended.Seed, intended.Round = v.session.Scenario().Seed, 0
	return session.Differences(*v.session.Scenario(), intended)
}

// follow keeps the lesson and the run in step.
func (v *learnView) follow() {
	step, shot := v.current(), v.session.Shot()
	if !v.opened && v.session.Current() {
		v.opened = true
		if !v.session.Notice().Warning {
			v.session.Say("") // how a network file was read is for the lesson's author
		}
	}
	if v.Conceals() {
		// Play gets no end yet, since the time axis would tell how long the run takes.
		if v.session.Round() != step.Scenario.Round || v.session.Playing() {
			v.session.StepBy(step.Scenario.Round - v.session.Round())
			v.session.Say(guessFirst)
		}
		return
	}
	v.session.StopAt(step.Until)
	v.played = v.played || v.session.Playing()
	if !v.session.Arrived() {
		return
	}
	if v.part == trying && step.Until > step.Scenario.Round && v.session.Round() >= step.Until {
		v.enter(explaining)
	}
	if v.part != explaining || v.explained == shot || v.departures() != "" {
		return
	}
	// The explanation is of the run's end. It outlasts a rewind, but not a new seed.
	if v.session.Round() < step.Until {
		if v.explained == nil || v.explained.Config.Seed != shot.Config.Seed {
			v.explained = nil
			v.enter(trying)
		}
		return
	}
	if v.explained == nil && v.played {
		v.explainedAt = time.Now()
	}
	v.explained, v.outcome = shot, judge(step, shot, v.previousEnd())
	// The next step compares with this one as it was meant, not as it was left.
	if v.ends[v.step] == nil {
		v.ends[v.step] = shot
	}
}
