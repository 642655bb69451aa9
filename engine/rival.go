package engine

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"shufflescope/engine/internal/caches"
	"shufflescope/model"
)

// A Rival is a protocol to compare the shuffle with. From the same Config it gets
// the same origin, contacts, loss, outages and churn.
//
// One with Send or Drop is a cache policy. It is an Inspector, and starts from the
// shuffle's round 0. One with a Rule is an epidemic: it follows d alone, takes no notice
// of n, c, s or a warm-up, and passes d on only from nodes that had it when the round began.
//
// Runs are played side by side, cloned and played again. So these functions must take
// their randomness and their state from their arguments, and keep none of those.
type Rival struct {
	Kind    Kind   // its name: lower-case letters, digits and hyphens
	Differs string // what it does differently, as a phrase: "a holder sends d to whoever it calls"
	Cost    string // what that costs, as a phrase; Register has one for each kind of rival

	// Tires is whether an epidemic's nodes stop spreading d. Those that hold d are then
	// the spreaders, and those that have seen it still know it.
	Tires bool

	// Rule plays one call of an epidemic.
	Rule func(Call)

	// Send returns up to s items of a node's cache. If it is nil they are chosen uniformly,
	// as in the shuffle. The cache is a copy, oldest first, that may be reordered and cut.
	Send func(t Turn, cache []Item) []Item
	// Drop returns the items to give up, exactly excess, when those received have
	// brought a cache over c. The cache is as for Send, with the new items at its end.
	// If Drop is nil they are chosen uniformly from those sent and not also received,
	// and from the rest only if those are too few.
	Drop func(t Turn, cache []Item, excess int) []Item

	// State, unless nil, says how many numbers each node keeps for the rival's own use.
	// They are 0 at round 0 and in a newcomer.
	State func(model.Params) int

	fastPath func(caches.Store) caches.Store // plays Send and Drop on the shuffle's own caches
}

var rivals []Rival

// Register adds a rival to every command and view. Call it before any of those, and
// before any run: from main or init.
func Register(r Rival) error {
	if problem := r.problem(); problem != "" {
		return fmt.Errorf("cannot register the protocol %q: %s", r.Kind, problem)
	}
	cost := "memory without bound"
	if r.isPolicy() {
		cost = "items can die out"
	} else if r.Tires {
		cost = "some nodes may never be reached"
	}
	r.Cost = cmp.Or(r.Cost, cost)
	r.Differs = cmp.Or(r.Differs, "a protocol that this program adds")
	rivals = append(rivals, r)
	return nil
}

var wellNamed = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

func (r *Rival) problem() string {
	// Flags and screens use these words where a rival's name may stand.
	reserved := []Kind{Tracer, "shuffle", "rumor", "auto", "both", "all", "none"}
	switch {
	case !wellNamed.MatchString(string(r.Kind)):
		return "a name starts with a lower-case letter, and has only those, digits and hyphens"
	case slices.Contains(Kinds(), r.Kind) || slices.Contains(reserved, r.Kind):
		return "that name is in use"
	case r.isPolicy() == (r.Rule != nil):
		return "give either a Rule, for an epidemic, or Send or Drop, for a cache policy"
	case r.isPolicy() && r.Tires:
		return "only an epidemic tires"
	}
	return ""
}

func (r *Rival) isPolicy() bool { return r.Send != nil || r.Drop != nil }

// stateSize is the numbers that each node keeps.
func (r *Rival) stateSize(p model.Params) int {
	if r.State == nil {
		return 0
	}
	return max(0, r.State(p))
}

// Kinds lists all that New can run: Protocol, Model, and then the rivals.
func Kinds() []Kind { return append([]Kind{Protocol, Model}, Rivals()...) }

// Rivals lists the rivals: the built-in ones in the order in which a course meets
// them, and then the others as they were registered.
func Rivals() []Kind {
	kinds := make([]Kind, len(rivals))
	for i := range rivals {
		kinds[i] = rivals[i].Kind
	}
	return kinds
}

// Rival describes a rival, and reports false for any other kind.
func (k Kind) Rival() (Rival, bool) {
	for i := range rivals {
		if rivals[i].Kind == k {
			return rivals[i], true
		}
	}
	return Rival{}, false
}

// HasCaches reports whether the kind's simulations are Inspectors.
func (k Kind) HasCaches() bool {
	r, _ := k.Rival()
	return k == Protocol || r.isPolicy()
}

// IsEpidemic reports whether the kind is a rival in which n, c and s play no part.
func (k Kind) IsEpidemic() bool {
	r, _ := k.Rival()
	return r.Rule != nil
}

// CanDie reports whether the copies of d can fall to none without any fault.
func (k Kind) CanDie() bool {
	r, _ := k.Rival()
	return r.Tires || r.isPolicy()
}
