// Package forecast says what to expect on any network, from many runs.
//
// Runs of the one-bit model are played in words of up to 64 (see engine.Word), so
// that hundreds cost less than one run of the protocol. The runs of a word share
// their contacts. Words are independent, and every error is taken between them.
// The protocol is played one run at a time, as words of one.
//
// Results depend on the request alone, never on how many workers there are. The
// runs are apart from those of package experiment and from the one that the
// explorer shows. Config.Run picks among them: add Runs to it for fresh ones.
package forecast

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/ordered"
	"shufflescope/model"
)

// EngineFor is the fastest engine that is true to the config. The model assumes
// full, uniform caches, which loss, churn and a short warm-up do not give. So
// with any of those it is the protocol, and cause names which.
func EngineFor(config engine.Config) (kind engine.Kind, cause string) {
	switch {
	case config.Loss > 0 && config.Churn > 0:
		return engine.Protocol, "loss and churn"
	case config.Loss > 0:
		return engine.Protocol, "loss"
	case config.Churn > 0:
		return engine.Protocol, "churn"
	case config.Warmup > 0:
		return engine.Protocol, "a warm-up"
	}
	return engine.Model, ""
}

// A Request says what to forecast.
type Request struct {
	Config engine.Config
	Kind   engine.Kind // if empty, EngineFor(Config)
	Runs   int
	Rounds []int // to report, ascending; the runs end with the last

	Target  float64 // a coverage for Result.Arrival, or 0 for none
	PerNode bool    // whether to fill in Result.Nodes
	SeenAt  []int   // rounds for Result.Seen, ascending and within the runs
}

// A Result is a forecast from the words finished so far. It is never changed once
// it has been handed over.
type Result struct {
	Kind        engine.Kind // that was played
	Runs, Words int
	// Points has one for each of Request.Rounds. While the first word is under
	// way it has only those played so far, and the fields below are empty.
	Points  []Point
	Arrival Arrival
	Nodes   []Node
	// Seen has, for each of Request.SeenAt, each node's chance of having seen d
	// by then, out of 255. It is 0 only if no run got there, and 255 only if all did.
	Seen [][]uint8
}

// A Point is the forecast for one round.
type Point struct {
	Round int
	X, Y  Band    // replication and coverage
	Died  float64 // the share of runs with no copy of d left
}

// A Band summarises a share of the nodes over the runs.
type Band struct {
	Mean float64
	// SE is the standard error of the mean, from the spread between words, and
	// never less than independent runs would give. With one word it is NaN.
	SE float64
	// Each percentile is the least value that so many runs do not exceed. Past 512
	// distinct values, it is right to 0.4% of the range of the runs.
	P10, P50, P90 float64
}

// A Node is the forecast for one node, at the last round. Under churn it is about
// the node that has the place by then.
type Node struct {
	Seen       float64 // the share of runs in which it has seen d
	FirstRound float64 // when it first did, on average over those; NaN if in none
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
	// first word is played, that word as soon as it ends, and then a sharper result
	// at most every 50 ms. Calls never overlap. The final result is only returned.
	Update func(*Result)
}

// Run plays a forecast. If ctx is cancelled it stops within a round, and returns
// the error together with the result so far, which is nil if there is none.
func Run(ctx context.Context, request Request, options Options) (*Result, error) {
	if err := request.Validate(); err != nil {
		return nil, err
	}
	words, load := request.words(), request.load(options.Jobs)
	total, updates := newSummary(request), newThrottle(options.Update)
	var early *record // of the first word, which may be cut short
	play := func(ctx context.Context, word int) (*record, error) {
		load.collect()
		r := newRecord(&request, words.lanes(word))
		if word == 0 {
			early = r
		}
		return r, words.play(ctx, word, request.last(), options.Progress, func(round int, p player) bool {
			if word == 0 && len(r.counts) > 0 && updates.due() {
				updates.send(r.preview)
			}
			return r.observe(round, p)
		})
	}
	err := ordered.Do(ctx, load.jobs, load.window, words.count, play, func(word int, r *record) error {
		if total.add(r); word == 0 {
			early = nil
		}
		if word < words.count-1 && (word == 0 || updates.due()) {
			updates.send(total.result)
		}
		return nil
	})
	switch {
	case total.words > 0:
		load.collect()
		return total.result(), err
	case early != nil && len(early.counts) > 0:
		return early.preview(), err
	}
	return nil, err
}

// Validate reports why the request cannot be played, as a *model.ParamError.
func (r Request) Validate() error {
	reject := func(name string, value int, rule string) error {
		return &model.ParamError{Name: name, Value: strconv.Itoa(value), Rule: rule}
	}
	if err := r.plan().Validate(); err != nil {
		return err
	}
	if len(r.Rounds) == 0 {
		return &model.ParamError{Name: "rounds", Value: "none", Rule: "a forecast needs a round to report"}
	}
	for _, list := range []struct {
		rounds []int
		most   int
	}{{r.Rounds, engine.MaxRounds}, {r.SeenAt, r.last()}} {
		for i, round := range list.rounds {
			if round < 0 || round > list.most || i > 0 && round <= list.rounds[i-1] {
				return reject("rounds", round, fmt.Sprintf("the rounds must ascend, from 0 to %d", list.most))
			}
		}
	}
	if r.Target != 0 {
		if err := (experiment.Goal{Coverage: r.Target, MaxRounds: 1}).Validate(); err != nil {
			return err
		}
	}
	if len(r.SeenAt) > 0 && r.Runs > math.MaxUint16 {
		return reject("runs", r.Runs, fmt.Sprintf("each node's chance by round can be kept for at most %d runs", math.MaxUint16))
	}
	// The engine has its own limit, which the plan has passed.
	if load := r.load(1); load.bytes-load.player > engine.MaxMemory {
		return reject("rounds", r.last(), fmt.Sprintf("a forecast that reports %d rounds would need %.1f GiB, over the limit of %d GiB; report fewer of them",
			len(r.Rounds)+len(r.SeenAt), float64(load.bytes)/(1<<30), engine.MaxMemory>>30))
	}
	return nil
}

func (r Request) plan() experiment.Plan {
	if r.Kind == "" {
		r.Kind, _ = EngineFor(r.Config)
	}
	return experiment.Plan{Kind: r.Kind, Config: r.Config, Runs: r.Runs}
}

func (r Request) last() int { return r.Rounds[len(r.Rounds)-1] }

// words deals a few runs into narrow words, so that there is a spread to measure.
func (r Request) words() words {
	const leastWords = 4
	w := newWords(r.plan())
	w.count = max(w.count, min(r.Runs, leastWords))
	return w
}

// A throttle keeps updates to a tenth of the time, however large they are.
type throttle struct {
	update func(*Result)
	next   time.Time
}

const updateGap = 50 * time.Millisecond

func newThrottle(update func(*Result)) *throttle {
	return &throttle{update, time.Now().Add(updateGap)}
}

func (t *throttle) due() bool { return t.update != nil && time.Now().After(t.next) }

func (t *throttle) send(result func() *Result) {
	if t.update != nil {
		began := time.Now()
		t.update(result())
		t.next = time.Now().Add(max(updateGap, 9*time.Since(began)))
	}
}
