package forecast

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// Width is the most runs that go into one word: 64 for the model and for tracers, and
// 1 for any other. It is less where the runs would be too alike to be worth 64,
// because shared contacts leave them little luck of their own: when d is nearly
// always sent (s above 0.95·c, down to 1 at s = c), or is often copied.
func Width(kind engine.Kind, p model.Params) int {
	if !study.HasLanes(kind) {
		return 1
	}
	width := min(engine.Lanes, 1+20*(engine.Lanes-1)*int64(p.Cache-p.Sent)/int64(p.Cache))
	// The correlation between two lanes is about the square of the chance of a
	// copy, so this keeps a word worth an eighth of its runs.
	copied := p.Transition(model.OnlyA, model.Both)
	return int(min(float64(width), 8/(copied*copied)))
}

// fullWords is the fewest that hold so many runs.
func fullWords(kind engine.Kind, p model.Params, runs int) int { return (runs-1)/Width(kind, p) + 1 }

// words is how many the runs are dealt into. An error is only as good as the number
// of words behind it, and so is a band. With ten, two standard errors hold the truth
// 92% of the time. Where d must wait for a few rare contacts, the luck of the words
// is lopsided and it takes more. And any forecast may have as many as a fixed amount
// of work buys.
func (r Request) words(ctx context.Context) int {
	const fewest, mostForHonesty, forEachRoundOfWait = 10, 256, 4
	const plenty, tracerCost = 1e7, 8 // in exchanges of the model
	each := float64(r.Config.Network.Nodes()) * float64(r.end()+1)
	if r.kind() == engine.Tracer {
		each *= tracerCost
	}
	enough := min(r.Runs, mostForHonesty)
	words := max(fullWords(r.kind(), r.Config.Params, r.Runs), fewest, int(min(plenty/each, mostForHonesty)))
	if r.Config.Churn > 0 {
		words = max(words, 2*fewest) // one early newcomer can end all the runs of a word
	}
	if words < enough {
		words = max(words, int(forEachRoundOfWait*longestWait(ctx, r.Config)))
	}
	return min(words, r.Runs)
}
