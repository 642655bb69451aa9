// Package tune answers "which s should I use?".
package tune

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/view"
)

type tuneView struct {
	session *session.Session
	task    background.Task[string, study]
}

var (
	byRounds = (*experiment.Outcome).Rounds
	byCost   = (*experiment.Outcome).Cost
)

// New makes the view.
func New(env view.Env) view.View { return &tuneView{session: env.Session} }

func (v *tuneView) Name() string { return "Tune" }

func (v *tuneView) Keys() []input.Group {
	return []input.Group{{Title: v.Name(), Bindings: []input.Binding{
		input.Key("u", "use the fastest s measured", v.adopt).Hinted("use the fastest s"),
	}}}
}

func (v *tuneView) adopt() {
	study := v.task.Value()
	if study == nil || study.leaders(byRounds) == nil {
		v.session.Warn("No s has reached the goal in every run yet.")
		return
	}
	best := study.leaders(byRounds)[0]
	v.session.Change(func(s *scenario.Scenario) { s.Params.Sent = best })
	v.session.Say(fmt.Sprintf("s = %d, the fastest measured on this network.", best))
}

func (v *tuneView) Refresh(showing view.Showing) {
	net := v.session.Network()
	if net == nil || !showing.Visible && v.task.Busy() {
		v.task.Cancel()
	}
	if net == nil || !showing.Visible {
		return
	}
	s := *v.session.Scenario()
	s.Params.Sent = 1 // the study covers every s, so moving that slider keeps it
	v.task.Ensure(v.session.Group, report.Flags(s, nil), func(ctx context.Context, publish func(study)) {
		if config, err := s.Config(engine.Model, net); err == nil { // the worker reports an error
			conduct(ctx, config, publish)
		}
	})
}

func (v *tuneView) Note() string {
	runs, more := 0, ""
	if study := v.task.Value(); study != nil {
		runs = slices.MaxFunc(study.outcomes, func(a, b experiment.Outcome) int { return a.Runs - b.Runs }).Runs
	}
	if v.task.Busy() {
		more = " so far"
	}
	if v.session.Faulty() {
		return fmt.Sprintf("%s of the model for each s%s; with faults the protocol may differ.", widget.Plural(runs, "run"), more)
	}
	return fmt.Sprintf("Measured with the one-bit model on this network: %s for each s%s.", widget.Plural(runs, "run"), more)
}

func (v *tuneView) Draw(c canvas.Canvas) {
	const textRows = 7
	gap := min(1, c.Height/24)
	charts, text := c.CutTop(c.Height - textRows - gap)
	first, rest := charts.CutLeft(c.Width / 3)
	second, third := rest.CutLeft(rest.Width / 2)
	p, study := v.session.Scenario().Params, v.task.Value()

	best := p
	best.Sent = p.BestSent()
	growth := v.plot("Formula: growth rate α", roundUp(max(best.Alpha(), 1e-9)))
	growth.Format = func(alpha float64) string { return widget.Digits(alpha, 3) }
	growth.Markers = append(growth.Markers, widget.Marker{At: p.OptimalSent(), Label: "s*", Colour: theme.Analytic})
	growth.Series = []widget.Series{{Colour: theme.Analytic, Curve: widget.Function(func(s float64) float64 {
		below, above := p, p
		below.Sent = min(int(s), p.Cache)
		above.Sent = min(below.Sent+1, p.Cache)
		return below.Alpha() + (above.Alpha()-below.Alpha())*(s-float64(below.Sent))
	})}}
	growth.Draw(first)
	v.measured("Rounds to 99% coverage", study, byRounds).Draw(second)
	v.measured("Items sent per node", study, byCost).Draw(third)
	if study != nil {
		text = text.Sub(1, gap, text.Width-2, textRows)
		v.drawTable(text, study)
		text.Paragraph(3+gap, canvas.Plain(v.verdict(study)))
	}
}

