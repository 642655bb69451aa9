package planner

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// Nearest is the setting that comes closest to what was asked, measured on fresh
// runs of the protocol, and what it can do instead.
type Nearest struct {
	Measurement
	Reason Reason // the Diagnosis's
	// Rounds is a later deadline by which it meets the rest of what was asked, or 0
	// if ten times the deadline is not enough. Coverage is a lower target that it
	// meets in time, or 0. Both are lower ends of 95% intervals, and so cautious.
	Rounds   int
	Coverage float64

	Diagnosis Diagnosis
	// Limited is whether c = s = n would do, which was outside the search's limits.
	Limited bool
}

// explain measures a setting that falls short, and finds what would have to give.
func (s *search) explain(ctx context.Context, at Setting) error {
	runs := s.explainingRuns()
	s.begin(Finishing, 2*runs)
	r, coverage, err := s.measureNearest(ctx, at, runs)
	if err != nil {
		return err
	}
	n := &Nearest{Measurement: r.measurement(), Coverage: coverage}
	switch {
	case s.predictor.cutOff >= 1-s.Success:
		n.Diagnosis.Reason = InPieces
	case n.Success.High >= s.Success:
		n.Diagnosis.Reason = TooClose
	case r.commonestFailure() == InPieces:
		n.Diagnosis.Reason = InPieces
	default:
		if err := s.diagnoseNearest(ctx, n, runs); err != nil {
			return err
		}
	}
	n.Reason = n.Diagnosis.Reason
	s.forgetRejection(at)
	s.answer.Nearest = n
	return nil
}

func (s *search) explainingRuns() int {
	least := leastRuns(1-s.Success, firstRisk)
	runs := max(s.Runs/4, 2*least, 50)
	if s.predictor.cutOff > 0 { // a few stray origins must not use up all the failures allowed
		return max(runs, 8*least)
	}
	return runs
}

// measureNearest also finds a lower target that the setting meets, or else 0.
func (s *search) measureNearest(ctx context.Context, at Setting, runs int) (*record, float64, error) {
	allowed := allowedFailures(runs, 1-s.Success, firstRisk)
	// A run that is cut off may end at once, with its coverage unknown. So the target is
	// lowered until such runs take up only a part of the failures that are allowed.
	const part = 0.7
	origins, nodes := reaches(s.Config), float64(s.Config.Network.Nodes())
	reach := origins[int(part*float64(len(origins)*allowed)/float64(runs))]
	lowered := min(s.Goal.Coverage, float64(reach)/nodes)

	var coverages []float64
	r := newRecord(at, s.subject())
	s.player.goal.Coverage = lowered
	err := s.player.play(ctx, []*record{r}, runs, func(r *record, word []experiment.Trial) error {
		coverages = append(coverages, min(word[0].Coverage, lowered))
		return s.count(r, word)
	})
	s.player.goal = s.Goal
	if err == nil && lowered < s.Goal.Coverage {
		r = newRecord(at, s.subject())
		s.planned += runs
		err = s.player.play(ctx, []*record{r}, runs, s.count)
	}
	if err != nil {
		return nil, 0, err
	}
	slices.Sort(coverages)
	if coverage := coverages[allowed]; coverage*nodes > 1.5 && coverage < s.Goal.Coverage {
		return r, coverage, nil
	}
	return r, 0, nil
}

// diagnoseNearest asks what makes the setting late, if more rounds would do, and
// otherwise what makes it fail even with those.
func (s *search) diagnoseNearest(ctx context.Context, n *Nearest, runs int) (err error) {
	const patience, leastPatience = 10, 200
	if n.Limited, err = s.floodingWouldDo(ctx, runs); err != nil {
		return err
	}
	defer func() { s.player.goal = s.Goal }()
	s.player.goal.MaxRounds = min(max(patience*s.Goal.MaxRounds, leastPatience), engine.MaxRounds)
	if n.Rounds, err = s.roundsNeeded(ctx, n.Setting, runs); err != nil {
		return err
	}
	if n.Rounds == 0 {
		n.Diagnosis, err = s.player.diagnose(ctx, n.Setting, s.Goal.MaxRounds, true)
		return err
	}
	s.player.goal = s.Goal
	n.Diagnosis, err = s.player.diagnose(ctx, n.Setting, s.Goal.MaxRounds, false)
	n.Diagnosis.Reason = TooFewRounds
	return err
}

// floodingWouldDo is false if c = s = n was searched.
func (s *search) floodingWouldDo(ctx context.Context, runs int) (bool, error) {
	flooding, allowed := s.space.flooding()
	kind := cmp.Or(s.Kind, engine.Model) // which is exact where nothing is ever dropped
	fits := s.player.configAt(flooding).Validate(kind) == nil
	if allowed || kind.IsEpidemic() || !fits {
		return false, nil
	}
	r := newRecord(flooding, kind)
	err := s.player.play(ctx, []*record{r}, runs, nil)
	return r.measurement().Success.Low >= s.Success, err
}

// roundsNeeded is the deadline that the runs confirm, or 0 as soon as too many have
// failed for that.
func (s *search) roundsNeeded(ctx context.Context, at Setting, runs int) (int, error) {
	allowed := allowedFailures(runs, 1-s.Success, firstRisk)
	var rounds []int
	patient := newRecord(at, s.subject())
	err := s.player.play(ctx, []*record{patient}, runs, func(r *record, word []experiment.Trial) error {
		switch {
		case r.failures() > allowed:
			return errEnough
		case word[0].Reached:
			rounds = append(rounds, word[0].Rounds)
		default:
			rounds = append(rounds, math.MaxInt)
		}
		return s.count(r, word)
	})
	if errors.Is(err, errEnough) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	slices.Sort(rounds)
	return max(rounds[runs-1-allowed], s.Goal.MaxRounds+1), nil
}
