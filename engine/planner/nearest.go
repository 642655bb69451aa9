package planner

import (
	"context"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
)

// A Reason is why no setting can be recommended.
type Reason string

// The reasons. Each but the last is the commonest failure of the nearest setting.
const (
	Dies         Reason = "dies"           // d dies out
	InPieces     Reason = "pieces"         // the origin is connected to too few nodes
	TooFewRounds Reason = "too_few_rounds" // d is still spreading at the deadline
	Stalls       Reason = "stalls"         // nor do ten times the rounds help: nodes are down, or replaced too fast
	TooClose     Reason = "too_close"      // it may be good enough, but the runs could not confirm it
)

// Nearest is the setting that comes closest to what was asked, measured on fresh
// runs of the protocol, and what it can do instead.
type Nearest struct {
	Measurement
	Reason Reason
	// Rounds is a later deadline by which it meets the rest of what was asked, or 0
	// if ten times the deadline is not enough. Coverage is a lower target that it
	// meets in time, or 0. Both are lower ends of 95% intervals, and so cautious.
	Rounds   int
	Coverage float64
}

// explain measures a setting that falls short, and finds what would have to give.
func (s *search) explain(ctx context.Context, at Setting) error {
	const patience, leastPatience = 10, 200
	runs := max(s.Runs/4, 2*leastRuns(1-s.Success, firstRisk), 50)
	if s.predictor.cutOff > 0 { // a few stray origins must not use up all the failures allowed
		runs = max(runs, 8*leastRuns(1-s.Success, firstRisk))
	}
	spared := allowedFailures(runs, 1-s.Success, firstRisk)
	s.begin(Finishing, 2*runs)

	// A run that is cut off ends at once, so the target is lowered to what the
	// origins allow; otherwise its coverage would not be known.
	origins, nodes := reaches(s.Config), float64(s.Config.Network.Nodes())
	within := s.Goal
	within.Coverage = min(within.Coverage, float64(origins[int(float64(len(origins))*0.7*float64(spared)/float64(runs))])/nodes)
	t, coverages := newRecord(at, engine.Protocol), []float64(nil)
	s.player.goal = within
	err := s.player.play(ctx, []*record{t}, runs, func(t *record, word []forecast.Finish) error {
		coverages = append(coverages, min(word[0].Coverage, within.Coverage))
		return s.count(t, word)
	})
	if s.player.goal = s.Goal; err == nil && within != s.Goal {
		t, s.planned = newRecord(at, engine.Protocol), s.planned+runs
		err = s.player.play(ctx, []*record{t}, runs, s.count)
	}
	if err != nil {
		return err
	}
	slices.Sort(coverages)
	n := &Nearest{Measurement: t.measurement(), Reason: s.reason(t)}
	if coverage := coverages[spared]; coverage*nodes > 1.5 && coverage < s.Goal.Coverage {
		n.Coverage = coverage
	}
	if n.Reason == TooFewRounds {
		s.player.goal = experiment.Goal{Coverage: s.Goal.Coverage, MaxRounds: min(max(patience*s.Goal.MaxRounds, leastPatience), engine.MaxRounds)}
		if n.Rounds, n.Reason, err = s.roundsNeeded(ctx, at, runs, spared); err != nil {
			return err
		}
	}
	s.answer.Nearest = n
	return nil
}

func (s *search) reason(t *record) Reason {
	late := t.failures() - t.died - t.CutOff
	switch {
	case s.predictor.cutOff >= 1-s.Success:
		return InPieces
	case t.measurement().Success.High >= s.Success:
		return TooClose
	case t.CutOff > max(late, t.died):
		return InPieces
	case t.died > late:
		return Dies
	}
	return TooFewRounds
}

// roundsNeeded is the deadline that all but so many runs meet. It stops as soon as
// more than those have failed, and says what kept them from it.
func (s *search) roundsNeeded(ctx context.Context, at Setting, runs, spared int) (int, Reason, error) {
	t, rounds := newRecord(at, engine.Protocol), []int(nil)
	err := s.player.play(ctx, []*record{t}, runs, func(t *record, word []forecast.Finish) error {
		if t.failures() > spared {
			return errFailing
		}
		if rounds = append(rounds, math.MaxInt); word[0].End == forecast.Reached {
			rounds[len(rounds)-1] = word[0].Round
		}
		return s.count(t, word)
	})
	switch late := t.failures() - t.died - t.CutOff; {
	case err == nil:
		slices.Sort(rounds)
		return max(rounds[runs-1-spared], s.Goal.MaxRounds+1), TooFewRounds, nil
	case ctx.Err() != nil:
		return 0, "", err
	case late > t.died+t.CutOff:
		return 0, Stalls, nil
	}
	return 0, TooFewRounds, nil
}