func (v *tuneView) plot(title string, top float64) widget.Plot {
	p := v.session.Scenario().Params
	return widget.Plot{
		Title: []canvas.Span{canvas.Bold(theme.Plain, title)}, XMax: float64(p.Cache), XName: "s", Top: top, Format: widget.Compact,
		Markers: []widget.Marker{{At: float64(p.Sent), Label: "now", Colour: theme.Muted, LabelOnTop: true}},
	}
}

// measured cuts off the slowest points, which would flatten the minimum.
func (v *tuneView) measured(title string, study *study, measure func(*experiment.Outcome) experiment.Stat) widget.Plot {
	if study == nil || study.leaders(measure) == nil {
		return v.plot(title, 0)
	}
	at, means := study.curve(measure)
	plot := v.plot(title, roundUp(max(1, min(slices.Max(means), 4*slices.Min(means)))))
	plot.Markers = append(plot.Markers, widget.Marker{At: float64(study.leaders(measure)[0]), Label: "best", Colour: theme.Model})
	plot.Series = []widget.Series{{Colour: theme.Model, Curve: widget.Sampled(at, means)}}
	return plot
}

// roundUp gives a top for an axis whose halves and quarters are short numbers.
func roundUp(value float64) float64 {
	step := math.Pow(10, math.Floor(math.Log10(value)))
	if value < 2*step {
		step *= 0.4
	}
	return math.Ceil(value/step) * step
}

func (v *tuneView) drawTable(c canvas.Canvas, study *study) {
	const nameWidth = 6
	width := min(9, (c.Width-nameWidth)/len(study.sent))
	for row, name := range []string{"s", "rounds", "items"} {
		c.Write(0, row, canvas.Muted(name))
	}
	for i, o := range study.outcomes {
		end := nameWidth + (i+1)*width
		c.WriteRight(end, 0, canvas.Muted(fmt.Sprint(study.sent[i])))
		for row, measure := range []func(*experiment.Outcome) experiment.Stat{byRounds, byCost} {
			cell := canvas.Plain(widget.Compact(math.Round(measure(&o).Mean)))
			if o.Runs == 0 || o.Unreached > 0 {
				cell = canvas.Muted("-")
			} else if study.leaders(measure)[0] == study.sent[i] {
				cell = canvas.Bold(theme.Model, cell.Text)
			}
			c.WriteRight(end, row+1, cell)
		}
	}
}

func (v *tuneView) verdict(study *study) string {
	fastest, formula := study.leaders(byRounds), v.session.Scenario().Params.BestSent()
	if fastest == nil {
		text := fmt.Sprintf("No s has reached 99%% coverage within %d rounds in every run.", tuneGoal.MaxRounds)
		if shot := v.session.Shot(); len(v.session.Scenario().Outages) > 0 || shot.Reach < shot.Config.Network.Nodes() {
			text += " A wall that stays, or a network in pieces, can put it out of reach."
		} else if v.session.Faulty() {
			text += " With faults d can die out first."
		}
		return text
	}
	text := fmt.Sprintf("Fastest: s = %d", fastest[0])
	if ties := strings.Trim(fmt.Sprint(fastest[1:]), "[]"); ties != "" {
		text += " (too close to call: " + strings.ReplaceAll(ties, " ", ", ") + ")"
	}
	text += fmt.Sprintf(". Cheapest: s = %d. ", study.leaders(byCost)[0])
	switch {
	case slices.Contains(fastest, formula):
		text += fmt.Sprintf("The formula's s* = %d is as good as any measured.", formula)
	case fastest[0] > formula && !v.session.Network().Complete():
		text += fmt.Sprintf("The formula says %d, as it only counts how fast copies are made. "+
			"Here they must travel too, and sending more moves them further.", formula)
	default:
		text += fmt.Sprintf("The formula says %d, which makes copies fastest; covering the last nodes also needs them to move.", formula)
	}
	if slices.ContainsFunc(study.outcomes, func(o experiment.Outcome) bool { return o.Unreached > 0 }) {
		text += " A dash means that some runs never got there."
	}
	return text
}
