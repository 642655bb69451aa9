package planner

import (
	"context"
	"runtime"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
)

// A Measurement is how one setting's runs fared. Its intervals allow for the runs
// of a word being alike.
type Measurement struct {
	Setting
	Kind engine.Kind // that was played
	experiment.Summary
	CutOff int // failures whose origin was connected to too few nodes

	sample experiment.Sample // only ever appended to, so a copy stays as it was
}

// Within is the chance of success by an earlier deadline than the goal's.
func (m Measurement) Within(rounds int) experiment.Estimate { return m.sample.Within(rounds) }

// A record gathers a setting's runs.
type record struct {
	Measurement
	words, runs, reached, died int
	coverage                   float64 // summed over the runs
}

func newRecord(s Setting, kind engine.Kind) *record {
	return &record{Measurement: Measurement{Setting: s, Kind: kind}}
}

func (t *record) add(word []forecast.Finish) {
	for _, f := range word {
		t.sample.Add(experiment.Trial{Network: t.words, Reached: f.End == forecast.Reached, Died: f.End == forecast.Died, Rounds: f.Round, Cost: f.Cost})
		t.runs, t.coverage = t.runs+1, t.coverage+f.Coverage
		switch f.End {
		case forecast.Reached:
			t.reached++
		case forecast.Died:
			t.died++
		case forecast.CutOff:
			t.CutOff++
		}
	}
	t.words++
}

func (t *record) failures() int { return t.runs - t.reached }

// measurement is slow only if there are new runs.
func (t *record) measurement() Measurement {
	if t.Outcome.Runs != t.runs || t.runs == 0 {
		t.Summary = t.sample.Summary()
	}
	return t.Measurement
}

// A player plays words for one network and goal.
type player struct {
	config engine.Config // Run is the first word not played yet
	goal   experiment.Goal
	jobs   int
}

// race lets other goroutines in often, so that a screen stays quick on few cores.
func (b *player) race(ctx context.Context, plans []experiment.Plan, emit func(plan int, word []forecast.Finish) error) error {
	return forecast.Race(ctx, experiment.Workers{Jobs: b.jobs, Progress: func(float64) { runtime.Gosched() }}, plans, b.goal, emit)
}

// plan is for so many words of a record's setting, from the word numbered first.
func (b *player) plan(t *record, first, words int) experiment.Plan {
	config := b.config
	config.Params, config.Run = t.params(config.Params.Items), first
	return experiment.Plan{Kind: t.Kind, Config: config, Runs: words * forecast.Width(t.Kind, config.Params)}
}

// play adds so many fresh words to each record. After each word it calls added,
// whose error ends the batch.
func (b *player) play(ctx context.Context, records []*record, words int, added func(*record, []forecast.Finish) error) error {
	plans := make([]experiment.Plan, len(records))
	for i, t := range records {
		plans[i] = b.plan(t, b.config.Run, words)
		b.config.Run += words
	}
	return b.race(ctx, plans, func(i int, word []forecast.Finish) error {
		records[i].add(word)
		return added(records[i], word)
	})
}
