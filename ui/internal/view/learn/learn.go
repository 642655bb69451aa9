// Package learn is the list of lessons, or one lesson over what it shows.
package learn

import (
	"slices"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/replay"
	"shufflescope/ui/internal/stage"
	"shufflescope/ui/internal/view"
)

// The parts of a lesson's step.
const (
	predicting = iota
	trying
	explaining
)

type learnView struct {
	session *session.Session
	zones   *input.Zones
	stage   *stage.Stage

	lessons []lesson.Lesson // read when first needed
	picked  int             // in the list
	running bool
	own     scenario.Scenario // the user's run, which comes back after a lesson

	step, part int
	choice     int
	ends       []*replay.Snapshot // where each step was explained

	explained   *replay.Snapshot // the moment that explanation is about
	explanation string
	doubts      []string // claims that this moment does not bear out
}

// New makes the view.
func New(env view.Env) view.View {
	v := &learnView{session: env.Session, zones: env.Zones, stage: stage.New(env.Session, stage.Options{Zones: env.Zones})}
	if env.Lesson != nil {
		v.open(env.Lesson)
	}
	return v
}

func (v *learnView) Name() string { return "Learn" }

func (v *learnView) Keys() []input.Group {
	choosing := func() bool { return (!v.running || v.part == predicting) }
	var onStage []input.Group
	for _, group := range v.stage.Keys() {
		onStage = append(onStage, group.While(v.onStage))
	}
	return append(onStage, []input.Group{
		{Title: "Learn: choosing", Applies: choosing, Bindings: []input.Binding{
			input.Pair("↑↓", "pick a lesson or an answer", v.pick, "down", "up").Hinted("pick"),
			input.Bind("enter", "confirm", func(int) { v.next() }, "enter", " ").Hinted("confirm"),
		}},
		{Title: "Learn: at an explanation", Applies: func() bool { return v.running && v.part == explaining }, Bindings: []input.Binding{
			input.Key("enter", "go on", v.next),
		}},
		{Title: "Learn: in a lesson", Applies: func() bool { return v.running }, Bindings: []input.Binding{
			input.Key("n", "go on", v.next).Hinted("next"),
			input.Key("b", "redo the step, or go back", v.back).Hinted("back"),
			input.Key("esc", "list the lessons", v.leave).Hinted("lessons"),
		}},
	}...)
}

// open shows the list, or starts a lesson, which joins the list if it is new.
func (v *learnView) open(l *lesson.Lesson) {
	if v.lessons == nil {
		v.lessons = lesson.Builtin()
	}
	if l == nil {
		return
	}
	if v.picked = slices.IndexFunc(v.lessons, func(known lesson.Lesson) bool { return known.Name == l.Name }); v.picked < 0 {
		v.picked, v.lessons = len(v.lessons), append(v.lessons, *l)
	}
	v.lessons[v.picked] = *l
	v.next()
}

func (v *learnView) current() lesson.Step { return v.lessons[v.picked].Steps[v.step] }

// onStage reports whether the step shows the lesson's own maps and plots.
func (v *learnView) onStage() bool { return v.running && v.current().Show == "explore" }

func (v *learnView) Conceals() bool { return v.running && v.part == predicting }

func (v *learnView) Guest() string {
	if !v.running || v.onStage() {
		return ""
	}
	return v.current().Show
}

func (v *learnView) pick(by int) {
	if v.running {
		v.choice = (v.choice + by + len(v.current().Choices)) % len(v.current().Choices)
	} else {
		v.picked = (v.picked + by + len(v.lessons)) % len(v.lessons)
	}
}

func (v *learnView) next() {
	steps := len(v.lessons[v.picked].Steps)
	switch {
	case !v.running:
		v.running, v.own, v.ends = true, v.session.Moment(), make([]*replay.Snapshot, steps)
		v.begin(0)
	case v.part == predicting:
		v.part = trying
	case v.part == trying:
		v.session.StepBy(max(0, v.current().Until-v.session.Round()))
		v.part = explaining
	case v.departures() != "":
		intended := v.current().Scenario
		intended.Round = v.current().Until
		v.session.Open(intended)
	case v.ends[v.step] == nil: // the run is still on its way
	case v.step+1 < steps:
		v.begin(v.step + 1)
	default:
		v.leave()
		v.session.Say("That was the last step of \"" + v.lessons[v.picked].Title + "\".")
		v.picked = min(v.picked+1, len(v.lessons)-1)
	}
}

// departures says how the student's run differs from the step's, apart from luck.
// The lesson's text is not about such a run.
func (v *learnView) departures() string {
	intended := v.current().Scenario
	intended.Seed, intended.Round = v.session.Scenario().Seed, 0
	return session.Differences(*v.session.Scenario(), intended)
}

func (v *learnView) leave() {
	v.running = false
	v.session.SetPlaying(false)
	v.session.Open(v.own)
}

func (v *learnView) back() {
	if v.part == predicting {
		v.begin(max(0, v.step-1))
	} else {
		v.begin(v.step)
	}
}

func (v *learnView) begin(index int) {
	v.step, v.part, v.choice, v.explained, v.ends[index] = index, predicting, 0, nil, nil
	step := v.current()
	show := stage.Show{Formula: true, Forecast: slices.Contains(step.Overlays, "average"), Finite: slices.Contains(step.Overlays, "finite")}
	if index > 0 && slices.Contains(step.Overlays, "previous") {
		show.Ghost = v.ends[index-1]
	}
	v.stage.Reset(show)
	v.session.SetPlaying(false)
	v.session.Open(step.Scenario)
}

func (v *learnView) Refresh(showing view.Showing) {
	if v.session.StopAt(0); showing.Visible {
		v.open(nil)
	}
	if showing.Visible && v.running {
		v.session.StopAt(v.current().Until)
	}
	v.stage.Refresh(showing.Visible && v.onStage())
	if !showing.Visible || !v.running {
		return
	}
	step, shot := v.current(), v.session.Shot()
	if !v.session.Arrived() {
		return
	}
	if v.part == trying && step.Until > step.Scenario.Round && v.session.Round() >= step.Until {
		v.part = explaining
	}
	if v.part != explaining || v.explained == shot || v.departures() != "" {
		return
	}
	now, before := momentOf(shot), lesson.Moment{}
	if v.step > 0 {
		before = momentOf(v.ends[v.step-1])
	}
	v.explained, v.explanation = shot, step.Explain(now, before)
	_, v.doubts = step.Check(now, before)
	// The next step compares with this one as it was meant, not as it was left.
	if v.ends[v.step] == nil {
		v.ends[v.step] = shot
	}
}

func momentOf(shot *replay.Snapshot) lesson.Moment {
	return lesson.Moment{
		Params: shot.Config.Params, Nodes: shot.Config.Network.Nodes(), Protocol: shot.Counts[0], Model: shot.Counts[1],
		Distinct: shot.Survivors[0], Transitions: shot.Transitions,
	}
}
