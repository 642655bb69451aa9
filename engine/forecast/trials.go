package forecast

import (
	"context"

	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
)

// Trials is experiment.Workers.Trials in words. It calls emit for each word, in the
// order of the plans and then of their words. Plans that differ only in their
// parameters get the same contacts, word for word.
//
// Runs of one word are not independent, and different words are. So a trial's Network
// is its word's number, from Config.Run on, and an experiment.Sample gives honest
// intervals. Auto gives a plan's Kind, and Width how many of its runs make a word.
func Trials(
	ctx context.Context, workers experiment.Workers, plans []experiment.Plan, goal experiment.Goal,
	emit func(plan int, word []experiment.Trial) error,
) error {
	if err := goal.Validate(); err != nil {
		return err
	}
	sources, memory, nodes := make([]study.Source, len(plans)), int64(1), 0
	for i, p := range plans {
		if err := p.Validate(); err != nil {
			return err
		}
		sources[i] = study.InWords(p.Kind, p.Config, p.Runs, fullWords(p.Kind, p.Config.Params, p.Runs))
		memory, nodes = max(memory, sources[i].Memory()), max(nodes, p.Config.Network.Nodes())
	}
	jobs := newLoad(workers.Jobs, memory, 0, int64(nodes)).jobs
	rules := study.Rules{Coverage: goal.Coverage, MaxRounds: goal.MaxRounds, Jobs: jobs, Progress: workers.Progress}
	return study.RaceAll(ctx, sources, rules, func(plan int, word []study.Trial) error {
		trials := make([]experiment.Trial, len(word))
		for lane, t := range word {
			trials[lane] = experiment.Trial(t)
		}
		return emit(plan, trials)
	})
}
