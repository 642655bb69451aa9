// Package study is the one way in which many runs are played, raced to a goal and
// tallied. It serves packages experiment and forecast.
//
// Runs come in groups. Those of a group are played at once and may be alike;
// groups are independent. A further engine is one more Group.
package study

import (
	"cmp"
	"context"
	"runtime"

	"shufflescope/engine"
)

// Lookahead is how many small results may wait to be handed over, for each
// worker, so that one slow group stalls nobody.
const Lookahead = 8

// A Source is so many runs of one engine, dealt evenly into groups.
type Source struct {
	Kind         engine.Kind
	Config       engine.Config
	Runs, Groups int

	inWords bool
}

// Singly is the seed's own runs from Config.Run on, each a group.
func Singly(kind engine.Kind, config engine.Config, runs int) Source {
	return Source{Kind: kind, Config: config, Runs: runs, Groups: runs}
}

// InWords is runs that are apart from those of Singly, in so many words.
func InWords(kind engine.Kind, config engine.Config, runs, words int) Source {
	return Source{Kind: kind, Config: config, Runs: runs, Groups: words, inWords: true}
}

// HasLanes reports whether a word of the kind can hold more than one run.
func HasLanes(kind engine.Kind) bool { return kind == engine.Model || kind == engine.Tracer }

// Lanes is the number of runs in a group. No group has more than the first.
func (s Source) Lanes(group int) int { return (s.Runs + s.Groups - 1 - group) / s.Groups }

// Memory estimates the bytes that a group takes.
func (s Source) Memory() int64 {
	nodes := s.Config.Network.Nodes()
	bytes := s.Kind.Memory(s.Config.Params, nodes)
	if s.inWords && HasLanes(s.Kind) {
		bytes += 16 * int64(nodes) // the lanes that hold d, and that have seen it
	}
	if s.Config.CountLoad {
		bytes += 8 * int64(nodes)
	}
	return bytes
}

func (s Source) start(ctx context.Context, group int, progress func(done float64)) (Group, error) {
	config, lanes := s.Config, s.Lanes(group)
	config.Run += group
	if s.inWords {
		config.Run = -1 - config.Run
	}
	switch {
	case s.inWords && s.Kind == engine.Model:
		word, err := engine.NewWord(config, lanes)
		return &sliced{Word: word, lanes: lanes, canDie: config.CanDie(s.Kind)}, err
	case s.inWords && s.Kind == engine.Tracer:
		word, err := engine.NewTracers(ctx, config, lanes, progress)
		return &sliced{Word: word, lanes: lanes, canDie: config.CanDie(s.Kind)}, err
	}
	sim, err := engine.New(ctx, s.Kind, config, progress)
	return &single{Simulation: sim}, err
}

// A Visitor sees a group after each round, round 0 too, and says whether to go on.
type Visitor func(round int, g Group) bool

// Play steps a group up to the last round, or until visit returns false. Progress,
// unless nil, is told of work as it is done, in fractions of a run.
func (s Source) Play(ctx context.Context, group, last int, progress func(runs float64), visit Visitor) error {
	const large, exchangesPerReport = 24 << 20, 100_000
	reported := 0.0
	report := func(done float64) {
		if progress != nil {
			progress((done - reported) * float64(s.Lanes(group)))
		}
		reported = done
	}
	starting := 0.0 // the share of the work that comes before round 0
	if s.Kind.HasCaches() || s.Kind == engine.Tracer {
		starting = float64(s.Config.Warmup) / float64(s.Config.Warmup+last+1)
	}
	if s.Memory() > large {
		runtime.GC() // or the group before would still be in memory beside this one
	}
	g, err := s.start(ctx, group, func(done float64) { report(done * starting) })
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	every := max(1, exchangesPerReport/s.Config.Network.Nodes())
	for round := 0; visit(round, g) && round < last; round++ {
		if round%every == 0 {
			report(starting + (1-starting)*float64(round)/float64(last))
		}
		if err := g.step(ctx); err != nil {
			return err
		}
	}
	report(1)
	return nil
}
