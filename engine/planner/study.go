package planner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/model"
)

// A Study keeps curves against s, and a map over c and s, for somebody who is
// watching. It keeps its runs when it is cancelled, or asked for something similar.
// It is not safe for concurrent use.
type Study struct {
	config   engine.Config
	kind     engine.Kind
	coverage float64

	deadline    int // for a Focus that has none
	cache       int // of the curve
	curve, area *Survey
	contenders  *Survey // the part of the curve around its fastest point, once that is known
	grid        Grid
	diagnosis   *Diagnosis // of the curve
}

// NewStudy is for reaching a coverage. The config's c and s are ignored.
func NewStudy(config engine.Config, coverage float64) *Study {
	kind, _ := forecast.EngineFor(config)
	return &Study{config: config, kind: kind, coverage: coverage}
}

// A Focus is what is wanted of a study now.
type Focus struct {
	Cache  int // the c of the curves
	Within int // the deadline; with 0, one is chosen that the first Cache about meets

	Map       bool
	Include   Setting // one more that the map should reach
	MostCache int     // unless 0, the map ends there

	Sharp bool // whether to go on after a rough picture
}

// A Picture is what a study knows. It is never changed once it has been handed over.
type Picture struct {
	Kind          engine.Kind // that was played
	Cache, Within int
	Rough         float64 // how much of the rough picture is done; exactly 1 when all is

	Curve   []Measurement         // by ascending s, of those that have runs
	Chances []experiment.Estimate // of each, by the deadline
	Horizon int                   // the round at which the curve's runs are given up
	// Diagnosis says why, if at every s most runs fail. It follows the rough curve.
	Diagnosis *Diagnosis

	Grid Grid
	Map  map[Setting]float64 // the chance by the deadline, at those that have runs
}

// Run works until the focus is met. Update sees the picture sharpen, and at last
// whole, on the caller's goroutine.
func (s *Study) Run(ctx context.Context, jobs int, f Focus, update func(*Picture)) error {
	if err := s.prepare(ctx, jobs, &f); err != nil {
		return err
	}
	const roughSteps = 4 // two passes, of the curve and of the map
	for i, words := range s.passes(f) {
		show := func(step int) func(float64) {
			return func(done float64) { update(s.picture(f, min((float64(step)+0.99*done)/roughSteps, 1))) }
		}
		show(2 * i)(0)
		err := s.curve.Extend(ctx, jobs, words.curve, show(2*i))
		if err == nil && words.contenders > 0 {
			err = s.nearFastest().Extend(ctx, jobs, words.contenders, func(float64) { show(2 * i)(1) })
		}
		if err == nil && i > 0 {
			err = s.diagnose(ctx)
		}
		if err == nil && f.Map {
			err = s.area.Extend(ctx, jobs, words.area, show(2*i+1))
		}
		if err != nil {
			return err
		}
	}
	update(s.picture(f, 1))
	return nil
}

// diagnose looks at the s that gets furthest, if none succeeds in half its runs.
func (s *Study) diagnose(ctx context.Context) error {
	best := leader(s.curve.records)
	if s.diagnosis != nil || best.failureShare() <= 0.5 {
		return nil
	}
	p := s.curve.player
	p.kind = ""
	d, err := p.diagnose(ctx, best.Setting, true)
	if err == nil {
		s.diagnosis = &d
	}
	return err
}

// nearFastest is where the curve is flattest, and where runs are shortest too. It is
// chosen once, so that being cancelled changes nothing.
func (s *Study) nearFastest() *Survey {
	const near = 1.1
	if s.contenders == nil {
		median := func(t *record) float64 { return t.measurement().Rounds.Median.Value }
		least := median(slices.MinFunc(s.curve.records, func(a, b *record) int { return cmp.Compare(median(a), median(b)) }))
		s.contenders = &Survey{player: s.curve.player, records: slices.DeleteFunc(slices.Clone(s.curve.records), func(t *record) bool {
			return math.IsInf(least, 1) || median(t) > near*least
		})}
	}
	return s.contenders
}

// A pass is the words for each setting of the curve, of its contenders, and of the map.
type pass struct{ curve, contenders, area int }

// passes give fewer words where each costs more.
func (s *Study) passes(f Focus) []pass {
	const exchanges, wordsToARun = 6e5, 12
	affordable := exchanges / float64(s.config.Network.Nodes()) / float64(f.Within)
	words := int(min(max(affordable, 8), 16))
	passes := []pass{{2, 0, 1}, {words, 0, max(2, words/4)}, {3 * words, 0, words}, {6 * words, 0, 3 * words}}
	if s.kind == engine.Model {
		words = int(min(max(affordable*wordsToARun, 4), 16))
		passes = []pass{{2, 0, 1}, {max(3, words*2/3), 3 * words, 1}, {3 * words / 2, 0, 4}}
	}
	if !f.Sharp {
		return passes[:2]
	}
	return passes
}

