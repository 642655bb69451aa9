package planner

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"

	"shufflescope/engine"
	"shufflescope/model"
)

// A space is the settings that a search may choose from: each c with each s that
// does not exceed it.
type space struct {
	items         int
	caches, sents []int // ascending
}

func (q Question) space() (space, error) {
	if err := q.checkTerms(); err != nil {
		return space{}, err
	}
	items, nodes := q.Config.Params.Items, q.Config.Network.Nodes()
	leastSent := max(1, q.Sents.Least)
	least, most := max(q.Caches.Least, leastSent, (items-1)/nodes+1), cmp.Or(q.Caches.Most, items)
	if q.Caches.Most == 0 && leastSent > items && items > 0 {
		return space{}, model.Reject("s", strconv.Itoa(leastSent), "s cannot exceed the number of items n ("+strconv.Itoa(items)+")")
	}
	config := q.Config
	for _, cache := range []int{min(least, cmp.Or(q.Caches.Most, least)), cmp.Or(q.Caches.Most, least)} {
		config.Params = Setting{cache, leastSent}.params(items)
		if err := config.Validate(engine.Protocol); err != nil {
			return space{}, err
		}
	}
	// An open end stops where the protocol would no longer fit in memory.
	most = least - 1 + sort.Search(most-least+1, func(i int) bool {
		return engine.Protocol.Fits(Setting{least + i, 1}.params(items), nodes) != nil
	})
	return space{items, ladder(least, most), ladder(leastSent, min(most, cmp.Or(q.Sents.Most, most)))}, nil
}

// ladder is both ends, and between them round numbers 2% to 5% apart, or every
// number up to 40. Finer steps would be lost in the noise of the runs.
func ladder(least, most int) []int {
	rungs := []int{least}
	for value, decade := 1, 1; value < most; {
		if value > least {
			rungs = append(rungs, value)
		}
		if value >= 100*decade {
			decade *= 10
		}
		switch {
		case value < 20*decade:
			value += max(1, decade/2)
		case value < 40*decade:
			value += decade
		default:
			value += 2 * decade
		}
	}
	return slices.Compact(append(rungs, most))
}

// nearest is the setting closest to a c and an s.
func (sp space) nearest(cache, sent float64) Setting {
	c := closest(sp.caches, cache)
	return Setting{c, closest(sp.sentsFor(c), sent)}
}

func closest(rungs []int, value float64) int {
	return slices.MinFunc(rungs, func(a, b int) int {
		return cmp.Compare(math.Abs(float64(a)-value), math.Abs(float64(b)-value))
	})
}

func (sp space) sentsFor(cache int) []int {
	end, _ := slices.BinarySearch(sp.sents, cache+1)
	return sp.sents[:end]
}

func (sp space) largestCache() int { return sp.caches[len(sp.caches)-1] }

// flooding is c = s = n, if that is allowed. Every meeting then copies d and none
// drops it, so no other setting can do better.
func (sp space) flooding() (_ Setting, allowed bool) {
	return Setting{sp.items, sp.items}, sp.sents[len(sp.sents)-1] == sp.items
}

// frontier lists the settings that pass and that no other which passes beats in
// both c and s. The best for the objective is first.
func (sp space) frontier(by Objective, passes func(Setting) bool) (frontier []Setting) {
	below := math.MaxInt
	for _, cache := range sp.caches {
		for _, sent := range sp.sentsFor(min(cache, below)) {
			if s := (Setting{cache, sent}); passes(s) {
				frontier, below = append(frontier, s), sent-1
				break
			}
		}
	}
	if by == Traffic {
		slices.Reverse(frontier)
	}
	return frontier
}

// least is the setting with the lowest score. It reports false if all are +Inf.
func (sp space) least(score func(Setting) float64) (best Setting, ok bool) {
	lowest := math.Inf(1)
	for _, cache := range sp.caches {
		for _, sent := range sp.sentsFor(cache) {
			if value := score(Setting{cache, sent}); value < lowest {
				best, lowest, ok = Setting{cache, sent}, value, true
			}
		}
	}
	return best, ok
}

// of is the number that the objective makes small.
func (o Objective) of(s Setting) int {
	if o == Traffic {
		return s.Sent
	}
	return s.Cache
}
