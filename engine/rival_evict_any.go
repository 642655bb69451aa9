package engine

import "shufflescope/engine/internal/caches"

// EvictAny is the shuffle, except that a node makes room by dropping any of its
// items, those just received included. Items can then die out without any fault.
const EvictAny Kind = "evict-any"

func init() {
	register(Rival{
		Kind: EvictAny, place: 5,
		Differs: "a full cache drops any item, not only one it sent",
		Cost:    "items die out",
		store:   caches.EvictingAny,
	})
}
