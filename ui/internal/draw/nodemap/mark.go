// Package nodemap draws a network with one mark a node, or as a density where
// the nodes outnumber the room.
package nodemap

import (
	"math/bits"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/theme"
)

// A Mark is all that a map shows of one node, in a byte: three bits for how
// recently it held d, three for when d arrived, and two flags.
type Mark uint8

const (
	topLevel = theme.RampSteps - 1

	seen Mark = 1 << 6
	// Down is the flag of a node that is down.
	Down Mark = 1 << 7
)

// MarkOf is the mark of a node in some state. If it has seen d but does not hold
// it, it last did so age rounds ago. d arrived at a round from 0 to now.
func MarkOf(state engine.State, age, arrival, now int) (m Mark) {
	if state&engine.Down != 0 {
		m = Down
	}
	if state&engine.Seen == 0 {
		return m
	}
	if state&engine.Holds != 0 {
		age = 0
	}
	// The age's levels double in length: now, 1, 2–3, 4–7, … 64 and more.
	return m | seen | Mark(max(0, topLevel-bits.Len(uint(age)))) | Mark(arrival*theme.RampSteps/(now+1))<<3
}

// Holds reports whether the node holds d.
func (m Mark) Holds() bool { return m&topLevel == topLevel }

// level is the mark's step on a shading's ramp.
func (m Mark) level(shading Shading) Mark {
	switch shading {
	case ByState:
		return 0
	case ByRecency:
		return m & topLevel
	}
	return m >> 3 & topLevel
}

// WithChances is marks for ByChance: the run's holders and down nodes, over each
// node's chance, out of 255, of having seen d.
func WithChances(marks []Mark, chances []uint8) []Mark {
	mixed := make([]Mark, len(marks))
	for node, m := range marks {
		mixed[node] = m & (Down | topLevel)
		if chances != nil && chances[node] > 0 || m.Holds() {
			mixed[node] |= seen
		}
		if chances != nil {
			mixed[node] |= Mark(int(chances[node])*theme.RampSteps/256) << 3
		}
	}
	return mixed
}

// WithLoads is marks for ByLoad: the run's down nodes, over each node's load against the
// top of the scale. The busiest count as holders, which no scale lets vanish.
func WithLoads(marks []Mark, loads []int64, top float64) []Mark {
	mixed := make([]Mark, len(marks))
	for node, m := range marks {
		level := Mark(min(float64(loads[node])*theme.RampSteps/max(top, 1), topLevel))
		mixed[node] = m&Down | seen | level<<3
		if level == topLevel {
			mixed[node] |= topLevel
		}
	}
	return mixed
}

// A Shading is what a map's colours mean.
type Shading uint8

// The shadings.
const (
	ByState Shading = iota
	ByRecency
	ByArrival
	ByChance // of having seen d by now, from the forecast
	ByLoad   // the items that a node has sent
	shadings
)

// Next cycles through the shadings.
func (s Shading) Next() Shading { return (s + 1) % shadings }

// showsUnreached is false where the colours say nothing of who has seen d in this run.
func (s Shading) showsUnreached() bool { return s < ByChance }

// A headcount sums the marks in a patch of the map. With no more than four fields
// the compiler keeps it in registers.
type headcount struct {
	nodes, holders, seen int32
	extra                int32 // the sum of the levels, with downFlag if a node is down
}

const downFlag = 1 << 30

func (t headcount) down() bool         { return t.extra&downFlag != 0 }
func (t headcount) hasUnreached() bool { return t.seen < t.nodes && !t.down() }
func (t headcount) levels() int32      { return t.extra &^ downFlag }

func (t headcount) plus(u headcount) headcount {
	extra := t.extra + u.levels() | u.extra&downFlag
	return headcount{t.nodes + u.nodes, t.holders + u.holders, t.seen + u.seen, extra}
}

// countOf is the headcount of each single mark.
var countOf = func() (all [shadings][256]headcount) {
	for shading := range all {
		for i := range 256 {
			m, t := Mark(i), &all[shading][i]
			t.nodes, t.seen = 1, int32(m&seen/seen)
			t.extra = int32(m.level(Shading(shading))) + int32(m/Down)*downFlag
			if m.Holds() {
				t.holders = 1
			}
		}
	}
	return all
}()
