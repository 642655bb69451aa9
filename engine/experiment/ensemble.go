package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/internal/ordered"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// Rounds lists the rounds to sample: 0, every, 2·every, … and always the last.
// An error is a *model.ParamError.
func Rounds(last, every int) ([]int, error) {
	switch {
	case last < 0 || last > engine.MaxRounds:
		return nil, outOfRange("rounds", last, 0, engine.MaxRounds)
	case every < 1:
		return nil, model.Reject("every", every, "every must be at least 1")
	case last/every >= MaxSamples:
		return nil, model.Reject("every", every, fmt.Sprintf(
			"%d rounds would need %d rows a run, over the limit of %d; use at least %d",
			last, last/every+1, MaxSamples, last/MaxSamples+1))
	}
	var rounds []int
	for round := 0; round < last; round += every {
		rounds = append(rounds, round)
	}
	return append(rounds, last), nil
}

// Each plays the plan's runs, samples each at the rounds (ascending, and at
// least one), and calls emit for each run in order.
func (w Workers) Each(
	ctx context.Context, plan Plan, rounds []int, emit func(run int, samples []engine.Counts) error,
) error {
	if err := cmp.Or(plan.Validate(), checkRounds(rounds)); err != nil {
		return err
	}
	sample := func(ctx context.Context, i int) ([]engine.Counts, error) {
		return w.sample(ctx, plan, i, rounds, func(int, study.Group) {})
	}
	jobs := w.jobs(plan.source().Memory() + study.Lookahead*bytesPerSample*int64(len(rounds)))
	return ordered.Do(ctx, jobs, study.Lookahead*jobs, plan.Runs, sample, func(i int, samples []engine.Counts) error {
		return emit(plan.Config.Run+i, samples)
	})
}

const bytesPerSample = 32

func checkRounds(rounds []int) error {
	for i, round := range rounds {
		if round < 0 || i > 0 && round <= rounds[i-1] {
			return fmt.Errorf("the rounds to sample must ascend from 0, but entry %d is %d", i, round)
		}
	}
	if len(rounds) == 0 {
		return errors.New("there are no rounds to sample")
	}
	return nil
}

// sample plays the plan's i-th run. watch sees every round, sampled or not.
func (w Workers) sample(
	ctx context.Context, plan Plan, i int, rounds []int, watch func(round int, run study.Group),
) ([]engine.Counts, error) {
	samples := make([]engine.Counts, 0, len(rounds))
	err := plan.source().Play(ctx, i, rounds[len(rounds)-1], w.Progress, func(round int, run study.Group) bool {
		if round == rounds[len(samples)] {
			copies := int(run.Copies()[0])
			covered := int(run.Covered()[0])
			samples = append(samples, engine.Counts{Round: round, Copies: copies, Covered: covered, Sent: run.Sent()})
		}
		watch(round, run)
		return true
	})
	return samples, err
}

// Curves plays the plan and summarises it at the rounds. If ctx is cancelled it
// returns the error together with the summary of the runs finished until then.
func (w Workers) Curves(ctx context.Context, plan Plan, rounds []int) ([]Point, error) {
	var ensemble Ensemble
	err := w.Each(ctx, plan, rounds, func(_ int, samples []engine.Counts) error {
		ensemble.Add(samples)
		return nil
	})
	if ensemble.runs == 0 {
		return nil, err
	}
	return ensemble.Points(plan.Config.Network.Nodes()), err
}

// A Point summarises an ensemble at one round.
type Point struct {
	Round int
	X, Y  Stat    // replication and coverage
	Died  float64 // the share of runs with no copy of d left, or no spreader of a rumour
}

// An Ensemble accumulates runs that were sampled at the same rounds. The zero
// value is empty.
type Ensemble struct {
	runs int
	rows []row
}

// A row is one sampled round of all the runs.
type row struct {
	round, died     int
	copies, covered study.Tally
}

// Add takes in one run.
func (e *Ensemble) Add(samples []engine.Counts) {
	e.runs++
	if e.rows == nil {
		e.rows = make([]row, len(samples))
	}
	for i, counts := range samples {
		r := &e.rows[i]
		r.round = counts.Round
		r.copies.Add(float64(counts.Copies))
		r.covered.Add(float64(counts.Covered))
		if counts.Copies == 0 {
			r.died++
		}
	}
}

// Points summarises the runs so far, on a network of so many nodes.
func (e *Ensemble) Points(nodes int) []Point {
	points := make([]Point, len(e.rows))
	for i, r := range e.rows {
		points[i] = Point{
			Round: r.round, Died: float64(r.died) / float64(e.runs),
			X: statOf(&r.copies, float64(nodes)), Y: statOf(&r.covered, float64(nodes)),
		}
	}
	return points
}
