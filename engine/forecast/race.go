package forecast

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/ordered"
)

// An End is how a run's race to a coverage ended.
type End uint8

// The ends.
const (
	Late    End = iota // the rounds ran out
	Reached            // the coverage was reached
	Died               // d died out first
	CutOff             // too few nodes are connected to the origin; known at round 0
)

// A Finish is one run's result in a race.
type Finish struct {
	End      End
	Round    int     // at which it ended
	Coverage float64 // by then
	Cost     float64 // items sent per node by then
}

// Race plays each plan's runs until they reach the goal, or cannot. It calls emit
// for each word, in the order of the plans and then of their words. Runs of one
// word are not independent; different words are. Plans that differ only in their
// parameters get the same contacts, word for word.
//
// EngineFor gives a plan's Kind, and Width how many of its runs cost no more than
// one.
func Race(ctx context.Context, workers experiment.Workers, plans []experiment.Plan, goal experiment.Goal, emit func(plan int, word []Finish) error) error {
	if err := goal.Validate(); err != nil {
		return err
	}
	firsts, memory, nodes := []int{0}, int64(1), 0 // each plan's first word, when all are counted through
	for i, plan := range plans {
		if err := plan.Validate(); err != nil {
			return err
		}
		firsts = append(firsts, firsts[i]+newWords(plan).count)
		memory, nodes = max(memory, playerMemory(plan)), max(nodes, plan.Config.Network.Nodes())
	}
	locate := func(i int) (plan, word int) {
		next, _ := slices.BinarySearch(firsts, i+1)
		return next - 1, i - firsts[next-1]
	}
	load := newLoad(workers.Jobs, memory, 0, int64(nodes))
	play := func(ctx context.Context, i int) ([]Finish, error) {
		load.collect()
		plan, word := locate(i)
		words, net := newWords(plans[plan]), plans[plan].Config.Network
		r := newRace(words.lanes(word), net.Nodes(), goal.Coverage)
		return r.finishes, words.play(ctx, word, goal.MaxRounds, workers.Progress, func(round int, p player) bool {
			if r.observe(round, p); round == 0 {
				r.cutOff(p, net.Reach)
			}
			return r.running != 0
		})
	}
	return ordered.Do(ctx, load.jobs, load.window, firsts[len(plans)], play, func(i int, word []Finish) error {
		plan, _ := locate(i)
		return emit(plan, word)
	})
}

// A race follows a word's lanes to a coverage.
type race struct {
	nodes, needed int
	running       uint64 // a bit for each lane that has not ended
	finishes      []Finish
}

func newRace(lanes, nodes int, coverage float64) *race {
	// As in experiment.Goal, 0.07·100 must not count as a hair above 7.
	needed := int(math.Ceil(coverage * float64(nodes) * (1 - 1e-12)))
	return &race{nodes, needed, everyLane(lanes), make([]Finish, lanes)}
}

func (r *race) observe(round int, p player) {
	if r.running == 0 {
		return
	}
	alive, covered, cost := p.alive(), p.covered(), float64(p.sent())/float64(r.nodes)
	for rest := r.running; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		r.finishes[lane] = Finish{Late, round, float64(covered[lane]) / float64(r.nodes), cost}
		if int(covered[lane]) >= r.needed {
			r.end(lane, Reached)
		} else if alive>>lane&1 == 0 {
			r.end(lane, Died)
		}
	}
}

func (r *race) cutOff(p player, reach func(node int) int) {
	for lane := range r.finishes {
		if reach(p.origin(lane)) < r.needed {
			r.end(lane, CutOff)
		}
	}
}

func (r *race) end(lane int, how End) {
	r.finishes[lane].End = how
	r.running &^= 1 << lane
}

// An Arrival says when a forecast's runs reached its target coverage. Those that
// neither did nor died were still short of it at the last round.
type Arrival struct {
	Runs    int
	Reached int
	Died    int // runs in which d died out before that

	times []bin
}

// Percentile is the first round by which so many percent of all runs had reached
// the target. A failure counts as never, so it reports false if too few did.
func (a Arrival) Percentile(percent int) (round int, ok bool) {
	return percentile(a.times, percent, a.Runs)
}

func (a *Arrival) add(finishes []Finish) {
	for _, f := range finishes {
		a.Runs++
		if f.End == Died {
			a.Died++
		}
		if f.End != Reached {
			continue
		}
		a.Reached++
		at, found := slices.BinarySearchFunc(a.times, int32(f.Round), func(b bin, round int32) int { return cmp.Compare(b.value, round) })
		if !found {
			a.times = slices.Insert(a.times, at, bin{value: int32(f.Round)})
		}
		a.times[at].runs++
	}
}
