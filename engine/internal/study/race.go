package study

import (
	"context"
	"math/bits"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/internal/ordered"
)

// A Trial is how one run fared in a race. It converts to experiment.Trial, which
// describes the fields.
type Trial struct {
	Run, Network  int
	Reached, Died bool
	Rounds        int
	Cost          float64
	CutOff        bool
	Coverage      float64
}

// A Race follows a group's lanes to a coverage.
type Race struct {
	Trials []Trial

	source  *Source
	needed  int    // nodes
	running uint64 // a bit for each lane that has not ended
}

// NewRace is for one of the source's groups.
func (s *Source) NewRace(group int, coverage float64) *Race {
	r := &Race{
		Trials: make([]Trial, s.Lanes(group)), source: s,
		needed: Enough(coverage, s.Config.Network.Nodes()), running: everyLane(s.Lanes(group)),
	}
	for lane := range r.Trials {
		r.Trials[lane].Run = s.Config.Run + group
		if s.inWords {
			r.Trials[lane].Network = s.Config.Run + group
		}
	}
	return r
}

// Observe notes a round, and reports whether any lane is still running.
func (r *Race) Observe(round int, g Group) bool {
	if r.running == 0 {
		return false
	}
	net := r.source.Config.Network
	nodes := float64(net.Nodes())
	alive, covered, cost := g.Alive(), g.Covered(), float64(g.Sent())/nodes
	for rest := r.running; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		t := &r.Trials[lane]
		t.Rounds, t.Cost, t.Coverage = round, cost, float64(covered[lane])/nodes
		t.Reached = int(covered[lane]) >= r.needed
		t.Died = !t.Reached && alive>>lane&1 == 0
		if round == 0 {
			t.CutOff = net.Reach(g.Origin(lane)) < r.needed
		}
		if t.Reached || t.Died || round == 0 && t.CutOff && r.source.givesUpIfCutOff() {
			r.running &^= 1 << lane
		}
	}
	return r.running != 0
}

// givesUpIfCutOff is false while d may die, so that every death counts. And the round
// at which a seed's own run ends is a promise, which stops it only in the plainest case.
func (s *Source) givesUpIfCutOff() bool {
	plain := s.Config.Origin != engine.RandomOrigin && s.Config.Loss == 0
	return !s.Config.CanDie(s.Kind) && (s.inWords || plain)
}

// Rules are the terms of RaceAll.
type Rules struct {
	Coverage  float64
	MaxRounds int
	Jobs      int // at least 1
	Progress  func(runs float64)
}

// RaceAll races every group, and calls emit for each: in the order of the sources,
// and then of their groups.
func RaceAll(ctx context.Context, sources []Source, rules Rules, emit func(source int, group []Trial) error) error {
	firsts := []int{0} // each source's first group, when all are counted through
	for i, source := range sources {
		firsts = append(firsts, firsts[i]+source.Groups)
	}
	locate := func(i int) (source, group int) {
		next, _ := slices.BinarySearch(firsts, i+1)
		return next - 1, i - firsts[next-1]
	}
	play := func(ctx context.Context, i int) ([]Trial, error) {
		source, group := locate(i)
		race := sources[source].NewRace(group, rules.Coverage)
		return race.Trials, sources[source].Play(ctx, group, rules.MaxRounds, rules.Progress, race.Observe)
	}
	handOver := func(i int, group []Trial) error {
		source, _ := locate(i)
		return emit(source, group)
	}
	return ordered.Do(ctx, rules.Jobs, Lookahead*rules.Jobs, firsts[len(sources)], play, handOver)
}
