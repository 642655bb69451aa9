// Package nodemap draws a network with one mark a node, or as a density where
// the nodes outnumber the room.
package nodemap

import (
	"math/bits"

	"shufflescope/ui/internal/theme"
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

// SeenMark is the mark of a node that last held d so many rounds ago, and first
// held it at a round from 0 to now.
func SeenMark(age, arrival, now int) Mark {
	// The age's levels double in length: now, 1, 2–3, 4–7, … 64 and more.
	return seen | Mark(max(0, topLevel-bits.Len(uint(age)))) | Mark(arrival*theme.RampSteps/(now+1))<<3
}

// Holds reports whether the node holds d.
func (m Mark) Holds() bool { return m&topLevel == topLevel }

// A Shading is what a map's colours mean.
type Shading uint8

// The shadings.
const (
	ByState Shading = iota
	ByRecency
	ByArrival
	shadings
)

// Next cycles through the shadings.
func (s Shading) Next() Shading { return (s + 1) % shadings }

// A tally sums the marks in a patch of the map.
type tally struct{ nodes, holders, seen, down, levels int32 }

// tallies is the tally of each single mark.
var tallies = func() (all [shadings][256]tally) {
	flag := func(set bool) int32 {
		if set {
			return 1
		}
		return 0
	}
	for shading := range all {
		for i := range 256 {
			m := Mark(i)
			level := [...]Mark{ByRecency: m & topLevel, ByArrival: m >> 3 & topLevel}[shading]
			all[shading][i] = tally{1, flag(m.Holds()), flag(m&seen != 0), flag(m&Down != 0), int32(level)}
		}
	}
	return all
}()

func (t tally) plus(u tally) tally {
	return tally{t.nodes + u.nodes, t.holders + u.holders, t.seen + u.seen, t.down + u.down, t.levels + u.levels}
}
