// Package learn is the list of lessons, or one lesson over what it shows.
package learn

import (
	"slices"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/stage"
	"shufflescope/ui/internal/view"
)

type learnView struct {
	session   *session.Session
	zones     *input.Zones
	stage     *stage.Stage
	walkGuest func() bool

	lessons  []lesson.Lesson // read when first needed
	finished map[string]bool // the names of those that were taken to their end
	first    firstGuesses
	picked   int // in the list
	cover    cover

	running bool
	// The user's run and speed, which come back after a lesson.
	own      scenario.Scenario
	ownSpeed float64
	progress
}

// New makes the view.
func New(env view.Env) view.View {
	v := &learnView{
		session: env.Session, zones: env.Zones, stage: stage.New(env.Session, stage.Options{Zones: env.Zones}),
		walkGuest: env.WalkGuest, finished: map[string]bool{}, first: openGuesses(env.Record),
	}
	if env.Lesson != nil {
		v.open(env.Lesson)
	}
	return v
}

func (v *learnView) Name() string { return "Learn" }

func (v *learnView) Keys() []input.Group {
	var onStage []input.Group
	for _, group := range v.stage.Keys() {
		onStage = append(onStage, group.While(func() bool { return v.onStage() && !v.Conceals() }))
	}
	choosing := func() bool { return !v.running || v.part == predicting }
	pick := func(key int) { v.pick([]int{1, -1, 1, -1}[key]) }
	return append(onStage, []input.Group{
		{Title: "Learn: choosing", Applies: choosing, Bindings: []input.Binding{
			input.Bind("↑↓", "pick a lesson or an answer", pick, "down", "up", "right", "left").Hinted("pick"),
			input.Bind("enter", "confirm", func(int) { v.proceed() }, "enter", " ").Hinted("confirm"),
		}},
		{Title: "Learn: in a lesson", Applies: func() bool { return v.running }, Bindings: []input.Binding{
			input.Key("enter", "play the run, or go on", v.proceed).Hinted("next"),
			input.Key("n", "go on without playing", v.next),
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
	v.picked = slices.IndexFunc(v.lessons, func(known lesson.Lesson) bool { return known.Name == l.Name })
	if v.picked < 0 {
		v.picked = len(v.lessons)
		v.lessons = append(v.lessons, *l)
	}
	v.lessons[v.picked] = *l
	v.start()
}

func (v *learnView) steps() []lesson.Step { return v.lessons[v.picked].Steps }

func (v *learnView) current() lesson.Step { return v.steps()[v.step] }

// onStage reports whether the step shows the lesson's own maps and plots.
func (v *learnView) onStage() bool { return v.running && v.current().Show == "explore" }

func (v *learnView) Conceals() bool { return v.running && v.part == predicting }

func (v *learnView) Guest() (name, subject string) {
	switch {
	case !v.running || v.onStage():
		return "", ""
	case v.current().Show == view.LostReply:
		return "exchange", view.LostReply
	}
	return v.current().Show, ""
}

// Close has a last try at the record.
func (v *learnView) Close() error {
	v.first.save()
	return v.first.problem()
}

// done reports a lesson that was taken to its end, or has a guess for every question.
func (v *learnView) done(l lesson.Lesson) bool {
	score := v.first.score(l)
	return v.finished[l.Name] || score.asked > 0 && score.guessed == score.asked
}

func (v *learnView) Sliders() []string {
	if !v.running || v.part == recapping {
		return []string{}
	}
	return v.current().Sliders
}

func (v *learnView) pick(by int) {
	if v.running {
		v.choice = (v.choice + by + len(v.current().Choices)) % len(v.current().Choices)
	} else {
		v.picked = (v.picked + by + len(v.lessons)) % len(v.lessons)
	}
}

func (v *learnView) Refresh(showing view.Showing) {
	v.session.StopAt(0)
	if showing.Visible {
		v.open(nil)
	}
	if showing.Visible && v.running {
		v.follow()
	}
	if !showing.Visible || v.running {
		v.cover.Cancel()
	}
	v.stage.Refresh(showing.Visible && v.onStage())
}

func (v *learnView) Note() string {
	if err := v.first.problem(); err != nil {
		return err.Error() + "."
	}
	if v.running {
		return ""
	}
	return "To play a lesson of your own: shufflescope learn FILE"
}

func (v *learnView) GuestArea(c canvas.Canvas) canvas.Canvas {
	area, _ := v.divide(c, v.script(c))
	return area
}

func (v *learnView) Draw(c canvas.Canvas) {
	if !v.running {
		v.drawList(c)
		return
	}
	s := v.script(c)
	area, panel := v.divide(c, s)
	if v.onStage() {
		v.stage.Draw(area)
	}
	if v.Conceals() {
		v.zones.OnClick(area, func() { v.session.Say(guessFirst) }) // covers the zones of the stage
	}
	v.drawScript(panel, s)
}
