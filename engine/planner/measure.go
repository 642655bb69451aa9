package planner

import (
	"cmp"
	"context"
	"runtime"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/engine/internal/study"
	"shufflescope/engine/topology"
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
	successes study.Tally // 1 for a run that succeeds and 0 for another, in its word
	// died leaves out the runs that were cut off, so that each failure has one cause.
	died int
}

func newRecord(s Setting, kind engine.Kind) *record {
	return &record{Measurement: Measurement{Setting: s, Kind: kind}}
}

func (r *record) add(word []experiment.Trial) {
	successes := make([]int32, len(word))
	for lane, t := range word {
		r.sample.Add(t)
		if t.Reached {
			successes[lane] = 1
		} else if t.Died && !t.CutOff {
			r.died++
		}
	}
	r.successes.AddGroup(successes)
	r.CutOff = r.sample.Outcome().CutOff
}

func (r *record) words() int            { return r.successes.Groups }
func (r *record) runs() int             { return r.successes.Runs }
func (r *record) failures() int         { return r.sample.Outcome().Unreached }
func (r *record) reached() int          { return r.runs() - r.failures() }
func (r *record) late() int             { return r.failures() - r.died - r.CutOff }
func (r *record) failureShare() float64 { return float64(r.failures()) / float64(r.runs()) }

func (r *record) meanCoverage() float64 {
	outcome := r.sample.Outcome()
	return outcome.Coverage().Mean
}

// measurement is slow only if there are new runs.
func (r *record) measurement() Measurement {
	if r.Outcome.Runs != r.runs() || r.runs() == 0 {
		r.Summary = r.sample.Summary()
	}
	return r.Measurement
}

func measurements(records []*record) []Measurement {
	all := make([]Measurement, len(records))
	for i, r := range records {
		all[i] = r.measurement()
	}
	return all
}

// A player plays words for one network and goal.
type player struct {
	config engine.Config // Run is the first word not played yet
	goal   experiment.Goal
	kind   engine.Kind // if empty, the fastest that is true to each setting
	jobs   int
}

func (p *player) configAt(at Setting) engine.Config {
	config := p.config
	config.Params = at.params(config.Params.Items)
	return config
}

func (p *player) kindAt(at Setting) engine.Kind {
	return cmp.Or(p.kind, forecast.Auto(p.configAt(at)))
}

func (p *player) newRecord(at Setting) *record { return newRecord(at, p.kindAt(at)) }

// width is the number of runs in each of a record's words.
func (p *player) width(r *record) int { return forecast.Width(r.Kind, r.params(p.config.Params.Items)) }

// plan is for so many words of a record's setting, from the word numbered first.
func (p *player) plan(r *record, first, words int) experiment.Plan {
	config := p.configAt(r.Setting)
	config.Run = first
	return experiment.Plan{Kind: r.Kind, Config: config, Runs: words * p.width(r)}
}

// A listener hears of each word once it is in its record. Its error ends the batch.
type listener func(r *record, word []experiment.Trial) error

// race plays a plan for each record. The listener may be nil.
func (p *player) race(ctx context.Context, records []*record, plans []experiment.Plan, added listener) error {
	// Letting other goroutines in often keeps a screen quick on few cores.
	workers := experiment.Workers{Jobs: p.jobs, Progress: func(float64) { runtime.Gosched() }}
	return forecast.Trials(ctx, workers, plans, p.goal, func(i int, word []experiment.Trial) error {
		records[i].add(word)
		if added == nil {
			return nil
		}
		return added(records[i], word)
	})
}

// play adds so many fresh words to each record.
func (p *player) play(ctx context.Context, records []*record, words int, added listener) error {
	plans := make([]experiment.Plan, len(records))
	for i, r := range records {
		plans[i] = p.plan(r, p.config.Run, words)
		p.config.Run += words
	}
	return p.race(ctx, records, plans, added)
}

// affordableWords is how many words of a kind cost as much as so many exchanges of
// the protocol, if each lasts for so many rounds.
func affordableWords(kind engine.Kind, config engine.Config, rounds int, exchanges float64) float64 {
	words := exchanges / exchangesPerRound(config.Network) / float64(rounds+config.Warmup)
	switch kind {
	case engine.Model:
		return 12 * words
	case engine.Tracer:
		return words / 1.5
	}
	return words
}

// exchangesPerRound is about what a round costs. In a trace, only nodes that meet take part.
func exchangesPerRound(net *topology.Network) float64 {
	const idleCost = 0.1 // of a node, in exchanges
	nodes, trace := float64(net.Nodes()), net.Trace()
	if trace == nil {
		return nodes
	}
	active := 0.0
	for round := range trace.Rounds() {
		active += min(nodes, 2*float64(trace.Links(round)))
	}
	return min(nodes, idleCost*nodes+active/float64(trace.Rounds()))
}