// prepare starts new surveys where the old ones cannot serve, and fills in the deadline.
func (s *Study) prepare(ctx context.Context, jobs int, f *Focus) error {
	if s.curve == nil || s.cache != f.Cache || s.curve.player.goal.MaxRounds < cmp.Or(f.Within, s.deadline) {
		p := Setting{f.Cache, 1}.params(s.config.Params.Items)
		needed, horizon, err := s.scout(ctx, jobs, p)
		if err != nil {
			return err
		}
		s.deadline = cmp.Or(s.deadline, needed)
		horizon = max(horizon, min(2*cmp.Or(f.Within, s.deadline), engine.MaxRounds))
		s.cache, s.contenders = f.Cache, nil
		s.curve = NewSurvey(s.kind, s.config, experiment.Goal{Coverage: s.coverage, MaxRounds: horizon}, s.along(p))
		s.curve.dropHopeless, s.diagnosis = true, nil
	}
	if f.Within = cmp.Or(f.Within, s.deadline); f.Map && !s.mapServes(*f) {
		// Under loss the frontier is at larger caches than the deadline alone would need.
		far, columns, rows := Setting{12 * f.Cache / 5, 6 * f.Cache / 5}, 16, 12
		if s.kind == engine.Protocol {
			far, columns, rows = Setting{5 * f.Cache, f.Cache}, 10, 10
		}
		far = Setting{max(far.Cache, 3*f.Include.Cache/2), max(far.Sent, 3*f.Include.Sent/2)}
		s.grid = NewGrid(s.config, far, columns, rows).upTo(cmp.Or(f.MostCache, math.MaxInt))
		s.area = NewSurvey(s.kind, s.config, experiment.Goal{Coverage: s.coverage, MaxRounds: min(3*f.Within/2, engine.MaxRounds)}, s.grid.Settings)
		s.area.dropHopeless = true
	}
	return nil
}

// mapServes reports whether the map has the rounds and the reach that are wanted,
// and is not so wide that they are lost in a corner.
func (s *Study) mapServes(f Focus) bool {
	if s.area == nil || s.area.player.goal.MaxRounds < f.Within {
		return false
	}
	const widest = 10
	cache, sent := max(f.Cache, f.Include.Cache), max(f.Cache, f.Include.Sent)
	reaches := func(steps []int, value int) bool { return value < slices.Max(steps)+steps[0] }
	return reaches(s.grid.Caches, cache) && reaches(s.grid.Sents, sent) && slices.Max(s.grid.Caches) <= max(widest*cache, len(s.grid.Caches))
}

// scout times a fast s with the model and without loss or churn, which is quick. It
// gives a round deadline for it, and a horizon that leaves room for slower ones.
func (s *Study) scout(ctx context.Context, jobs int, p model.Params) (deadline, horizon int, err error) {
	const longest, otherwise, slack = 10_000, 1000, 1.1
	config := s.config
	config.Loss, config.Churn, config.Warmup = 0, 0, 0
	fast := Setting{p.Cache, min(max(int(p.FrontSent()), 1), p.Cache)}
	survey := NewSurvey(engine.Model, config, experiment.Goal{Coverage: s.coverage, MaxRounds: longest}, []Setting{fast})
	if err := survey.Extend(ctx, jobs, 1, nil); err != nil {
		return 0, 0, err
	}
	rounds := survey.Measurements()[0].Rounds
	needed := min(rounds.P90.Value, 1.5*rounds.Median.Value)
	if math.IsInf(needed, 1) {
		return otherwise, otherwise, nil
	}
	deadline = roundUp(int(slack * needed))
	if s.kind == engine.Protocol {
		return deadline, 8 * deadline, nil
	}
	return deadline, 18 * deadline, nil
}

// along spreads s over 1..c, with both formulas' choices. The likeliest come first.
func (s *Study) along(p model.Params) (settings []Setting) {
	front := min(max(int(p.FrontSent()+0.5), 1), p.Cache)
	sents, percents := []int{p.BestSent(), front}, []int{5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95}
	if s.kind == engine.Model {
		percents = append(percents, 15, 45, 65, 75, 85)
	}
	for _, percent := range percents {
		sents = append(sents, max(1, (p.Cache*percent+50)/100))
	}
	slices.Sort(sents)
	sents = slices.Compact(sents)
	slices.SortStableFunc(sents, func(a, b int) int { return max(a-front, front-a) - max(b-front, front-b) })
	for _, sent := range sents {
		settings = append(settings, Setting{p.Cache, sent})
	}
	return settings
}

func (s *Study) picture(f Focus, rough float64) *Picture {
	p := &Picture{Kind: s.kind, Cache: f.Cache, Within: f.Within, Rough: rough, Diagnosis: s.diagnosis, Horizon: s.curve.player.goal.MaxRounds}
	p.Curve = slices.DeleteFunc(s.curve.Measurements(), func(m Measurement) bool { return m.Outcome.Runs == 0 })
	slices.SortFunc(p.Curve, func(a, b Measurement) int { return a.Sent - b.Sent })
	for _, m := range p.Curve {
		p.Chances = append(p.Chances, m.Within(f.Within))
	}
	if f.Map {
		p.Grid, p.Map = s.grid, map[Setting]float64{}
		for _, t := range s.area.records {
			if t.runs > 0 {
				p.Map[t.Setting] = t.Within(f.Within).Value
			}
		}
	}
	return p
}
