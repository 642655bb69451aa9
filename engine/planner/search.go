package planner

import (
	"context"
	"math"
	"math/rand/v2"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
)

// A Stage is a part of a search.
type Stage string

// The stages, in order. A confirmation that fails leads back to Searching.
const (
	Searching  Stage = "searching"
	Confirming Stage = "confirming"
	Finishing  Stage = "finishing" // measuring the frontier, or the nearest setting
	Done       Stage = "done"
)

// An Answer is what a search has found so far. It is never changed once it has been
// handed over.
type Answer struct {
	Stage    Stage
	Progress float64 // through the stage, from 0 to 1
	// Kind is what the search plays: Question.Kind, or else what forecast.Auto picks for
	// its latest choice. It never confirms with the model or with tracers.
	Kind engine.Kind

	// Best is the recommendation, as measured by its confirmation alone: the lower
	// end of its 95% interval is at least the success asked for. It is nil until a
	// setting has passed.
	Best *Measurement
	// Rejected are the choices that did not pass, each as far as it was played.
	// Having been stopped for failing, they look worse than they are. A setting that
	// was measured again is left out.
	Rejected []Measurement
	// Frontier is some other settings that trade c against s, from Best onwards. Each
	// met the success asked for on fresh runs of Kind, but is not confirmed.
	Frontier []Measurement
	// Nearest is set when the search ends without a Best.
	Nearest *Nearest
	// Load is that of Best or Nearest. It is measured last.
	Load *Load

	// Edge is the whole frontier as now estimated, the best for the objective first.
	Edge []Setting
	// Borderline is an estimate of the least setting that just has the success asked
	// for, with no margin to confirm it by. It is set when the search ends with a Best.
	Borderline Setting
	// Tried is where the search's runs went. Having guided it, they are not unbiased.
	Tried []Probe
	// Caches and Sents are what was searched.
	Caches, Sents Range
}

// A Probe counts a search's runs at one setting.
type Probe struct {
	Setting
	Runs, Reached int
}

// Options are how a search is run. They do not change its answer.
type Options struct {
	Jobs int
	// Update, unless nil, hears of each stage and of progress within it, on the
	// caller's goroutine. The final answer is only returned.
	Update func(*Answer)
}

// Search answers a question. If it is cancelled, it returns what it had found with
// the error.
//
// The chance that it recommends a setting which falls short of q.Success is below
// 5%, however many it tries to confirm. The price is a margin: the setting is a
// little larger than the least that would do, and less so with more q.Runs.
//
// Success is monotone in neither c nor s: a larger s is faster up to a point but loses
// d more often, and a larger c makes d a smaller part of what is sent. So it does not
// bisect. It halves c until success has come and gone, closes in on the frontier with
// regressions for death and for lateness, and then confirms ever safer choices.
func Search(ctx context.Context, q Question, options Options) (*Answer, error) {
	sp, err := q.space()
	if err != nil {
		return nil, err
	}
	s := newSearch(q, sp, options)
	err = s.run(ctx)
	if err == nil {
		s.answer.Stage, s.answer.Progress = Done, 1
	}
	return s.snapshot(), err
}

type search struct {
	Question
	space     space
	player    player
	predictor predictor
	rng       *rand.Rand
	records   []*record // in the order first tried
	probes    map[Setting]*record
	attempts  int // at confirming

	answer         Answer
	update         func(*Answer)
	pace           study.Throttle
	words, planned int // of the stage
}

func newSearch(q Question, sp space, options Options) *search {
	const apartFromSurveys = 1 << 24
	s := &search{
		Question: q, space: sp, probes: map[Setting]*record{}, update: options.Update,
		player: player{config: q.Config, goal: q.Goal, kind: q.Kind, jobs: options.Jobs},
		rng:    rand.New(rand.NewPCG(q.Config.Seed, uint64(q.Config.Run))),
	}
	s.Runs = q.runs()
	s.player.config.Run += apartFromSurveys
	s.predictor = predictor{
		features: featureCache(sp.items), mortal: q.mortal(), deathPrior: deathPrior(q.Config, q.subject()),
		cutOff: cutOffShare(q.Config, q.Goal), trust: max(100, 10/(1-q.Success)),
	}
	s.answer.Kind = s.player.kindAt(Setting{sp.largestCache(), 1})
	s.answer.Caches = Range{sp.caches[0], sp.largestCache()}
	s.answer.Sents = Range{sp.sents[0], sp.sents[len(sp.sents)-1]}
	return s
}

func (s *search) run(ctx context.Context) error {
	const steps = 20
	s.begin(Searching, s.searchWords())
	closest, hopeful, err := s.open(ctx)
	if err != nil {
		return err
	}
	if hopeful {
		if err := s.closeIn(ctx, steps, 1, s.aim); err != nil {
			return err
		}
		if err := s.confirm(ctx); err != nil {
			return err
		}
		closest = s.safest()
	}
	if s.answer.Best == nil {
		s.answer.Edge = nil
		err = s.explain(ctx, closest)
	} else {
		closest = s.answer.Best.Setting
		err = s.measureFrontier(ctx)
	}
	if err != nil {
		return err
	}
	s.answer.Load, err = s.player.measureLoad(ctx, closest)
	return err
}

// wordsFor is how many words tell as much as so many independent runs.
func (s *search) wordsFor(runs int) int {
	width := 1
	if study.HasLanes(s.answer.Kind) {
		width = engine.Lanes
	}
	return int(math.Ceil(float64(runs) / s.predictor.independentRuns(width)))
}

// searchWords tell several times as much as a confirmation where that is cheap, and
// are never many more than its runs.
func (s *search) searchWords() int {
	const fewest = 120
	times := 4
	if s.answer.Kind == engine.Model {
		times = 6
	}
	return max(fewest, min(s.wordsFor(times*s.Runs), max(2*fewest, s.Runs*9/10)))
}

func (s *search) begin(stage Stage, words int) {
	s.answer.Stage, s.answer.Progress, s.words, s.planned = stage, 0, 0, words
	if s.update != nil {
		s.update(s.snapshot())
	}
}

// count takes note of a word that was played.
func (s *search) count(*record, []experiment.Trial) error {
	s.words++
	s.answer.Progress = min(1, float64(s.words)/float64(s.planned))
	if s.update != nil && s.pace.Due() {
		s.pace.Do(func() { s.update(s.snapshot()) })
	}
	return nil
}

func (s *search) snapshot() *Answer {
	a := s.answer
	for _, r := range s.records {
		if r == s.probes[r.Setting] && r.runs() > 0 {
			a.Tried = append(a.Tried, Probe{r.Setting, r.runs(), r.reached()})
		}
	}
	return &a
}

// probe plays so many more words of each setting.
func (s *search) probe(ctx context.Context, words int, settings ...Setting) error {
	records := make([]*record, len(settings))
	for i, setting := range settings {
		if s.probes[setting] == nil {
			s.probes[setting] = s.player.newRecord(setting)
			s.records = append(s.records, s.probes[setting])
		}
		records[i] = s.probes[setting]
	}
	return s.player.play(ctx, records, words, s.count)
}
