package planner

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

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
	validate := func(at Setting) error {
		config := q.Config
		config.Params = at.params(items)
		return config.Validate(q.subject())
	}
	if q.Kind.IsEpidemic() {
		return space{items, []int{1}, []int{1}}, validate(Setting{1, 1})
	}
	leastSent := max(1, q.Sents.Least)
	least, most := max(q.Caches.Least, leastSent, (items-1)/nodes+1), cmp.Or(q.Caches.Most, items)
	if q.Caches.Most == 0 && leastSent > items && items > 0 {
		return space{}, model.Reject("s", leastSent, fmt.Sprintf("s cannot exceed the number of items n (%d)", items))
	}
	limit := cmp.Or(q.Caches.Most, least)
	if err := cmp.Or(validate(Setting{min(least, limit), leastSent}), validate(Setting{limit, leastSent})); err != nil {
		return space{}, err
	}
	// An open end stops where the runs would no longer fit in memory.
	most = least - 1 + sort.Search(most-least+1, func(i int) bool {
		return cmp.Or(q.Kind, engine.Tracer).Fits(Setting{least + i, 1}.params(items), nodes) != nil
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

// below is the greatest s that is less than a given one, if there is any.
func (sp space) below(sent int) (_ int, ok bool) {
	smaller := sp.sentsFor(sent - 1)
	if len(smaller) == 0 {
		return 0, false
	}
	return smaller[len(smaller)-1], true
}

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
