// Package tune answers "which c and s should I use?". It is the live face of the
// search that the plan command runs.
package tune

import (
	"fmt"
	"strconv"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/view"
)

// The share of nodes to reach, and of runs that must do so, as plan has by default.
const usualTarget, success = 0.99, 0.95

type tuneView struct {
	view.Env
	showing  view.Showing
	inLesson bool // when it was last visible

	target   float64
	within   int // 0 until the user sets it, and the study then chooses
	minimise planner.Objective

	work
	ghost *findings // of the last network
}

// New makes the view.
func New(env view.Env) view.View {
	return &tuneView{Env: env, target: usualTarget, minimise: planner.Cache}
}

func (v *tuneView) Name() string { return "Tune" }

func (v *tuneView) Keys() []input.Group {
	open := func() bool { return !v.showing.Conceal }
	return []input.Group{
		{Title: v.Name(), Applies: open, Bindings: []input.Binding{
			input.Key("u", "use the fastest s measured", v.useFastest).Hinted("fastest s"),
			input.Pair("] [", "a later, earlier deadline", v.moveDeadline, "]", "[").Hinted("deadline"),
			input.Key("d", "type the deadline", v.askDeadline),
			input.Key("y", "type the target coverage", v.askTarget).Hinted("target"),
		}},
		{Title: "Tune's search", Applies: func() bool { return !v.showing.Guest }, Bindings: []input.Binding{
			input.Key("U", "use the c and s found", v.useAnswer),
			input.Key("m", "minimise cache or traffic", v.switchObjective),
		}},
	}
}

// deadline is 0 until the study has chosen one.
func (v *tuneView) deadline() int {
	if v.within == 0 && v.found != nil {
		return v.found.Within
	}
	return v.within
}

func (v *tuneView) moveDeadline(by int) {
	if now := v.deadline(); now > 0 {
		// The step is that of the lower value, so that ] and [ undo each other.
		lower := now + min(by, 0)
		step := int(widget.Nice(max(1, float64(lower+1)/20)))
		v.within = min(max((lower/step+max(by, 0))*step, 1), engine.MaxRounds)
	}
}

func (v *tuneView) askDeadline() {
	v.Ask("deadline in rounds", func(text string) error {
		within, err := scenario.ParseWhole("the deadline", text, 1, engine.MaxRounds)
		if err == nil {
			v.within = int(within)
		}
		return err
	})
}

func (v *tuneView) askTarget() {
	v.Ask("share of nodes to reach", func(text string) error {
		target, err := scenario.ParseShare("target", text)
		if err != nil {
			return err
		}
		err = experiment.Goal{Coverage: target, MaxRounds: 1}.Validate()
		if err == nil {
			v.target = target
		}
		return err
	})
}

func (v *tuneView) switchObjective() {
	if v.minimise == planner.Cache {
		v.minimise = planner.Traffic
	} else {
		v.minimise = planner.Cache
	}
}

func (v *tuneView) now() planner.Setting {
	p := v.Session.Scenario().Params
	return planner.Setting{Cache: p.Cache, Sent: p.Sent}
}

// use adopts a setting, and says why unless the session refuses it.
func (v *tuneView) use(at planner.Setting, why string) {
	err := v.Session.Edit(func(s *scenario.Scenario) { s.Params.Cache, s.Params.Sent = at.Cache, at.Sent })
	if err != nil {
		v.Session.Warn(err.Error())
	} else if why != "" {
		v.Session.Say(why)
	}
}

func (v *tuneView) useFastest() {
	f := v.found
	if f == nil || f.Cache != v.now().Cache || f.fastest == nil {
		v.Session.Warn("No s has reached the target in half its runs yet.")
		return
	}
	best := f.Curve[f.fastest[0]]
	why := "s = " + strconv.Itoa(best.Sent) + ", the fastest measured on this network."
	if best.Success.Value < 1 {
		why += fmt.Sprintf(" It fails in %s of runs.", widget.Percent(1-best.Success.Value))
	}
	v.use(best.Setting, why)
}

func (v *tuneView) useAnswer() {
	p := v.plan()
	if !hasAnswer(p) {
		v.Session.Warn("The search has not confirmed a setting yet.")
		return
	}
	at, why := p.Chosen().Setting, ""
	if p.Answer.Best == nil {
		why = report.Pair(at) + " is only the nearest: it is not known to meet the goal."
	}
	v.use(at, why)
}

// Draw leads with the answer. Under it are the map and the curves against s, and a
// lesson gets only curves.
func (v *tuneView) Draw(c canvas.Canvas) {
	if v.showing.Guest {
		curves, note := c.CutTop(c.Height - 1)
		note.Write(1, 0, canvas.Muted(v.Note())) // a host shows only its own
		rounds, rest := curves.CutLeft(c.Width / 2)
		items, chance := rest.CutTop(rest.Height / 2)
		v.drawChart(rounds, v.roundsChart())
		v.drawChart(items, v.chartOf(traffic))
		v.drawChart(chance, v.chanceChart())
		return
	}
	pictures := v.drawAnswer(c)
	chances, curves := pictures.CutLeft(c.Width * 9 / 20)
	rounds, items := curves.CutTop((curves.Height + 1) / 2)
	v.drawMap(chances)
	v.drawChart(rounds, v.roundsChart())
	v.drawChart(items, v.chartOf(traffic))
}
