package tune

import (
	"context"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// tuneGoal is what the Tune view times.
var tuneGoal = experiment.Goal{Coverage: 0.99, MaxRounds: 10_000}

// tuneBatches are the runs of each pass: few at first, for an early picture.
var tuneBatches = []int{1, 1, 2, 4, 8, 14, 20, 25, 25}

// A study is the model's time to the goal for several values of s.
type study struct {
	sent     []int
	outcomes []experiment.Outcome
}

// candidates spreads s over 1..c, and includes the formula's best.
func candidates(config engine.Config) []int {
	sent := []int{config.Params.BestSent()}
	for _, percent := range []int{5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95} {
		sent = append(sent, max(1, (config.Params.Cache*percent+50)/100))
	}
	slices.Sort(sent)
	return slices.Compact(sent)
}

// conduct publishes an ever sharper study.
func conduct(ctx context.Context, config engine.Config, publish func(study)) {
	sent := candidates(config)
	outcomes := make([]experiment.Outcome, len(sent))
	for _, runs := range tuneBatches {
		for i := range sent {
			// More runs would only confirm, slowly, that an s never gets there.
			if o := outcomes[i]; o.Runs >= 4 && o.Unreached == o.Runs {
				continue
			}
			config.Params.Sent, config.Run = sent[i], outcomes[i].Runs
			plans := []experiment.Plan{{Kind: engine.Model, Config: config, Runs: runs}}
			err := experiment.Workers{}.Extend(ctx, plans, tuneGoal, outcomes[i:i+1], func(int) error {
				publish(study{sent, slices.Clone(outcomes)})
				return nil
			})
			if err != nil {
				return // cancelled
			}
		}
	}
}

// leaders lists the best s by a measure, and then those too close to call.
func (s *study) leaders(measure func(*experiment.Outcome) experiment.Stat) (sent []int) {
	for _, i := range experiment.Leaders(s.outcomes, measure) {
		sent = append(sent, s.sent[i])
	}
	return sent
}

// curve is a measure's mean at each s whose runs all reached the goal.
func (s *study) curve(measure func(*experiment.Outcome) experiment.Stat) (at, means []float64) {
	for i, o := range s.outcomes {
		if o.Runs > 0 && o.Unreached == 0 {
			at, means = append(at, float64(s.sent[i])), append(means, measure(&o).Mean)
		}
	}
	return at, means
}
