package planner

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
)

// A Survey measures some settings, and can be stopped and taken further. They share
// their contacts, word for word, which makes a curve through them smoother. It is not
// safe for concurrent use.
type Survey struct {
	player  player
	records []*record

	leastRuns    int  // for a setting whose words are narrow
	dropHopeless bool // whether a setting that surely fails gets no more words
}

// NewSurvey has no runs yet. The config's c and s are ignored. With an empty kind,
// each setting gets the fastest engine that is true to it.
func NewSurvey(kind engine.Kind, config engine.Config, goal experiment.Goal, settings []Setting) *Survey {
	s := &Survey{player: player{config: config, goal: goal, kind: kind}}
	for _, setting := range settings {
		s.records = append(s.records, s.player.newRecord(setting))
	}
	return s
}

// Measurements has one for each setting, in their order. Later runs do not change it.
func (s *Survey) Measurements() []Measurement { return measurements(s.records) }

// Extend brings each setting up to so many words, in ever larger passes. A word is as
// many runs as forecast.Width says.
//
// Update, unless nil, hears the share done every so often, on the caller's goroutine,
// and may call Measurements.
func (s *Survey) Extend(ctx context.Context, jobs, words int, update func(done float64)) error {
	var pace study.Throttle
	s.player.jobs = jobs
	added := func(*record, []experiment.Trial) error {
		if update != nil && pace.Due() {
			pace.Do(func() { update(s.shareDone(words)) })
		}
		return nil
	}
	for pass := 1; pass < 2*max(words, s.leastRuns); pass *= 2 {
		var playing []*record
		var plans []experiment.Plan
		for _, r := range s.records {
			if more := min(pass, s.wanted(r, words)) - r.words(); more > 0 {
				playing = append(playing, r)
				plans = append(plans, s.player.plan(r, s.player.config.Run+r.words(), more))
			}
		}
		if err := s.player.race(ctx, playing, plans, added); err != nil {
			return err
		}
	}
	return nil
}

// wanted is the words that a setting is to have, when so many are asked for.
func (s *Survey) wanted(r *record, words int) int {
	// With no success in 64 independent runs, a chance of 5% is all but ruled out.
	const telling, tellingWords = 64, 4
	if s.dropHopeless && r.reached() == 0 && r.runs() >= telling && r.words() >= tellingWords {
		return r.words()
	}
	width := s.player.width(r)
	return max(words, (s.leastRuns+width-1)/width)
}

func (s *Survey) shareDone(words int) (done float64) {
	for _, r := range s.records {
		done += min(1, float64(r.words())/float64(s.wanted(r, words)))
	}
	return done / float64(len(s.records))
}
