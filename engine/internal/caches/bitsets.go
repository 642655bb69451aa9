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

	// For the assembly: a power of two of words that seldom hold over 64 items.
	stride int

	// For the portable kernel.
	spare    []uint64 // what one side may drop
	index    index
	spreader spreader
}

func newBitsets(p model.Params, nodes int) *bitsets {
	return bitsetsOver(newCommon(p, make([]int32, nodes)), make([]uint64, nodes*wordsFor(p.Items)))
}

func bitsetsOver(c common, all []uint64) *bitsets {
	words := wordsFor(c.n)
	const itemsPerStride = 54
	return &bitsets{
		common: c, words: words, bits: all, sentA: padded[uint64](words), sentB: padded[uint64](words),
		stride: 1 << bits.Len(uint(itemsPerStride*words/c.c/2)),
		spare:  padded[uint64](words), index: newIndex(),
	}
}

func (s *bitsets) Clone() Store { return bitsetsOver(s.clone(), slices.Clone(s.bits)) }

func (s *bitsets) cache(node int) []uint64 { return s.bits[node*s.words:][:s.words] }

// holders tells which of two caches have D.
func holders(a, b []uint64) model.Pair { return model.Pair(a[0]&1<<1 | b[0]&1) }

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

func (s *bitsets) Copy(to, from int) {
	copy(s.cache(to), s.cache(from))
	s.sizes[to] = s.sizes[from]
}

func (s *bitsets) Fill(node int, rng *random.Stream) {
	others := s.n - 1
	if others > sparseFill*s.c {
		s.fillSparse(node, rng)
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

// fillSparse makes the draws of drawFew, which also stops at the first draw that
// brings c distinct items.
func (s *bitsets) fillSparse(node int, rng *random.Stream) {
	cache := s.cache(node)
	clear(cache)
	for size := 0; size < s.c; {
		item := uint(1 + rng.IntN(s.n-1))
		size += int(^cache[item/64] >> (item % 64) & 1)
		cache[item/64] |= 1 << (item % 64)
	}
	s.sizes[node] = int32(s.c)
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
