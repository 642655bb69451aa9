//go:build !purego

package caches

import (
	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

func (s *bitsets) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	if !random.HasPDEP {
		return s.exchangeGo(a, b, replyLost, rng)
	}
	cacheA, cacheB := s.cache(a), s.cache(b)
	if s.c <= random.Narrow {
		sent, rng := exchangeNarrow(s, &cacheA[0], &cacheB[0], &s.sizes[a], &s.sizes[b], replyLost, rng)
		return holders(cacheA, cacheB), sent, rng
	}
	fromA, fromB, rng := s.pick(a, b, rng)
	spareA, knownA, gainB := offer(s, &cacheA[0], &cacheB[0])
	s.overlap = Overlap{OnlyFromA: spareA, NewToA: fromB - knownA, NewToB: gainB}
	if !replyLost {
		rng = rng.Subset(s.maskA, spareA, s.grow(a, fromB-knownA))
		settle(&cacheA[0], &s.sentA[0], &s.sentB[0], &s.maskA[0], s.words)
	}
	rng = rng.Subset(s.maskB, spareA-fromA+fromB, s.grow(b, gainB))
	settle(&cacheB[0], &s.sentB[0], &s.sentA[0], &s.maskB[0], s.words)
	return holders(cacheA, cacheB), fromA + fromB, rng
}

// exchangeNarrow is the whole exchange, for masks of two words. It returns the
// number of items sent.
//
//go:noescape
func exchangeNarrow(
	s *bitsets, a, b *uint64, sizeA, sizeB *int32, replyLost bool, rng random.Stream,
) (sent int, after random.Stream)

// offer spreads maskA and maskB over the caches, which gives sentA and sentB. It
// counts the items that only A sent, those from B that A had, and those new to B.
//
//go:noescape
func offer(s *bitsets, a, b *uint64) (spareA, knownA, gainB int)

// settle adds the received items to a cache. Of those sent and not also
// received, it removes the ones whose ranks are in drops.
//
//go:noescape
func settle(cache, sent, received, drops *uint64, words int)

//go:noescape
func prefetch(cacheA, cacheB *uint64, sizeA, sizeB *int32)
