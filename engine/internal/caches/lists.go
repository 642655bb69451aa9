package caches

import (
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// lists keeps each cache as its items in ascending order, for n far above c.
type lists struct {
	common
	items        []int32
	sentA, sentB []int32
	merged       []int32
	few          []int // scratch for Fill
}

func newLists(p model.Params, nodes int) *lists {
	return listsOver(newCommon(p, make([]int32, nodes)), make([]int32, nodes*p.Cache))
}

func listsOver(c common, items []int32) *lists {
	scratch := func() []int32 { return padded[int32](2*c.c + 1) }
	return &lists{common: c, items: items, sentA: scratch(), sentB: scratch(), merged: scratch()}
}

func (s *lists) Clone() Store { return listsOver(s.clone(), slices.Clone(s.items)) }

func (s *lists) cache(node int) []int32 { return s.items[node*s.c:][:s.sizes[node]] }

func (s *lists) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	cacheA, cacheB := s.cache(a), s.cache(b)
	fromA, fromB, rng := s.pick(a, b, rng)
	s.sentA, s.sentB = chosen(s.sentA, cacheA, s.maskA), chosen(s.sentB, cacheB, s.maskB)
	if !replyLost {
		s.overlap.OnlyFromA, s.overlap.NewToA, rng = s.absorb(a, s.maskA, s.sentB, rng)
	}
	_, s.overlap.NewToB, rng = s.absorb(b, s.maskB, s.sentA, rng)
	return s.holdsD(a)<<1 | s.holdsD(b), fromA + fromB, rng
}

func (s *lists) holdsD(node int) model.Pair {
	if s.sizes[node] > 0 && s.items[node*s.c] == D {
		return 1
	}
	return 0
}

func bit(mask []uint64, rank int) int32 { return int32(mask[uint(rank)/64] >> (uint(rank) % 64) & 1) }

func chosen(dst, items []int32, mask []uint64) []int32 {
	dst, count := dst[:cap(dst)], int32(0)
	for rank, item := range items {
		dst[count] = item
		count += bit(mask, rank)
	}
	return dst[:count]
}

// absorb merges the received items into a node's cache, then drops the excess.
// The loops use arithmetic in place of branches, whose outcomes are random.
// It counts the items that were only sent, and the new ones.
func (s *lists) absorb(
	node int, sent []uint64, received []int32, rng random.Stream,
) (spare, gained int, _ random.Stream) {
	// An entry of merged is twice the item, plus 1 if the item may be dropped.
	cache, merged := s.cache(node), s.merged
	i, j, count, droppable := 0, 0, 0, int32(0)
	for ; i < len(cache) && j < len(received); count++ {
		mine, theirs := cache[i], received[j]
		onlyMine, onlyTheirs := (mine-theirs)>>31&1, (theirs-mine)>>31&1
		mayDrop := onlyMine & bit(sent, i)
		merged[count], droppable = 2*min(mine, theirs)+mayDrop, droppable+mayDrop
		i, j = i+int(1-onlyTheirs), j+int(1-onlyMine)
	}
	for ; i < len(cache); i, count = i+1, count+1 {
		merged[count], droppable = 2*cache[i]+bit(sent, i), droppable+bit(sent, i)
	}
	for ; j < len(received); j, count = j+1, count+1 {
		merged[count] = 2 * received[j]
	}

	drops := sent // that mask has served its turn
	rng = rng.Subset(drops, int(droppable), s.grow(node, count-len(cache)))
	kept, rank := int32(0), int32(0)
	for _, entry := range merged[:count] {
		merged[kept] = entry >> 1
		kept += 1 - entry&bit(drops, int(rank))
		rank += entry & 1
	}
	copy(s.cache(node), merged[:kept])
	return int(droppable), count - len(cache), rng
}

func (s *lists) Sent() (byA, byB []int) { return widen(nil, s.sentA), widen(nil, s.sentB) }

func (s *lists) Prefetch(int, int) {}

func (s *lists) Items(dst []int, node int) []int { return widen(dst, s.cache(node)) }

func widen(dst []int, items []int32) []int {
	for _, item := range items {
		dst = append(dst, int(item))
	}
	return dst
}

func (s *lists) Set(node int, items []int) {
	s.sizes[node] = int32(len(items))
	for i, item := range items {
		s.items[node*s.c+i] = int32(item)
	}
}

func (s *lists) Copy(to, from int) {
	s.sizes[to] = s.sizes[from]
	copy(s.cache(to), s.cache(from))
}

func (s *lists) Fill(node int, rng *random.Stream) {
	s.few = s.drawFew(s.few[:0], rng)
	s.Set(node, s.few)
}

func (s *lists) Distinct() int {
	held, count := make([]uint64, wordsFor(s.n)), 0
	for node := 0; node < len(s.sizes) && count < s.n; node++ {
		for _, item := range s.cache(node) {
			count += int(1 - bit(held, int(item)))
			held[item/64] |= 1 << (item % 64)
		}
	}
	return count
}
