package caches

import (
	"math/bits"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// exchangeGo is Exchange for any processor. A choice of few items, or of all but
// a few, looks each of them up in an index. Any other is drawn as a mask and spread
// over the set. Both ways make the same draws and choose the same items.
func (s *bitsets) exchangeGo(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	cacheA, cacheB := s.cache(a), s.cache(b)
	sizeA, sizeB := s.Size(a), s.Size(b)
	fromA, fromB := min(s.s, sizeA), min(s.s, sizeB)
	rng = s.send(s.sentA, cacheA, sizeA, fromA, rng)
	rng = s.send(s.sentB, cacheB, sizeB, fromB, rng)
	if !replyLost {
		s.overlap.OnlyFromA, s.overlap.NewToA = s.swap(cacheA, s.sentA, s.sentB)
		rng = s.drop(a, s.overlap.OnlyFromA, s.overlap.NewToA, rng)
	}
	onlyFromB, newToB := s.swap(cacheB, s.sentB, s.sentA)
	s.overlap.NewToB = newToB
	rng = s.drop(b, onlyFromB, newToB, rng)
	return holders(cacheA, cacheB), fromA + fromB, rng
}

// isFew reports whether k of m items are to be looked up one by one.
func (s *bitsets) isFew(m, k int) bool { return s.words <= indexWords && random.IsFew(m, k) }

// send chooses count of a cache's size items.
func (s *bitsets) send(sent, cache []uint64, size, count int, rng random.Stream) random.Stream {
	switch {
	case s.isFew(size, count):
		s.index.build(sent, cache, 0)
		return s.index.flip(sent, cache, size, count, rng)
	case s.isFew(size, size-count):
		s.index.build(sent, cache, ^uint64(0))
		return s.index.flip(sent, cache, size, size-count, rng)
	}
	rng = rng.Subset(s.maskA, size, count)
	s.spreader.spread(sent, cache, s.maskA, size)
	return rng
}

// drop follows swap, and is given its results. Most of the spare items usually go,
// so swap drops them all and this takes some back.
func (s *bitsets) drop(node, size, gained int, rng random.Stream) random.Stream {
	cache, spare := s.cache(node), s.spare
	excess := s.grow(node, gained)
	if kept := size - excess; kept < excess && s.isFew(size, kept) {
		return s.index.flip(cache, spare, size, kept, rng)
	}
	toggle(cache, spare)
	if s.isFew(size, excess) {
		return s.index.flip(cache, spare, size, excess, rng)
	}
	rng = rng.Subset(s.maskA, size, excess)
	s.spreader.spread(spare, spare, s.maskA, size)
	toggle(cache, spare)
	return rng
}

// swap adds the received items to a cache, and moves those that were only sent to
// spare, which it indexes. It counts the spare items, and the new ones.
// Inlined, its loop would be short of registers.
//
//go:noinline
func (s *bitsets) swap(cache, sent, received []uint64) (size, gained int) {
	spare, sent, received := s.spare[:len(cache)], sent[:len(cache)], received[:len(cache)]
	for i, held := range cache {
		in := received[i]
		out := sent[i] &^ in
		spare[i], cache[i] = out, held^out|in
		s.index.before[uint8(i)] = uint8(size)
		size += bits.OnesCount64(out)
		gained += bits.OnesCount64(in &^ held)
	}
	return size, gained
}

func toggle(set, items []uint64) {
	for i, word := range items[:len(set)] {
		set[i] ^= word
	}
}
