package planner

import (
	"slices"

	"shufflescope/engine"
)

// A Grid is evenly spaced, round values of c and of s, for a map of success. The
// first of each is also the step.
type Grid struct {
	Caches, Sents []int
	// Settings are the pairs that can be run, by c and then by s.
	Settings []Setting
}

// NewGrid reaches as far as a setting, or to n, in at most so many columns and rows.
func NewGrid(config engine.Config, far Setting, columns, rows int) Grid {
	items := config.Params.Items
	g := Grid{Caches: roundSteps(far.Cache, items, columns)}
	g.Sents = roundSteps(far.Sent, g.Caches[len(g.Caches)-1], rows)
	for _, cache := range g.Caches {
		for _, sent := range g.Sents {
			if s := (Setting{cache, sent}); engine.Protocol.Fits(s.params(items), config.Network.Nodes()) == nil {
				g.Settings = append(g.Settings, s)
			}
		}
	}
	return g
}

// Outline orders an Answer's Edge by c, and carries it on from its least s to the
// grid's largest c. It does not go upwards, as an s near c fails again.
func (g Grid) Outline(edge []Setting) []Setting {
	edge = slices.SortedFunc(slices.Values(edge), func(a, b Setting) int { return a.Cache - b.Cache })
	last := edge[len(edge)-1]
	last.Cache = max(last.Cache, slices.Max(g.Caches))
	return slices.Compact(append(edge, last))
}

// upTo leaves the settings above a c unmeasured.
func (g Grid) upTo(cache int) Grid {
	g.Settings = slices.DeleteFunc(g.Settings, func(s Setting) bool { return s.Cache > cache })
	return g
}

// roundSteps lists the multiples, up to a limit, of the least round number that
// comes to far in so many steps.
func roundSteps(far, limit, count int) (values []int) {
	step := min(roundUp((min(far, limit)+count-1)/count), limit)
	for value := step; value <= min(limit, step*count); value += step {
		values = append(values, value)
	}
	return values
}

// roundUp is the least of 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 30, 40, … that is not
// below a value.
func roundUp(value int) int {
	for decade := 1; ; decade *= 10 {
		for _, tenths := range []int{10, 15, 20, 25, 30, 40, 50, 60, 80} {
			if round := decade * tenths / 10; round >= value {
				return round
			}
		}
	}
}
