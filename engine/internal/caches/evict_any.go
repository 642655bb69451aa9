package caches

import (
	"math/bits"
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// EvictingAny takes over the caches of a Store from New, and changes one rule: a
// node that holds too much drops any of its items, not only those that it sent.
func EvictingAny(s Store) Store {
	if dense, ok := s.(*bitsets); ok {
		return &anyBitsets{dense, newDrops(&dense.common)}
	}
	sparse := s.(*lists)
	return &anyLists{sparse, newDrops(&sparse.common)}
}

// newDrops makes a mask over a full cache and all that it receives.
func newDrops(c *common) []uint64 { return padded[uint64](random.SubsetWords(c.c + c.s)) }

type anyBitsets struct {
	*bitsets
	drops []uint64
}

func (s *anyBitsets) Clone() Store { return EvictingAny(s.bitsets.Clone()) }

func (s *anyBitsets) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	fromA, fromB, rng := s.pick(a, b, rng)
	s.spreader.spread(s.sentA, s.cache(a), s.maskA, s.Size(a))
	s.spreader.spread(s.sentB, s.cache(b), s.maskB, s.Size(b))
	if !replyLost {
		rng = s.take(a, s.sentB, rng)
	}
	rng = s.take(b, s.sentA, rng)
	return holders(s.cache(a), s.cache(b)), fromA + fromB, rng
}

func (s *anyBitsets) take(node int, received []uint64, rng random.Stream) random.Stream {
	cache, size := s.cache(node), 0
	for i, word := range received {
		cache[i] |= word
		size += bits.OnesCount64(cache[i])
	}
	rng = rng.Subset(s.drops, size, s.grow(node, size-s.Size(node)))
	s.spreader.spread(s.spare, cache, s.drops, size)
	toggle(cache, s.spare)
	return rng
}

type anyLists struct {
	*lists
	drops []uint64
}

func (s *anyLists) Clone() Store { return EvictingAny(s.lists.Clone()) }

func (s *anyLists) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	fromA, fromB, rng := s.pick(a, b, rng)
	s.sentA, s.sentB = chosen(s.sentA, s.cache(a), s.maskA), chosen(s.sentB, s.cache(b), s.maskB)
	if !replyLost {
		rng = s.take(a, s.sentB, rng)
	}
	rng = s.take(b, s.sentA, rng)
	return s.holdsD(a)<<1 | s.holdsD(b), fromA + fromB, rng
}

func (s *anyLists) take(node int, received []int32, rng random.Stream) random.Stream {
	union := s.merged[:0]
	for _, mine := range s.cache(node) {
		for ; len(received) > 0 && received[0] <= mine; received = received[1:] {
			union = append(union, received[0])
		}
		union = append(union, mine)
	}
	union = slices.Compact(append(union, received...))
	rng = rng.Subset(s.drops, len(union), s.grow(node, len(union)-s.Size(node)))
	kept := int32(0)
	for rank, item := range union {
		union[kept] = item
		kept += 1 - bit(s.drops, rank)
	}
	copy(s.cache(node), union[:kept])
	return rng
}
