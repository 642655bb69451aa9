package planner

import (
	"context"
	"errors"
	"math"
	"slices"

	"shufflescope/engine/experiment"
)

// floor is the least chance of failure to be had.
func (s *search) floor() float64 {
	failure := func(at Setting) float64 { return s.predictor.failure(at, 0) }
	safest, _ := s.space.least(failure)
	return failure(safest)
}

// confirmingRuns is Runs, or up to eight times as many where even the safest setting
// leaves too little margin for them.
func (s *search) confirmingRuns() int {
	const mostTimes = 8
	runs, floor, limit := s.Runs, s.floor(), 1-s.Success
	if floor >= limit {
		return runs
	}
	for runs < min(mostTimes*s.Runs, mostRuns) && passable(runs, limit) < floor+(limit-floor)/4 {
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
		s.answer.Edge = s.edge(failure)
		if share == 0 || s.answer.Edge == nil {
			s.answer.Edge = []Setting{s.safest()}
		}
		if other, ok := s.anotherCache(aim); ok && share > 0 {
			s.answer.Edge = slices.Insert(s.answer.Edge, 0, other)
		}
		choice := s.answer.Edge[0]
		if s.fellShort(choice) {
			continue
		}
		r, err := s.attempt(ctx, choice, runs)
		switch {
		case err != nil:
			return err
		case s.answer.Best != nil:
			return s.tighten(ctx, r, runs, aim)
		case choice == s.safest():
			return nil
		}
	}
	return nil
}

// anotherCache is the safest c for a rejected s that the edge would now give up on, if
// that c is untried and may well pass.
func (s *search) anotherCache(aim float64) (_ Setting, ok bool) {
	if s.Minimise != Traffic || s.answer.Rejected == nil {
		return Setting{}, false
	}
	sent := s.answer.Rejected[len(s.answer.Rejected)-1].Sent
	safest, found := s.space.least(func(at Setting) float64 {
		tried := slices.ContainsFunc(s.answer.Rejected, func(m Measurement) bool { return m.Setting == at })
		if at.Sent != sent || tried {
			return math.Inf(1)
		}
		return s.predictor.failure(at, caution)
	})
	return safest, found && sent < s.answer.Edge[0].Sent && s.predictor.failure(safest, caution) <= aim
}

// fellShort reports that a setting was rejected, and not just for want of a margin.
func (s *search) fellShort(at Setting) bool {
	return slices.ContainsFunc(s.answer.Rejected, func(m Measurement) bool {
		return m.Setting == at && m.Success.Value < s.Success
	})
}

// tighten makes one more attempt if the confirmed setting did far better than was
// aimed at, as the search was then misled. If that fails, the first stands.
func (s *search) tighten(ctx context.Context, confirmed *record, runs int, aim float64) error {
	const worthwhile = 0.95 // of the objective
	if atMost(confirmed.failures(), confirmed.runs(), aim) >= unlikely {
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
	return s.closeIn(ctx, steps, 1.0/3, func() float64 { return failure })
}

// attempt plays a confirmation, after which the setting is Best or Rejected and the
// predictor knows of its runs.
func (s *search) attempt(ctx context.Context, at Setting, runs int) (*record, error) {
	test := newConfirmation(s.attempts, runs, s.Success)
	s.attempts++
	s.answer.Kind = s.player.kindAt(at)
	s.begin(Confirming, test.runs)
	r := newRecord(at, s.subject())
	err := s.player.play(ctx, []*record{r}, test.runs, func(r *record, word []experiment.Trial) error {
		if !word[0].Reached && test.lost(r.failures(), r.runs()) {
			return errEnough
		}
		return s.count(r, word)
	})
	if err != nil && !errors.Is(err, errEnough) {
		return nil, err
	}
	s.forgetRejection(at)
	if err == nil {
		s.answer.Best = new(r.measurement())
	} else {
		s.answer.Rejected = append(s.answer.Rejected, r.measurement())
	}
	s.records = append(s.records, r)
	s.predictor.fit(s.records)
	return r, nil
}

// forgetRejection is for a setting that has been measured again, so that an answer
// has one figure for it.
func (s *search) forgetRejection(at Setting) {
	var others []Measurement // a new list, as earlier answers share the old
	for _, m := range s.answer.Rejected {
		if m.Setting != at {
			others = append(others, m)
		}
	}
	s.answer.Rejected = others
}
