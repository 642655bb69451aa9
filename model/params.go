// Package model is the mathematics of the gossip shuffle protocol: the chance
// of each outcome of one exchange, and the replication and coverage curves that
// follow from them. It uses no randomness and no I/O.
//
// It follows Bakhshi, Gavidia, Fokkink and van Steen, "An Analytical Model of
// Information Dissemination for a Gossip-based Protocol", with the coverage
// formula corrected.
//
// Every method assumes parameters that pass Validate.
package model

import "fmt"

// MaxItems is the largest n that Validate accepts.
const MaxItems = 10_000_000

// Params are the protocol's three settings, with 1 ≤ s ≤ c ≤ n.
type Params struct {
	Items int // n: distinct items, the tracked item d included
	Cache int // c: items that a node keeps
	Sent  int // s: items that each side sends in an exchange
}

// A ParamError names a rejected value and the rule that it breaks.
type ParamError struct {
	Name  string // the parameter's short name, such as "s" or "loss"
	Value string
	Rule  string
}

func (e *ParamError) Error() string {
	return fmt.Sprintf("%s = %s: %s", e.Name, e.Value, e.Rule)
}

// Reject returns a *ParamError.
func Reject[V ~int | ~float64 | ~string](name string, value V, rule string) error {
	return &ParamError{Name: name, Value: fmt.Sprint(value), Rule: rule}
}

// Validate returns a *ParamError unless 1 ≤ s ≤ c ≤ n ≤ MaxItems.
func (p Params) Validate() error {
	switch {
	case p.Items < 1:
		return Reject("n", p.Items, "n must be at least 1")
	case p.Items > MaxItems:
		return Reject("n", p.Items, fmt.Sprintf("n cannot exceed the limit of %d items", MaxItems))
	case p.Cache < 1:
		return Reject("c", p.Cache, "c must be at least 1")
	case p.Sent < 1:
		return Reject("s", p.Sent, "s must be at least 1")
	case p.Cache > p.Items:
		return Reject("c", p.Cache, fmt.Sprintf("c cannot exceed the number of items n (%d)", p.Items))
	case p.Sent > p.Cache:
		return Reject("s", p.Sent, fmt.Sprintf("s cannot exceed the cache size c (%d)", p.Cache))
	}
	return nil
}

// ValidateFor is Validate for a network of N nodes: it also requires N ≥ 2, and
// N·c ≥ n so that every item has a place.
func (p Params) ValidateFor(nodes int) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if nodes < 2 {
		return Reject("nodes", nodes, "a network needs at least 2 nodes")
	}
	if least := (p.Items-1)/nodes + 1; p.Cache < least {
		room := nodes * p.Cache
		return Reject("n", p.Items, fmt.Sprintf(
			"%d nodes with c = %d hold only %d items; lower n to %d or raise c to %d",
			nodes, p.Cache, room, room, least))
	}
	return nil
}

func (p Params) floats() (n, c, s float64) {
	return float64(p.Items), float64(p.Cache), float64(p.Sent)
}
