package report

import (
	"math"
	"slices"
	"strings"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/safetext"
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
			setting := NewSetting(p.Scenario, m.Kind, q.Config.Network.Nodes())
			row := setting.after(append(Row{Text("role", role)}, measured(m)...), p.terms()...)
			rows = append(rows, append(row, p.load(m)...))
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
	return Row{
		Float("target", q.Goal.Coverage), Int("within", q.Goal.MaxRounds), Float("success_asked", q.Success),
		Text("minimise", string(q.Minimise)),
	}
}

// load is known for the chosen setting alone.
func (p Plan) load(m planner.Measurement) Row {
	mean, most, busiest := math.NaN(), math.NaN(), Float("busiest_node", math.NaN())
	if load := p.Answer.Load; load != nil && m.Setting == p.Chosen().Setting {
		mean, most = load.Mean, load.Most
		busiest = Text("busiest_node", p.Question.Config.Network.Label(load.Busiest))
	}
	return Row{Float("sent_per_round", mean), busiest, Float("busiest_sent_per_round", most)}
}

func (p Plan) diagnosis() Row {
	n := p.Answer.Nearest
	var causes []string
	for _, cause := range n.Diagnosis.Causes {
		causes = append(causes, string(cause))
	}
	return Row{
		Text("reason", string(n.Reason)), Text("why", p.Why()),
		unlessZero("within", float64(n.Rounds)), unlessZero("target", n.Coverage),
		Text("causes", strings.Join(causes, ",")),
	}
}

// JSON is the whole answer as one object.
func (p Plan) JSON() []byte {
	a := p.Answer
	document := struct {
		Command    string   `json:"command"`
		Goal       Row      `json:"goal"`
		Best       Row      `json:"best"`
		Borderline Row      `json:"borderline"`
		Nearest    Row      `json:"nearest"`
		Frontier   []Row    `json:"frontier"`
		Rejected   []Row    `json:"rejected"`
		Search     Row      `json:"search"`
		Check      *string  `json:"check"`
		Findings   []string `json:"findings"`
	}{
		Command: p.Command(), Goal: append(p.terms(), Text("origin", p.Scenario.Origin)),
		Frontier: p.objects(a.Frontier...), Rejected: p.objects(a.Rejected...), Findings: []string{},
		Search: Row{
			Text("engine", string(a.Kind)), Int("c_least", a.Caches.Least), Int("c_most", a.Caches.Most),
			Int("s_least", a.Sents.Least), Int("s_most", a.Sents.Most),
			Int("settings", len(a.Tried)), Int("runs", p.searchRuns()),
		},
	}
	if a.Best != nil {
		document.Best = p.objects(*a.Best)[0]
		document.Borderline = Row{Int("c", a.Borderline.Cache), Int("s", a.Borderline.Sent)}
	} else {
		document.Nearest = append(p.objects(a.Nearest.Measurement)[0], p.diagnosis()...)
	}
	if p.check() != "" {
		document.Check = new(p.check())
	}
	for _, note := range p.Notes() {
		document.Findings = append(document.Findings, safetext.Line(note))
	}
	data, _ := EncodeJSON(document) // rows and strings always marshal
	return data
}

func (p Plan) objects(all ...planner.Measurement) []Row {
	rows := []Row{}
	for _, m := range all {
		row := append(Row{Int("c", m.Cache), Int("s", m.Sent)}, measured(m)...)
		row = append(row, Text("engine", string(m.Kind)), Text("open", p.open(m.Setting)))
		rows = append(rows, append(row, p.load(m)...))
	}
	return rows
}

func (p Plan) searchRuns() (runs int) {
	for _, probe := range p.Answer.Tried {
		runs += probe.Runs
	}
	return runs
}
