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
	player  player
	records []*record
}

// NewSurvey has no runs yet. The config's c and s are ignored, and
// forecast.EngineFor gives the kind that is true to it.
func NewSurvey(kind engine.Kind, config engine.Config, goal experiment.Goal, settings []Setting) *Survey {
	s := &Survey{player: player{config: config, goal: goal}}
	for _, setting := range settings {
		s.records = append(s.records, newRecord(setting, kind))
	}
	return s
}

// Measurements has one for each setting, in their order. Later runs do not change it.
func (s *Survey) Measurements() []Measurement { return measurements(s.records) }

// Extend brings each setting up to so many words, in ever larger passes. A word is up
// to 64 runs of the model, or one of the protocol. A setting that fails throughout its
// first few gets no more.
//
// Update, unless nil, hears the share done every so often, on the caller's goroutine,
// and may call Measurements.
func (s *Survey) Extend(ctx context.Context, jobs, words int, update func(done float64)) error {
	var pace pacer
	s.player.jobs = jobs
	for pass := 1; ; pass = min(2*pass, words) {
		var playing []*record
		var plans []experiment.Plan
		for _, t := range s.records {
			if t.words < pass && !t.hopeless() {
				playing, plans = append(playing, t), append(plans, s.player.plan(t, s.player.config.Run+t.words, pass-t.words))
			}
		}
		err := s.player.race(ctx, plans, func(i int, word []forecast.Finish) error {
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

func (t *record) hopeless() bool {
	const fewWords, fewRuns = 2, 8
	return t.reached == 0 && t.words >= fewWords && t.runs >= fewRuns
}

func (s *Survey) share(words int) (done float64) {
	for _, t := range s.records {
		if t.hopeless() {
			done++
		} else {
			done += min(1, float64(t.words)/float64(words))
		}
	}
	return done / float64(len(s.records))
}

func measurements(records []*record) []Measurement {
	all := make([]Measurement, len(records))
	for i, t := range records {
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
