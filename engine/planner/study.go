package planner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
)

// A Study keeps curves against s, and a map over c and s, for somebody who is
// watching. It keeps its runs when it is cancelled, or asked for something similar.
// It is not safe for concurrent use.
type Study struct {
	config   engine.Config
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
	return &Study{config: config, coverage: coverage}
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
	if err := s.prepareCurve(ctx, jobs, f); err != nil {
		return err
	}
	f.Within = cmp.Or(f.Within, s.deadline)
	s.prepareMap(f)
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
		if err == nil && f.Map && words.area > 0 {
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
	d, err := s.curve.player.diagnose(ctx, best.Setting, s.curve.player.goal.MaxRounds, true)
	if err == nil {
		s.diagnosis = &d
	}
	return err
}

// nearFastest is where the curve is flattest, and where runs are shortest too. It is
// chosen once, so that being cancelled changes nothing.
func (s *Study) nearFastest() *Survey {
	const near = 1.1
	if s.contenders != nil {
		return s.contenders
	}
	median := func(r *record) float64 { return r.measurement().Rounds.Median.Value }
	least := math.Inf(1)
	for _, r := range s.curve.records {
		least = min(least, median(r))
	}
	s.contenders = &Survey{player: s.curve.player}
	for _, r := range s.curve.records {
		if median(r) <= near*least && !math.IsInf(least, 1) {
			s.contenders.records = append(s.contenders.records, r)
		}
	}
	return s.contenders
}

// A pass is the words for each setting of the curve, of its contenders, and of the map.
type pass struct{ curve, contenders, area int }

// passes are two for a rough picture, and one for a sharp one. They give fewer words
// where each costs more.
func (s *Study) passes(f Focus) []pass {
	const exchanges = 6e5
	words := min(max(int(affordableWords(s.kind(), s.config, f.Within, exchanges)), 3), 16)
	passes := []pass{{1, 0, 0}, {max(3, words/2), words, 1}, {3 * words / 2, 3 * words, max(2, words/2)}}
	if !f.Sharp {
		return passes[:2]
	}
	return passes
}

// kind is what the curve plays.
func (s *Study) kind() engine.Kind { return s.curve.records[0].Kind }

func (s *Study) newSurvey(rounds int, settings []Setting) *Survey {
	goal := experiment.Goal{Coverage: s.coverage, MaxRounds: min(rounds, engine.MaxRounds)}
	survey := NewSurvey("", s.config, goal, settings)
	survey.dropHopeless = true
	return survey
}

// prepareCurve starts a new one if the old cannot serve.
func (s *Study) prepareCurve(ctx context.Context, jobs int, f Focus) error {
	if s.curve != nil && s.cache == f.Cache && s.curve.player.goal.MaxRounds >= cmp.Or(f.Within, s.deadline) {
		return nil
	}
	p := Setting{f.Cache, 1}.params(s.config.Params.Items)
	needed, horizon, err := s.scout(ctx, jobs, p)
	if err != nil {
		return err
	}
	s.deadline = cmp.Or(s.deadline, needed)
	s.cache, s.contenders, s.diagnosis = f.Cache, nil, nil
	s.curve = s.newSurvey(max(horizon, 2*cmp.Or(f.Within, s.deadline)), s.along(p))
	return nil
}

// prepareMap starts a new one if the old cannot serve.
func (s *Study) prepareMap(f Focus) {
	if !f.Map || s.mapServes(f) {
		return
	}
	far, columns, rows := Setting{12 * f.Cache / 5, 6 * f.Cache / 5}, 16, 12
	if s.kind() != engine.Model {
		columns, rows = 10, 10
	}
	if s.config.CanDie(engine.Protocol) { // deaths call for larger caches than the deadline alone
		far = Setting{5 * f.Cache, f.Cache}
	}
	far = Setting{max(far.Cache, 3*f.Include.Cache/2), max(far.Sent, 3*f.Include.Sent/2)}
	s.grid = NewGrid(s.config, far, columns, rows).upTo(cmp.Or(f.MostCache, math.MaxInt))
	s.area = s.newSurvey(3*f.Within/2, s.grid.Settings)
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
	tooWide := slices.Max(s.grid.Caches) > max(widest*cache, len(s.grid.Caches))
	return reaches(s.grid.Caches, cache) && reaches(s.grid.Sents, sent) && !tooWide
}

// scout times a fast s with the model and without loss or churn, which is quick. It
// gives a round deadline for it, and a horizon that leaves room for slower ones.
func (s *Study) scout(ctx context.Context, jobs int, p model.Params) (deadline, horizon int, err error) {
	const otherwise, slack = 1000, 1.1
	config := s.config
	config.Loss, config.Churn, config.Warmup = 0, 0, 0
	fast := Setting{p.Cache, min(max(int(p.FrontSent()), 1), p.Cache)}
	needed, err := s.roundsAt(ctx, jobs, config, fast)
	if err == nil && math.IsNaN(needed) && config.Outages != nil { // a wall that stays
		config.Outages = nil
		needed, err = s.roundsAt(ctx, jobs, config, fast)
	}
	if err != nil || math.IsNaN(needed) {
		return otherwise, otherwise, err
	}
	deadline = roundUp(int(slack * needed))
	if s.costly(p) {
		return deadline, 6 * deadline, nil
	}
	return deadline, 18 * deadline, nil
}

// roundsAt is about how long most of a word of the model takes. It is NaN if no run arrives.
func (s *Study) roundsAt(ctx context.Context, jobs int, config engine.Config, at Setting) (float64, error) {
	const longest = 10_000
	survey := NewSurvey(engine.Model, config, experiment.Goal{Coverage: s.coverage, MaxRounds: longest}, []Setting{at})
	if err := survey.Extend(ctx, jobs, 1, nil); err != nil {
		return 0, err
	}
	rounds := survey.Measurements()[0].Rounds
	if math.IsInf(rounds.Median.Value, 1) { // most runs fail, as they may over weak links
		return 1.5 * rounds.Mean.Value, nil
	}
	return min(rounds.P90.Value, 1.5*rounds.Median.Value), nil
}

// costly reports that the model cannot stand in for the protocol.
func (s *Study) costly(p model.Params) bool {
	config := s.config
	config.Params = p
	return config.ModelDoubt() != ""
}

// along spreads s over 1..c, with both formulas' choices. The likeliest come first.
func (s *Study) along(p model.Params) (settings []Setting) {
	front := min(max(int(p.FrontSent()+0.5), 1), p.Cache)
	sents, percents := []int{p.BestSent(), front}, []int{5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95}
	if !s.costly(p) {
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
	p := &Picture{
		Kind: s.kind(), Cache: f.Cache, Within: f.Within, Rough: rough,
		Horizon: s.curve.player.goal.MaxRounds, Diagnosis: s.diagnosis,
	}
	p.Curve = slices.DeleteFunc(s.curve.Measurements(), func(m Measurement) bool { return m.Outcome.Runs == 0 })
	slices.SortFunc(p.Curve, func(a, b Measurement) int { return a.Sent - b.Sent })
	for _, m := range p.Curve {
		p.Chances = append(p.Chances, m.Within(f.Within))
	}
	if f.Map {
		p.Grid, p.Map = s.grid, map[Setting]float64{}
		for _, r := range s.area.records {
			if r.runs() > 0 {
				p.Map[r.Setting] = r.Within(f.Within).Value
			}
		}
	}
	return p
}
