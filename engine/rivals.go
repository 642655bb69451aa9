package engine

import "shufflescope/engine/internal/caches"

// The built-in rivals.
const (
	// Push is the epidemic in which d goes with the request. A node keeps d for ever.
	Push Kind = "push"
	// Pull is the epidemic in which d comes with the reply. A node keeps d for ever.
	Pull Kind = "pull"
	// PushPull is the epidemic in which d goes either way. A node keeps d for ever.
	PushPull Kind = "push-pull"
	// Rumour is Push with loss of interest (Demers et al. 1987, feedback and coin). A
	// spreader whose callee replies that it knew d stops with chance 1/Config.Patience.
	// Counts.Copies counts the spreaders, and Counts.Covered those that know.
	Rumour Kind = "rumour"
	// EvictAny is the shuffle, except that a node makes room by dropping any of its
	// items, those just received included. Items can then die out without any fault.
	EvictAny Kind = "evict-any"
)

func init() {
	for _, rival := range []Rival{
		{Kind: Push, Differs: "a holder sends d to whoever it calls, and keeps it", Rule: push},
		{Kind: Pull, Differs: "a node asks whoever it calls for d, and keeps it", Rule: Call.Pull},
		{Kind: PushPull, Differs: "d goes both ways in a call, and is kept", Rule: pushPull},
		{
			Kind: Rumour, Differs: "push, but a node may stop on telling one that knew",
			Cost: "some nodes are never reached", Tires: true, Rule: rumour,
		},
		{
			Kind: EvictAny, Differs: "a full cache drops any item, not only one it sent",
			Drop: dropAny, fastPath: caches.EvictingAny,
		},
	} {
		if err := Register(rival); err != nil {
			panic(err)
		}
	}
}

func push(c Call) { c.Push() }

func pushPull(c Call) {
	c.Push()
	c.Pull()
}

func rumour(c Call) {
	knew := c.Knows(c.Callee)
	if c.Push() && knew && c.Fate == Delivered {
		c.Tire(c.Caller)
	}
}

func dropAny(t Turn, cache []Item, excess int) []Item { return t.sample(cache, excess) }

// sendAny and dropSent are the shuffle's own choices.
func sendAny(t Turn, cache []Item) []Item { return t.sample(cache, min(t.Params.Sent, len(cache))) }

func dropSent(t Turn, cache []Item, excess int) []Item {
	spare := 0
	for i, item := range cache {
		if item.Sent && !item.Received {
			cache[i], cache[spare] = cache[spare], item
			spare++
		}
	}
	if spare >= excess {
		return t.sample(cache[:spare], excess)
	}
	t.sample(cache[spare:], excess-spare)
	return cache[:excess]
}
