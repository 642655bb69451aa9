package caches

import (
	"math/bits"
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// bitsets keeps each cache as n bits.
type bitsets struct {
	common
	words        int
	bits         []uint64
	sentA, sentB []uint64
	drawn        []uint64 // scratch for Fill
	few          []int
}

func newBitsets(p model.Params, nodes int) *bitsets {
	return bitsetsOver(newCommon(p, make([]int32, nodes)), make([]uint64, nodes*wordsFor(p.Items)))
}

func bitsetsOver(c common, all []uint64) *bitsets {
	words := wordsFor(c.n)
	return &bitsets{common: c, words: words, bits: all, sentA: padded[uint64](words), sentB: padded[uint64](words)}
}

func (s *bitsets) Clone() Store { return bitsetsOver(s.clone(), slices.Clone(s.bits)) }

func (s *bitsets) cache(node int) []uint64 { return s.bits[node*s.words:][:s.words] }

func (s *bitsets) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	cacheA, cacheB := s.cache(a), s.cache(b)
	fromA, fromB, rng := s.pick(a, b, rng)
	shared, gainA, gainB := offer(s, cacheA, cacheB)
	if !replyLost {
		rng = rng.Subset(s.maskA, fromA-shared, s.grow(a, gainA))
		settle(cacheA, s.sentA, s.sentB, s.maskA)
	}
	rng = rng.Subset(s.maskB, fromB-shared, s.grow(b, gainB))
	settle(cacheB, s.sentB, s.sentA, s.maskB)
	return model.Pair(cacheA[0]&1<<1 | cacheB[0]&1), fromA + fromB, rng
}

func (s *bitsets) Sent() (byA, byB []int) { return members(nil, s.sentA), members(nil, s.sentB) }

func (s *bitsets) Prefetch(a, b int) {
	prefetch(&s.bits[a*s.words], &s.bits[b*s.words], &s.sizes[a], &s.sizes[b])
}

func (s *bitsets) Items(dst []int, node int) []int { return members(dst, s.cache(node)) }

func members(dst []int, set []uint64) []int {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, 64*i+bits.TrailingZeros64(word))
		}
	}
	return dst
}

func (s *bitsets) Set(node int, items []int) {
	cache := s.cache(node)
	clear(cache)
	for _, item := range items {
		cache[item/64] |= 1 << (item % 64)
	}
	s.sizes[node] = int32(len(items))
}

func (s *bitsets) Fill(node int, rng *random.Stream) {
	others := s.n - 1
	if others > sparseFill*s.c {
		s.few = s.drawFew(s.few[:0], rng)
		s.Set(node, s.few)
		return
	}
	if s.drawn == nil {
		s.drawn = make([]uint64, random.SubsetWords(others))
	}
	size := min(s.c, others)
	*rng = rng.Subset(s.drawn, others, size)
	// Rank r is item r+1, so the mask moves up by one bit.
	cache, carry := s.cache(node), uint64(0)
	for i := range cache {
		cache[i] = (s.drawn[i]<<1 | carry) & (1<<uint(others+1-64*i) - 1)
		carry = s.drawn[i] >> 63
	}
	s.sizes[node] = int32(size)
}

func (s *bitsets) Distinct() int {
	union, count := make([]uint64, s.words), 0
	for node := 0; node < len(s.sizes) && count < s.n; node++ {
		for i, word := range s.cache(node) {
			count += bits.OnesCount64(word &^ union[i])
			union[i] |= word
		}
	}
	return count
}
