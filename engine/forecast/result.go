package forecast

import (
	"shufflescope/engine"
	"shufflescope/engine/internal/study"
)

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
	Sent    []float64 // the mean of each node's engine.Load, at the last round
	// Seen has, for each of Request.SeenAt, each node's chance of having seen d
	// by then, out of 255. It is 0 only if no run got there, and 255 only if all did.
	Seen [][]uint8
}

// ManyDie reports that d has died in over a tenth of the runs by the last point. The
// lower end of a band is then that of the dead, and AliveX and AliveY say more.
func (r *Result) ManyDie() bool { return len(r.Points) > 0 && r.Points[len(r.Points)-1].Died > 0.1 }

// A Point is the forecast for one round.
type Point struct {
	Round int
	X, Y  Band    // replication and coverage
	Died  float64 // the share of runs with no copy of d left

	// AliveX and AliveY are X and Y over the runs that still have a copy. With no
	// such run, every figure is NaN.
	AliveX, AliveY Band
	// PDrop is what tracers measured since the point before (see engine.Word.Drops).
	// It is NaN for another engine, or if d was not sent.
	PDrop float64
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

// An Arrival says when a forecast's runs reached its target coverage.
type Arrival struct {
	Runs    int
	Reached int
	Died    int // runs in which d died out before that
	CutOff  int // runs whose origin is connected to too few nodes, whether or not d died
	Pending int // the rest: still short of the target when the rounds ran out

	times study.Histogram
}

// Percentile is the first round by which so many percent of all runs had reached
// the target. A failure counts as never, so it reports false if too few did.
func (a Arrival) Percentile(percent int) (round int, ok bool) {
	return a.times.Percentile(percent, a.Runs)
}

func (a *Arrival) add(t study.Trial) {
	a.Runs++
	switch {
	case t.Reached:
		a.Reached++
		a.times.Add(int32(t.Rounds))
	case t.Died:
		a.Died++
	case !t.CutOff:
		a.Pending++
	}
	if t.CutOff {
		a.CutOff++
	}
}
