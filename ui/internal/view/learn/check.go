package learn

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
	"shufflescope/ui/internal/session/replay"
)

// seedStride is added to every step's seed for each further sitting, so that steps
// that share a run still do.
const seedStride = 1000

// A Report is a lesson that was played with no screen.
type Report struct {
	lesson lesson.Lesson
	// Each sitting has an outcome for each step. The first has the lesson's own seeds.
	sittings [][]outcome
}

// Check plays a lesson as the view does, and then again on so many other seeds.
// It calls played after each time through.
func Check(ctx context.Context, l lesson.Lesson, otherSeeds int, played func()) (Report, error) {
	group := background.NewGroup()
	defer func() { <-group.Stop() }()
	defer context.AfterFunc(ctx, func() { group.Stop() })()
	worker := replay.NewWorker(group, budget.New(budget.Allowance), l.Steps[0].Scenario, nil)

	report := Report{lesson: l}
	for sitting := range 1 + otherSeeds {
		var outcomes []outcome
		var previous *replay.Snapshot
		for i, step := range l.Steps {
			step.Scenario.Seed = seedOf(step, sitting)
			shot, err := playStep(group, worker, step)
			if err != nil {
				return report, fmt.Errorf("step %d, seed %d: %w", i+1, step.Scenario.Seed, err)
			}
			outcomes = append(outcomes, judge(step, shot, previous))
			previous = shot
		}
		report.sittings = append(report.sittings, outcomes)
		played()
	}
	return report, nil
}

func seedOf(step lesson.Step, sitting int) uint64 {
	return step.Scenario.Seed + seedStride*uint64(sitting)
}

// playStep waits for the picture at which the step is explained.
func playStep(group *background.Group, worker *replay.Worker, step lesson.Step) (*replay.Snapshot, error) {
	request := replay.Request{Scenario: &step.Scenario, Round: step.Until, Details: replay.NoDetails}
	worker.Want(request)
	for group.Await() {
		status, crash := worker.Status(), group.Crash()
		switch {
		case crash != nil:
			return nil, cmp.Or[error](crash.Err, crash)
		case status.Failed == request.Scenario:
			return nil, status.Err
		case status.Snapshot != nil && status.Snapshot.Request == request:
			return status.Snapshot, nil
		}
	}
	return nil, context.Canceled
}

// Failures has a line for each claim that failed on any seed.
func (r Report) Failures() (lines []string) {
	for i := range r.lesson.Steps {
		for _, claim := range r.claims(i) {
			if failed := r.failing(i, claim); failed != nil {
				lines = append(lines, fmt.Sprintf("step %d: %s %s", i+1, claim, r.failure(i, failed)))
			}
		}
	}
	return lines
}

func (r Report) claims(step int) []string {
	own := r.sittings[0][step]
	return slices.Concat(own.held, own.failed)
}

// failing are the sittings in which a claim failed.
func (r Report) failing(step int, claim string) (sittings []int) {
	for sitting, outcomes := range r.sittings {
		if slices.Contains(outcomes[step].failed, claim) {
			sittings = append(sittings, sitting)
		}
	}
	return sittings
}

func (r Report) failure(step int, sittings []int) string {
	seed := seedOf(r.lesson.Steps[step], sittings[0])
	if len(r.sittings) == 1 {
		return fmt.Sprint("fails with seed ", seed)
	}
	return fmt.Sprintf("fails on %d of %d seeds, first with seed %d", len(sittings), len(r.sittings), seed)
}
