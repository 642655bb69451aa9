package netfile

import (
	"cmp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// An event is a link going up or down.
type event struct {
	line int32
	up   bool
}

func isState(cell string) bool {
	return strings.EqualFold(cell, "up") || strings.EqualFold(cell, "down")
}

// addEvent says whether the last edge went up or down at its time.
func (t *timeReader) addEvent(state string, line int) error {
	if !isState(state) {
		return table.Errorf(line, "expected up or down, not %s", table.Quote(state))
	}
	t.events = append(t.events, event{int32(line), strings.EqualFold(state, "up")})
	return nil
}

// joinEvents makes a contact of each up and the next down of its pair.
func (t *timeReader) joinEvents() {
	if t.events == nil {
		return
	}
	intervals, order := t.Times.Intervals, make([]int32, len(t.Edges))
	for i := range order {
		order[i] = int32(i)
	}
	compare := func(a, b int32) int {
		byPair := cmp.Compare(undirected(t.Edges[a]), undirected(t.Edges[b]))
		return cmp.Or(byPair, cmp.Compare(intervals[a].Start, intervals[b].Start))
	}
	slices.SortFunc(order, compare)

	const none = -1
	opens := make([]bool, len(order)) // by edge: it is the up of a contact
	open, everUp := int32(none), false
	var strays []int32 // lines
	for i := 0; i < len(order); {
		first := order[i]
		if i > 0 && undirected(t.Edges[first]) != undirected(t.Edges[order[i-1]]) {
			open, everUp = none, false
		}
		// The events of one moment come in any order, so only their balance counts.
		up, balance := int32(none), 0
		for ; i < len(order) && compare(first, order[i]) == 0; i++ {
			if t.events[order[i]].up {
				up, balance = order[i], balance+1
			} else {
				balance--
			}
		}
		wasUp := open != none
		if !wasUp && up != none {
			open, everUp = up, true
			opens[up], intervals[up].End = true, Unended
		}
		switch {
		case !everUp:
			strays = append(strays, t.events[first].line)
		case open != none && (balance < 0 || balance == 0 && !wasUp):
			intervals[open].End, open = intervals[first].Start, none
		}
	}
	if strays != nil {
		t.warn("line %d: a link goes down before it ever came up; such rows (%d) are passed over",
			slices.Min(strays), len(strays))
	}
	t.keepEdges(func(edge int) bool { return opens[edge] })
}
