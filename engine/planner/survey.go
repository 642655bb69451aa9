package planner

import (
	"context"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
)

// A Survey measures settings with the engine that forecast.EngineFor names. They
// share their contacts, word for word, which makes a curve through them smoother.
type Survey struct {
	Config   engine.Config // its c and s are ignored
	Goal     experiment.Goal
	Settings []Setting
	// Words is how many each setting gets: up to 64 runs of the model, or one of
	// the protocol. A setting that fails throughout the first few gets no more.
	Words int
}

// Run plays the settings in ever larger passes, and returns a measurement for
// each. Update, unless nil, sees them sharpen, on the caller's goroutine; those not
// reached yet have no runs. Workers.Progress counts words.
func (s Survey) Run(ctx context.Context, workers experiment.Workers, update func([]Measurement)) ([]Measurement, error) {
	const fewWords, fewRuns = 2, 8
	kind, _ := forecast.EngineFor(s.Config)
	b, tallies := bench{s.Config, s.Goal, experiment.Workers{Jobs: workers.Jobs}}, make([]*tally, len(s.Settings))
	for i, setting := range s.Settings {
		tallies[i] = newTally(setting, kind)
	}
	report := func(words int) {
		if workers.Progress != nil {
			workers.Progress(float64(words))
		}
	}
	var pace pacer
	for done := 0; done < s.Words; {
		words := min(max(1, done), s.Words-done)
		var playing []*tally
		var plans []experiment.Plan
		for _, t := range tallies {
			if t.reached == 0 && t.words >= fewWords && t.runs >= fewRuns {
				report(words)
				continue
			}
			playing, plans = append(playing, t), append(plans, b.plan(t, s.Config.Run+done, words))
		}
		err := forecast.Race(ctx, b.workers, plans, s.Goal, func(i int, word []forecast.Finish) error {
			playing[i].add(word)
			if report(1); update != nil && pace.due() {
				update(measurements(tallies))
			}
			return nil
		})
		if err != nil {
			return measurements(tallies), err
		}
		done += words
	}
	return measurements(tallies), nil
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
