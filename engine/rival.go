package engine

import (
	"cmp"
	"slices"

	"shufflescope/engine/internal/caches"
)

// A Rival is a protocol to compare the shuffle with. From the same Config it gets
// the same origin, contacts, loss, outages and churn.
//
// A rival with caches is an Inspector, and starts from the shuffle's round 0. Any
// other is an epidemic: it follows d alone, takes no notice of n, c, s or a
// warm-up, and passes d on only from nodes that had it when the round began.
type Rival struct {
	Kind    Kind
	Differs string // what it does differently, as a phrase: "a holder sends d to whoever it calls"
	Cost    string // what that costs, as a phrase

	// Tires is whether nodes stop spreading d, as Config.Patience says. Those that
	// hold d are then the spreaders, and those that have seen it still know it.
	Tires bool

	place int                             // in the list of rivals
	rule  func(call)                      // of an epidemic
	store func(caches.Store) caches.Store // of a rival with caches: it changes their exchange
}

var rivals []Rival

// register adds a rival. Each has a file of its own, which calls it from init.
func register(r Rival) {
	rivals = append(rivals, r)
	slices.SortStableFunc(rivals, func(a, b Rival) int { return cmp.Compare(a.place, b.place) })
}

// Kinds lists all that New can run: Protocol, Model, and then the rivals.
func Kinds() []Kind {
	kinds := []Kind{Protocol, Model}
	for _, r := range rivals {
		kinds = append(kinds, r.Kind)
	}
	return kinds
}

// Rivals lists the rivals, in the order in which a course meets them.
func Rivals() []Kind { return Kinds()[2:] }

// Rival describes a rival, and reports false for any other kind.
func (k Kind) Rival() (Rival, bool) {
	for _, r := range rivals {
		if r.Kind == k {
			return r, true
		}
	}
	return Rival{}, false
}

// HasCaches reports whether the kind's simulations are Inspectors.
func (k Kind) HasCaches() bool {
	r, _ := k.Rival()
	return k == Protocol || r.store != nil
}

// IsEpidemic reports whether the kind is a rival in which n, c and s play no part.
func (k Kind) IsEpidemic() bool {
	r, _ := k.Rival()
	return r.rule != nil
}

// CanDie reports whether the copies of d can fall to none without any fault.
func (k Kind) CanDie() bool {
	r, _ := k.Rival()
	return r.Tires || r.store != nil
}
