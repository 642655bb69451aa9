package tune

import (
	"fmt"
	"math"
	"strings"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/report"
)

// drawAnswer puts the answer's panel at the top of a canvas, and returns the rest.
// Its first row is the verdict, the second the goal, and the others the details.
func (v *tuneView) drawAnswer(c canvas.Canvas) (rest canvas.Canvas) {
	const frame, leadingRows, mostRemarks = 2, 2, 5
	plan := v.plan()
	remarks := remarksOn(plan, c.Sub(0, 0, c.Width-2*frame, 1))
	details := min(len(remarks), mostRemarks)
	if remarks == nil || plan.Answer.Frontier != nil {
		details++
	}
	panel, rest := c.CutTop(frame + leadingRows + details)
	inside := v.drawAnswerFrame(panel)
	row := func(y int) canvas.Canvas { return inside.Sub(0, y, inside.Width, 1) }
	switch {
	case !hasAnswer(plan):
		v.drawProgress(row(0), plan)
		v.drawGoal(row(1), "Goal: ", v.askedOfRuns())
	case plan.Answer.Best == nil:
		v.drawNearest(row(0), plan)
		v.drawGoal(row(1), "Goal: ", v.askedOfRuns())
	default:
		v.drawBest(row(0), plan)
		v.drawGoal(row(1), "d reaches ", confirmedRuns(plan)...)
		v.drawOthers(row(leadingRows+len(remarks)), plan)
	}
	for y, text := range remarks {
		row(leadingRows+y).Write(0, 0, canvas.Plain(text))
	}
	return rest
}

func hasAnswer(plan *report.Plan) bool {
	return plan != nil && (plan.Answer.Best != nil || plan.Answer.Nearest != nil)
}

// remarksOn are what must be known about an answer, in lines that fit a row.
func remarksOn(plan *report.Plan, row canvas.Canvas) []string {
	if !hasAnswer(plan) {
		return nil
	}
	var why string
	if plan.Answer.Best == nil {
		why = plan.Why()
	}
	words := strings.Fields(why + " " + plan.KeepsEverything() + " " + plan.Restart())
	if len(words) == 0 {
		return nil
	}
	return row.Wrap(strings.Join(words, " "))
}

func (v *tuneView) drawAnswerFrame(c canvas.Canvas) (inside canvas.Canvas) {
	title, other := "Smallest cache", "least traffic"
	if v.minimise == planner.Traffic {
		title, other = "Least traffic", "smallest cache"
	}
	inside = c.Frame(canvas.Bold(theme.Plain, title)).Padded()
	hint := []canvas.Span{canvas.Bold(theme.Plain, " m"), canvas.Muted(" " + other + " ")}
	width := c.Measure(hint...)
	c.WriteRight(c.Width-2, 0, hint...)
	v.Zones.OnClick(c.Sub(c.Width-2-width, 0, width, 1), v.switchObjective)
	return inside
}

// drawGoal ends with the first of the endings that fits.
func (v *tuneView) drawGoal(row canvas.Canvas, lead string, endings ...string) {
	within := "…"
	if v.deadline() > 0 {
		within = fmt.Sprint(v.deadline())
	}
	x := row.Write(0, 0,
		canvas.Plain(lead+report.Asked(v.target)+" of nodes by round "), canvas.Bold(theme.Accent, within))
	row.Write(x, 0, canvas.Plain(row.Fitting(row.Width-x, endings...)))
	v.Zones.OnClick(row, v.askDeadline)
}

func (v *tuneView) askedOfRuns() string {
	return " in " + report.Asked(success) + " of runs " + report.From(*v.Session.Scenario())
}

func confirmedRuns(plan *report.Plan) (wordings []string) {
	best, from := plan.Answer.Best, report.From(plan.Scenario)
	share := " in " + plan.Chance(best.Success) + " of "
	fresh := fmt.Sprint(share, best.Outcome.Runs, " fresh runs ", from)
	return []string{fresh + " (95% interval " + plan.Interval(best.Success) + ")", fresh, share + "runs " + from}
}

func (v *tuneView) drawBest(row canvas.Canvas, plan *report.Plan) {
	best := plan.Answer.Best
	state := []canvas.Span{canvas.Bold(theme.Plain, "  U"), canvas.Muted(" uses it")}
	if best.Setting == v.now() {
		state = []canvas.Span{canvas.Muted("  in use")}
	}
	x := row.Write(0, 0, canvas.Bold(theme.Holder, "◆ "+report.Pair(best.Setting)))
	x = row.Write(x, 0, state...)
	v.Zones.OnClick(row.Sub(0, 0, x, 1), v.useAnswer)
	typical := fmt.Sprintf("median %s, %s items a node",
		widget.Plural(int(best.Rounds.Median.Value), "round"), widget.Compact(math.Round(best.Cost.Median.Value)))
	row.WriteRight(row.Width, 0, canvas.Muted(row.Fitting(row.Width-x-2, typical, "")))
}

// drawOthers lists the settings that trade c against s, as far as they fit.
func (v *tuneView) drawOthers(row canvas.Canvas, plan *report.Plan) {
	const gap = 3
	if plan.Answer.Frontier == nil {
		return
	}
	lead := "Less traffic, unconfirmed: "
	if v.minimise == planner.Traffic {
		lead = "Smaller caches, unconfirmed: "
	}
	x := row.Write(0, 0, canvas.Muted(lead))
	for _, m := range plan.Answer.Frontier {
		pair := canvas.Plain(report.Pair(m.Setting))
		width := row.Measure(pair)
		if x+width > row.Width {
			return
		}
		row.Write(x, 0, pair)
		v.Zones.OnClick(row.Sub(x, 0, width, 1), func() {
			v.use(m.Setting, fmt.Sprintf("%s met the goal in about %s of runs.", pair.Text, plan.Chance(m.Success)))
		})
		x += width + gap
	}
}

func (v *tuneView) drawNearest(row canvas.Canvas, plan *report.Plan) {
	x := row.Write(0, 0, canvas.Bold(theme.Warning, plan.Headline()))
	share := widget.Percent(plan.Answer.Nearest.Success.Value)
	row.Write(x, 0, canvas.Plain(row.Fitting(row.Width-x, ", with "+share+" of runs in time", " ("+share+")", "")))
	v.Zones.OnClick(row, v.useAnswer)
}

// drawProgress names the stage under way, with a bar for it.
func (v *tuneView) drawProgress(row canvas.Canvas, plan *report.Plan) {
	const labelWidth, widestBar = 32, 40
	label, done := "Taking a first look", 0.0
	switch {
	case plan == nil && v.found != nil:
		done = v.found.Rough
	case plan != nil:
		label, done = stageLabel(plan.Answer), plan.Answer.Progress
	}
	row.Write(0, 0, canvas.Bold(theme.Plain, label))
	widget.Meter(row.Sub(labelWidth, 0, min(row.Width-labelWidth, widestBar), 1), done, theme.Accent)
}

func stageLabel(a *planner.Answer) string {
	switch {
	case a.Stage == planner.Confirming:
		return "Confirming " + report.Pair(a.Edge[0])
	case a.Stage == planner.Finishing:
		return "Finding out what is in the way"
	case a.Edge != nil:
		return "So far " + report.Pair(a.Edge[0])
	}
	return "Searching"
}
