// Package forecast says what to expect on any network, from many runs.
//
// Runs of the one-bit model, or of tracers where the model is not to be trusted, are
// played in words of up to 64 (see engine.Word). The runs of a word share their
// contacts. Words are independent, and every error is taken between them. Any other
// engine is played one run at a time, as words of one.
//
// Results depend on the request alone, never on how many workers there are. The
// runs are apart from those of package experiment and from the one that the
// explorer shows. Config.Run picks among them: add Runs to it for fresh ones.
package forecast

import (
	"context"

	"shufflescope/engine"
	"shufflescope/engine/internal/ordered"
	"shufflescope/engine/internal/study"
)

// Auto is the fastest engine that is true to the protocol: the model, unless
// engine.Config.ModelDoubt names a reason for tracers.
func Auto(config engine.Config) engine.Kind {
	if config.ModelDoubt() != "" {
		return engine.Tracer
	}
	return engine.Model
}

// Options say how a forecast is played. The zero value plays a word at a time.
type Options struct {
	// Jobs is how many words may be under way at once. Fewer are, if together they
	// would take more than 128 MB and more than 128 bytes a node.
	Jobs int
	// Progress, if set, is told of work as it is done, in fractions of a run. It is
	// called from several goroutines.
	Progress func(runs float64)
	// Update, if set, is given results on the way: the rounds so far while a slow
	// first word is played, each word as it ends until there are 16 runs, and then
	// a sharper result at most every 50 ms. Calls never overlap. The final result is only returned.
	Update func(*Result)
}

// Run plays a forecast. If ctx is cancelled it stops within a round, and returns
// the error together with the result so far, which is nil if there is none.
func Run(ctx context.Context, request Request, options Options) (*Result, error) {
	if err := request.Validate(); err != nil {
		return nil, err
	}
	source := request.source(request.words(ctx))
	load := request.load(options.Jobs)
	total, updates := newSummary(request), study.NewThrottle()
	update := func(result func() *Result) {
		updates.Do(func() { options.Update(result()) })
	}
	due := func() bool { return options.Update != nil && updates.Due() }
	var early *record // of the first word, which may be cut short
	play := func(ctx context.Context, word int) (*record, error) {
		r := newRecord(&request, &source, word)
		if word == 0 {
			early = r
		}
		return r, source.Play(ctx, word, request.end(), options.Progress, func(round int, g study.Group) bool {
			if word == 0 && r.rows() > 0 && due() {
				update(r.preview)
			}
			return r.observe(round, g)
		})
	}
	err := ordered.Do(ctx, load.jobs, load.window, source.Groups, play, func(word int, r *record) error {
		const firstRuns = 16 // enough for a first band, which must not wait
		eager := options.Update != nil && total.runs < firstRuns
		total.add(r)
		if word == 0 {
			early = nil
		}
		if word < source.Groups-1 && (eager || due()) {
			update(total.result)
		}
		return nil
	})
	switch {
	case total.words > 0:
		load.collect()
		return total.result(), err
	case early != nil && early.rows() > 0:
		return early.preview(), err
	}
	return nil, err
}
