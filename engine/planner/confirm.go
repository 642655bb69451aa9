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
func (s *search) floor() float64 {
	failure := func(at Setting) float64 { return s.predictor.failure(at, 0) }
	safest, _ := s.space.least(failure)
	return failure(safest)
}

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
func (s *search) confirm(ctx context.Context) error {
	runs, aim := s.confirmingRuns(), s.aim()
	for attempt, share := range []float64{1, 0.85, 0.7, 0.4, 0} { // of the way from the floor to the aim
		floor := min(s.floor(), aim)
		failure := floor + share*(aim-floor)
		if attempt > 0 && share > 0 {
			if err := s.lookAgain(ctx, failure); err != nil {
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
		switch t, err := s.attempt(ctx, choice, runs); {
		case err != nil:
			return err
		case s.answer.Best != nil:
			return s.tighten(ctx, t, runs, aim)
		case choice == s.safest():
			return nil
		case s.answer.Kind == engine.Model && atMost(t.reached, t.runs, 1-aim) < unlikely:
			return errModelMisleads
		}
	}
	return nil
}

// tighten makes one more attempt if the confirmed setting did far better than was
// aimed at, as the search was then misled. If that fails, the first stands.
func (s *search) tighten(ctx context.Context, confirmed *record, runs int, aim float64) error {
	const worthwhile = 0.95 // of the objective
	if atMost(confirmed.failures(), confirmed.runs, aim) >= unlikely {
		return nil
	}
	gains := func() bool {
		edge := s.edge(aim)
		return edge != nil && float64(s.Minimise.of(edge[0])) < worthwhile*float64(s.Minimise.of(confirmed.Setting))
	}
	if !gains() {
		return nil
	}
	if err := s.lookAgain(ctx, aim); err != nil || !gains() {
		return err
	}
	s.answer.Edge = s.edge(aim)
	_, err := s.attempt(ctx, s.answer.Edge[0], runs)
	return err
}

func (s *search) lookAgain(ctx context.Context, failure float64) error {
	const steps = 6
	s.begin(Searching, 1)
	return s.closeIn(ctx, steps, s.searchWords()/3, func() float64 { return failure })
}

// unlikely is a chance too small to put down to luck.
const unlikely = 0.01

var (
	errFailing = errors.New("too many runs have failed")
	// The model runs ahead of the protocol where the caches hold few copies of each item.
	errModelMisleads = errors.New("the protocol contradicts the model")
)

// attempt is an exact binomial test, after which the setting is Best or Rejected and
// the predictor knows of its runs. It gives up as soon as it cannot pass, or is very
// unlikely to; that can only lower the risk.
func (s *search) attempt(ctx context.Context, at Setting, runs int) (*record, error) {
	risk := math.Ldexp(firstRisk, -s.attempts)
	runs = max(runs, leastRuns(1-s.Success, risk))
	t, allowed := newRecord(at, engine.Protocol), allowedFailures(runs, 1-s.Success, risk)
	s.attempts++
	s.begin(Confirming, runs)
	err := s.player.play(ctx, []*record{t}, runs, func(t *record, word []forecast.Finish) error {
		if t.failures() > allowed || word[0].End != forecast.Reached && atMost(t.reached, t.runs, 1-float64(allowed+1)/float64(runs)) < unlikely {
			return errFailing
		}
		return s.count(t, word)
	})
	switch measured := t.measurement(); {
	case err == nil:
		s.answer.Best = &measured
	case errors.Is(err, errFailing):
		s.answer.Rejected = append(slices.Clip(s.answer.Rejected), measured)
	default:
		return nil, err
	}
	s.records = append(s.records, t)
	s.predictor.fit(s.records)
	return t, nil
}
