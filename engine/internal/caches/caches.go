// Package caches holds every node's cache in flat memory and performs the
// protocol's exchange on it.
//
// Random choices are masks over the ranks of a sorted set. Bitsets and sorted
// lists therefore give identical runs, and either can be picked for its speed.
//
// On x86-64 with BMI2, the instruction PDEP turns ranks into the items of a bitset, and
// up to c = 128 a whole exchange is one call of assembly. Elsewhere a choice of a few
// items, or of all but a few, goes through an index, and any other through a spreader.
// A few is as random.IsFew says, which covers most drops: a node keeps few of the
// items that it sent.
package caches

import (
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// D is the tracked item; the others are 1..n−1.
const D = 0

// A Store holds the caches of all nodes.
type Store interface {
	// Exchange shuffles between a and b. If the reply is lost, only b changes.
	// It returns who holds D afterwards, the number of items sent, and the
	// stream after its draws.
	Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream)
	// Sent lists what each side sent in the latest exchange.
	Sent() (byA, byB []int)
	// Overlap counts how the latest exchange's items met. It holds for the shuffle
	// alone, and only if the reply arrived.
	Overlap() Overlap
	// Prefetch hints that an exchange between a and b is coming.
	Prefetch(a, b int)

	Size(node int) int
	// Items appends a node's items, ascending, to dst.
	Items(dst []int, node int) []int
	// Set replaces a node's cache by at most c distinct items, ascending.
	Set(node int, items []int)
	// Copy gives one node the cache of another.
	Copy(to, from int)
	// Fill gives a node min(c, n−1) uniformly chosen items other than D.
	Fill(node int, rng *random.Stream)
	// Distinct counts the items that at least one node holds.
	Distinct() int
	Clone() Store
}

// An Overlap describes an exchange between A and B.
type Overlap struct {
	OnlyFromA      int // items that A sent and B did not
	NewToA, NewToB int // items received that the node lacked
}

// New returns empty caches.
func New(p model.Params, nodes int) Store {
	if useBitsets(p) {
		return newBitsets(p, nodes)
	}
	return newLists(p, nodes)
}

// BytesPerNode is the size of one cache.
func BytesPerNode(p model.Params) int64 {
	if useBitsets(p) {
		return 8*int64(wordsFor(p.Items)) + 4
	}
	return 4*int64(p.Cache) + 4
}

// useBitsets holds while a bitset has no more words than a list has entries,
// which keeps time and memory proportional to c.
func useBitsets(p model.Params) bool { return wordsFor(p.Items) <= p.Cache }

func wordsFor(items int) int { return (items + 63) / 64 }

// common is the part of a store that does not depend on its layout.
type common struct {
	n, c, s      int
	sizes        []int32
	maskA, maskB []uint64
	overlap      Overlap
}

func newCommon(p model.Params, sizes []int32) common {
	words := random.SubsetWords(p.Cache)
	return common{
		n: p.Items, c: p.Cache, s: p.Sent, sizes: sizes,
		maskA: padded[uint64](words), maskB: padded[uint64](words),
	}
}

// padded makes a scratch slice that shares no cache line with another
// simulation's, which would slow both when they run on different cores.
func padded[T uint64 | int32](length int) []T {
	const margin = 32
	return make([]T, length+2*margin)[margin : margin+length : margin+length]
}

func (c *common) Size(node int) int { return int(c.sizes[node]) }

func (c *common) Overlap() Overlap { return c.overlap }

func (c *common) clone() common {
	return newCommon(model.Params{Items: c.n, Cache: c.c, Sent: c.s}, slices.Clone(c.sizes))
}

// pick chooses what a and b send, and returns how many items that is.
func (c *common) pick(a, b int, rng random.Stream) (fromA, fromB int, _ random.Stream) {
	sizeA, sizeB := c.Size(a), c.Size(b)
	fromA, fromB = min(c.s, sizeA), min(c.s, sizeB)
	return fromA, fromB, rng.Subset(c.maskA, sizeA, fromA).Subset(c.maskB, sizeB, fromB)
}

// grow accounts for the items that a node gained, and returns how many it
// must drop to get back down to c.
func (c *common) grow(node, gained int) (excess int) {
	size := c.Size(node) + gained
	excess = max(0, size-c.c)
	c.sizes[node] = int32(size - excess)
	return excess
}

// sparseFill is how many times c the other items must number before Fill draws
// them one by one. It is part of what a seed means.
const sparseFill = 16

// drawFew appends c distinct items from 1..n−1, ascending, when n is far above
// c. It draws the missing number again until no repeats are left.
func (c *common) drawFew(items []int, rng *random.Stream) []int {
	for len(items) < c.c {
		for len(items) < c.c {
			items = append(items, 1+rng.IntN(c.n-1))
		}
		slices.Sort(items)
		items = slices.Compact(items)
	}
	return items
}
