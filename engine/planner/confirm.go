package planner

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
)

// firstRisk is the chance that a first confirmation passes a setting which just
// falls short. It is that of the lower end of a 95% interval. Each further attempt
// has half the risk of the last, so that all together stay below 5%.
const firstRisk = 0.025

// atMost is the chance of no more than so many events in so many trials.
func atMost(events, trials int, chance float64) float64 {
	return distuv.Binomial{N: float64(trials), P: chance}.CDF(float64(events))
}

// leastRuns is the fewest with which a confirmation can pass, by never failing.
func leastRuns(failure, risk float64) int {
	return int(math.Ceil(math.Log(risk) / math.Log1p(-failure)))
}

// allowedFailures is the most that still rule out a chance of failure, at a risk.
// It is −1 if even none would not.
func allowedFailures(runs int, failure, risk float64) int {
	return sort.Search(runs, func(failures int) bool { return atMost(failures, runs, failure) > risk }) - 1
}

// passable is the chance of failure with which a setting would pass a first
// confirmation three times in four.
func passable(runs int, failure float64) float64 {
	const power = 0.75
	allowed := allowedFailures(runs, failure, firstRisk)
	return distuv.Beta{Alpha: float64(allowed + 1), Beta: float64(runs - allowed)}.Quantile(1 - power)
}

// floor is the least chance of failure to be had.
func (s *search) floor() float64 { return s.surface.failure(s.safest(), 0) }

// confirmingRuns is Runs, or a multiple where even the safest setting leaves too
// little margin for them.
func (s *search) confirmingRuns() int {
	const mostTimes = 8
	runs, floor := s.Runs, s.floor()
	for runs < min(mostTimes*s.Runs, mostRuns) && floor < 1-s.Success && passable(runs, 1-s.Success) < floor+(1-s.Success-floor)/4 {
		runs *= 2
	}
	return runs
}

// aim is the chance of failure that the search looks for.
func (s *search) aim() float64 { return passable(s.confirmingRuns(), 1-s.Success) }

// confirm tries ever safer settings on fresh runs of the protocol, until one passes.
// The runs of one that does not are added to what the surface knows.
func (s *search) confirm(ctx context.Context) error {
	runs, aim := s.confirmingRuns(), s.aim()
	for attempt, share := range []float64{1, 0.85, 0.7, 0.4, 0} { // of the way from the floor to the aim
		floor := min(s.floor(), aim)
		failure := floor + share*(aim-floor)
		if attempt > 0 && share > 0 {
			const steps = 6
			s.begin(Searching, 1)
			if err := s.closeIn(ctx, steps, s.searchWords()/3, func() float64 { return failure }); err != nil {
				return err
			}
		}
		if s.answer.Edge = s.edge(failure); share == 0 || s.answer.Edge == nil {
			s.answer.Edge = []Setting{s.safest()}
		}
		choice := s.answer.Edge[0]
		if slices.ContainsFunc(s.answer.Rejected, func(m Measurement) bool { return m.Setting == choice && m.Success.Value < s.Success }) {
			continue
		}
		t, risk := newTally(choice, engine.Protocol), math.Ldexp(firstRisk, -len(s.answer.Rejected))
		passed, err := s.attempt(ctx, t, max(runs, leastRuns(1-s.Success, risk)), risk)
		if err != nil {
			return err
		}
		measured := t.measurement()
		if passed {
			s.answer.Best = &measured
			return nil
		}
		s.answer.Rejected = append(slices.Clip(s.answer.Rejected), measured)
		if choice == s.safest() {
			return nil
		}
		if s.answer.Kind == engine.Model && atMost(t.reached, t.runs, 1-aim) < unlikely {
			return errModelMisleads
		}
		s.tallies = append(s.tallies, t)
		s.surface.fit(s.tallies)
	}
	return nil
}

// unlikely is a chance too small to put down to luck.
const unlikely = 0.01

var (
	errFailing = errors.New("too many runs have failed")
	// The model runs ahead of the protocol where the caches hold few copies of each item.
	errModelMisleads = errors.New("the protocol contradicts the model")
)

// attempt is an exact binomial test. It gives up as soon as it cannot pass, or is
// very unlikely to; that can only lower the risk.
func (s *search) attempt(ctx context.Context, t *tally, runs int, risk float64) (passed bool, err error) {
	allowed := allowedFailures(runs, 1-s.Success, risk)
	s.begin(Confirming, runs)
	err = s.bench.play(ctx, []*tally{t}, runs, func(t *tally, word []forecast.Finish) error {
		if t.failures() > allowed || word[0].End != forecast.Reached && atMost(t.reached, t.runs, 1-float64(allowed+1)/float64(runs)) < unlikely {
			return errFailing
		}
		return s.count(t, word)
	})
	if errors.Is(err, errFailing) {
		return false, nil
	}
	return err == nil, err
}
