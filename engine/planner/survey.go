package planner

import (
	"context"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
)

// A Survey measures some settings, and can be stopped and taken further. They share
// their contacts, word for word, which makes a curve through them smoother. It is not
// safe for concurrent use.
type Survey struct {
	bench   bench
	tallies []*tally
}

// NewSurvey has no runs yet. The config's c and s are ignored, and
// forecast.EngineFor gives the kind that is true to it.
func NewSurvey(kind engine.Kind, config engine.Config, goal experiment.Goal, settings []Setting) *Survey {
	s := &Survey{bench: bench{config: config, goal: goal}}
	for _, setting := range settings {
		s.tallies = append(s.tallies, newTally(setting, kind))
	}
	return s
}

// Measurements has one for each setting, in their order. Later runs do not change it.
func (s *Survey) Measurements() []Measurement { return measurements(s.tallies) }

// Extend brings each setting up to so many words, in ever larger passes. A word is up
// to 64 runs of the model, or one of the protocol. A setting that fails throughout its
// first few gets no more.
//
// Update, unless nil, hears the share done every so often, on the caller's goroutine,
// and may call Measurements.
func (s *Survey) Extend(ctx context.Context, jobs, words int, update func(done float64)) error {
	var pace pacer
	s.bench.jobs = jobs
	for pass := 1; ; pass = min(2*pass, words) {
		var playing []*tally
		var plans []experiment.Plan
		for _, t := range s.tallies {
			if t.words < pass && !t.hopeless() {
				playing, plans = append(playing, t), append(plans, s.bench.plan(t, s.bench.config.Run+t.words, pass-t.words))
			}
		}
		err := s.bench.race(ctx, plans, func(i int, word []forecast.Finish) error {
			if playing[i].add(word); update != nil && pace.due() {
				update(s.share(words))
			}
			return nil
		})
		if err != nil || pass >= words {
			return err
		}
	}
}

func (t *tally) hopeless() bool {
	const fewWords, fewRuns = 2, 8
	return t.reached == 0 && t.words >= fewWords && t.runs >= fewRuns
}

func (s *Survey) share(words int) (done float64) {
	for _, t := range s.tallies {
		if t.hopeless() {
			done++
		} else {
			done += min(1, float64(t.words)/float64(words))
		}
	}
	return done / float64(len(s.tallies))
}

func measurements(tallies []*tally) []Measurement {
	all := make([]Measurement, len(tallies))
	for i, t := range tallies {
		all[i] = t.measurement()
	}
	return all
}

// A pacer keeps updates to what an eye can follow. The first is due at once.
type pacer struct{ last time.Time }

func (p *pacer) due() bool {
	const interval = 80 * time.Millisecond
	if time.Since(p.last) < interval {
		return false
	}
	p.last = time.Now()
	return true
}
