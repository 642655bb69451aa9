package planner

import (
	"context"
	"math/rand/v2"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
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
	// Kind is what the search plays, at its latest choice: the model is not trusted
	// with the smallest caches. It always confirms with the protocol.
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
	pace           pacer
	words, planned int // of the stage
}

func newSearch(q Question, sp space, options Options) *search {
	const apartFromSurveys = 1 << 24
	s := &search{
		Question: q, space: sp, probes: map[Setting]*record{}, update: options.Update,
		player: player{config: q.Config, goal: q.Goal, jobs: options.Jobs},
		rng:    rand.New(rand.NewPCG(q.Config.Seed, uint64(q.Config.Run))),
	}
	s.Runs = q.runs()
	s.player.config.Run += apartFromSurveys
	s.predictor = predictor{
		features: featureCache(sp.items), mortal: q.mortal(), deathPrior: deathPrior(q.Config.Loss, q.Config.Churn),
		cutOff: cutOffShare(q.Config, q.Goal.Coverage), trust: max(100, 10/(1-q.Success)),
	}
	s.answer.Kind = s.player.kindAt(Setting{sp.largestCache(), 1})
	s.answer.Caches, s.answer.Sents = Range{sp.caches[0], sp.largestCache()}, Range{sp.sents[0], sp.sents[len(sp.sents)-1]}
	return s
}

func (s *search) run(ctx context.Context) error {
	closest, hopeful, err := s.explore(ctx)
	if err == nil && hopeful {
		err = s.confirm(ctx)
		closest = s.safest()
	}
	switch {
	case err != nil:
		return err
	case s.answer.Best == nil:
		s.answer.Edge = nil
		return s.explain(ctx, closest)
	}
	return s.measureFrontier(ctx)
}

func (s *search) explore(ctx context.Context) (closest Setting, hopeful bool, err error) {
	const steps = 20
	s.begin(Searching, s.searchWords())
	if closest, hopeful, err = s.open(ctx); err == nil && hopeful {
		err = s.closeIn(ctx, steps, s.searchWords(), s.aim)
	}
	return closest, hopeful, err
}

// searchWords are fewer for the model, as a word of it tells more than a run.
func (s *search) searchWords() int {
	const least = 240
	if s.answer.Kind == engine.Model {
		return max(least, s.Runs/4)
	}
	return max(least, s.Runs*9/10)
}

func (s *search) begin(stage Stage, words int) {
	s.answer.Stage, s.answer.Progress, s.words, s.planned = stage, 0, 0, words
	if s.update != nil {
		s.update(s.snapshot())
	}
}

// count takes note of a word that was played.
func (s *search) count(*record, []forecast.Finish) error {
	s.words++
	s.answer.Progress = min(1, float64(s.words)/float64(s.planned))
	if s.update != nil && s.pace.due() {
		s.update(s.snapshot())
	}
	return nil
}

func (s *search) snapshot() *Answer {
	a := s.answer
	for _, t := range s.records {
		if t == s.probes[t.Setting] && t.runs > 0 {
			a.Tried = append(a.Tried, Probe{t.Setting, t.runs, t.reached})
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
