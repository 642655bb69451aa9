package replay

import (
	"slices"

	"shufflescope/engine"
)

// A Life is one node's dealings with d. It is valid once the node has seen d.
type Life struct {
	First, Last int32 // the first and the latest round that it ended holding d
	Since       int32 // the first round of the stretch that ended at Last, or Unknown
	Held        int32 // rounds in all
}

// Unknown is Life.Since on a network so large that its memory is needed elsewhere.
const Unknown = -1

const mostWithStretches = 500_000 // nodes

// lives are every node's, in one engine.
type lives struct {
	spans []span
	since []int32 // nil if Unknown
}

type span struct{ first, last, held int32 }

func newLives(nodes int) lives {
	l := lives{spans: make([]span, nodes)}
	if nodes <= mostWithStretches {
		l.since = make([]int32, nodes)
	}
	return l
}

func (l lives) clone() lives { return lives{slices.Clone(l.spans), slices.Clone(l.since)} }

func (l lives) of(node int) Life {
	s := l.spans[node]
	life := Life{First: s.first, Last: s.last, Since: Unknown, Held: s.held}
	if l.since != nil {
		life.Since = l.since[node]
	}
	return life
}

func (l lives) record(states []engine.State, round int32) {
	for node, state := range states {
		if state&(engine.Holds|engine.Joined) == 0 {
			continue
		}
		s := &l.spans[node]
		if state&engine.Joined != 0 {
			*s = span{}
		}
		if state&engine.Holds == 0 {
			continue
		}
		if s.held == 0 {
			s.first = round
		}
		if l.since != nil && (s.held == 0 || s.last != round-1) {
			l.since[node] = round
		}
		s.last, s.held = round, s.held+1
	}
}
