package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine/planner"
)

func unlessZero(name string, value float64) Cell {
	if value == 0 {
		value = math.NaN()
	}
	return Float(name, value)
}

func measured(m planner.Measurement) Row {
	o := m.Outcome
	share := func(runs int) float64 { return float64(runs) / float64(o.Runs) }
	return slices.Concat(estimate("success", "success", m.Success), Row{
		Float("rounds_median", m.Rounds.Median.Value), Float("rounds_p90", m.Rounds.P90.Value),
		Float("cost_median", m.Cost.Median.Value), Float("cost_p90", m.Cost.P90.Value),
		Float("died_share", share(o.Died)), Float("cut_off_share", share(m.CutOff)), Int("runs", o.Runs),
	})
}

// CSV has a row for each setting that was measured.
func (p Plan) CSV() []byte {
	var rows []Row
	q := p.Question
	add := func(role string, all ...planner.Measurement) {
		for _, m := range all {
			p.Scenario.Params.Cache, p.Scenario.Params.Sent = m.Cache, m.Sent
			rows = append(rows, NewSetting(p.Scenario, m.Kind, q.Config.Network.Nodes()).after(append(Row{Text("role", role)}, measured(m)...), p.terms()...))
		}
	}
	if p.Answer.Best != nil {
		add("best", *p.Answer.Best)
	} else {
		add("nearest", p.Answer.Nearest.Measurement)
	}
	add("frontier", p.Answer.Frontier...)
	add("rejected", p.Answer.Rejected...)
	return EncodeCSV(rows)
}

func (p Plan) terms() Row {
	q := p.Question
	return Row{Float("target", q.Goal.Coverage), Int("within", q.Goal.MaxRounds), Float("success_asked", q.Success), Text("minimise", string(q.Minimise))}
}

// JSON is the whole answer as one object.
func (p Plan) JSON() []byte {
	a := p.Answer
	object := func(m planner.Measurement, more ...Cell) string {
		return slices.Concat(Row{Int("c", m.Cache), Int("s", m.Sent)}, measured(m), Row{Text("engine", string(m.Kind)), Text("open", p.open(m.Setting))}, more).object()
	}
	list := func(items []string) string {
		if items == nil {
			return "[]"
		}
		return "[\n    " + strings.Join(items, ",\n    ") + "\n  ]"
	}
	objects := func(all []planner.Measurement) (items []string) {
		for _, m := range all {
			items = append(items, object(m))
		}
		return items
	}
	best, borderline, nearest, check := "null", "null", "null", "null"
	if a.Best != nil {
		best, borderline = object(*a.Best), Row{Int("c", a.Borderline.Cache), Int("s", a.Borderline.Sent)}.object()
	} else {
		n := a.Nearest
		nearest = object(n.Measurement, Text("reason", string(n.Reason)), Text("why", p.Why()), unlessZero("within", float64(n.Rounds)), unlessZero("target", n.Coverage))
	}
	if p.check() != "" {
		check = quote(p.check())
	}
	var notes []string
	for _, note := range p.Notes() {
		notes = append(notes, quote(note))
	}
	searched := Row{
		Text("engine", string(a.Kind)), Int("c_least", a.Caches.Least), Int("c_most", a.Caches.Most), Int("s_least", a.Sents.Least), Int("s_most", a.Sents.Most),
		Int("settings", len(a.Tried)), Int("runs", p.searchRuns()),
	}
	return fmt.Appendf(nil, `{
  "command": %s,
  "goal": %s,
  "best": %s,
  "borderline": %s,
  "nearest": %s,
  "frontier": %s,
  "rejected": %s,
  "search": %s,
  "check": %s,
  "findings": %s
}
`, quote(p.Command()), append(p.terms(), Text("origin", p.Scenario.Origin)).object(), best, borderline, nearest, list(objects(a.Frontier)), list(objects(a.Rejected)), searched.object(), check, list(notes))
}

func (p Plan) searchRuns() (runs int) {
	for _, probe := range p.Answer.Tried {
		runs += probe.Runs
	}
	return runs
}
