package forecast

import (
	"cmp"
	"context"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
)

// Width is the most runs that go into one word: 64 for the model, and 1 for any
// other. It is less where the model's runs would be too alike to be worth 64,
// because shared contacts leave them little luck of their own: when d is nearly
// always sent (s above 0.95·c, down to 1 at s = c), or is often copied.
func Width(kind engine.Kind, p model.Params) int {
	if kind != engine.Model {
		return 1
	}
	width := min(engine.Lanes, 1+20*(engine.Lanes-1)*int64(p.Cache-p.Sent)/int64(p.Cache))
	// The correlation between two lanes is about the square of the chance of a
	// copy, so this keeps a word worth an eighth of its runs.
	copied := p.Transition(model.OnlyA, model.Both)
	return int(min(float64(width), 8/(copied*copied)))
}

// words deals a plan's runs out evenly.
type words struct {
	plan  experiment.Plan
	count int
}

func newWords(plan experiment.Plan) words {
	return words{plan, (plan.Runs-1)/Width(plan.Kind, plan.Config.Params) + 1}
}

func (w words) lanes(word int) int { return (w.plan.Runs + w.count - 1 - word) / w.count }

// play steps a word up to the last round, or until visit, which sees round 0 too,
// returns false.
func (w words) play(ctx context.Context, word, last int, progress func(runs float64), visit func(round int, p player) bool) error {
	reported := 0.0
	report := func(done float64) {
		if progress != nil {
			progress((done - reported) * float64(w.lanes(word)))
		}
		reported = done
	}
	config := w.plan.Config
	config.Run = -1 - config.Run - word // the runs from 0 up are package experiment's
	starting := 0.0                     // the share of the work that comes before round 0
	if w.plan.Kind.HasCaches() {
		starting = float64(config.Warmup) / float64(config.Warmup+last+1)
	}
	p, err := newPlayer(ctx, w.plan.Kind, config, w.lanes(word), func(done float64) { report(done * starting) })
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	const exchangesPerReport = 100_000
	every := max(1, exchangesPerReport/config.Network.Nodes())
	for round := 0; visit(round, p) && round < last; round++ {
		if round%every == 0 {
			report(starting + (1-starting)*float64(round)/float64(last))
		}
		if err := p.step(ctx); err != nil {
			return err
		}
	}
	report(1)
	return nil
}
