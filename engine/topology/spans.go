package topology

import (
	"cmp"
	"math/bits"
	"slices"
)

// A span is the rounds, from first to last, in which a pair are neighbours.
type span struct {
	pair        [2]int32
	first, last int32
}

func comparePairs(a, b [2]int32) int {
	return cmp.Compare(int64(a[0])<<32|int64(a[1]), int64(b[0])<<32|int64(b[1]))
}

// A spanIndex finds the spans that hold a round without looking at the others,
// and stores each span at most twice, however long it is.
//
// Level k divides the rounds into blocks of 2^k. A span is cut where the highest
// bit in which its ends differ turns to 1. If that is bit k, its first piece ends
// an even block of level k, and its second begins the odd block after. The pieces
// of a block all start from the same edge, so with the longest first, those that
// reach a round come before those that do not.
type spanIndex []level

// A level has the pieces of block i in pieces[start[i]:start[i+1]].
type level struct {
	start  []int32
	pieces []piece
}

type piece struct {
	pair   [2]int32
	length int32
}

// cut hands out a span's pieces, with their levels and blocks.
func (s span) cut(take func(k int, block int32, p piece)) {
	if s.first == s.last {
		take(0, s.first, piece{s.pair, 1})
		return
	}
	k := bits.Len32(uint32(s.first^s.last)) - 1
	middle := s.last >> k << k
	take(k, s.first>>k, piece{s.pair, middle - s.first})
	take(k, s.last>>k, piece{s.pair, s.last - middle + 1})
}

// newSpanIndex takes spans in order of their pairs.
func newSpanIndex(spans []span, rounds int) spanIndex {
	index := make(spanIndex, bits.Len(uint(rounds)))
	for k := range index {
		index[k].start = make([]int32, rounds>>k+2)
	}
	for _, s := range spans {
		s.cut(func(k int, block int32, _ piece) { index[k].start[block+1]++ })
	}
	next := make([][]int32, len(index))
	for k, l := range index {
		for block := range len(l.start) - 1 {
			l.start[block+1] += l.start[block]
		}
		index[k].pieces, next[k] = make([]piece, l.start[len(l.start)-1]), slices.Clone(l.start)
	}
	for _, s := range spans {
		s.cut(func(k int, block int32, p piece) {
			index[k].pieces[next[k][block]] = p
			next[k][block]++
		})
	}
	for _, l := range index[1:] {
		for block := range len(l.start) - 1 {
			slices.SortFunc(l.block(block), func(a, b piece) int { return cmp.Compare(b.length, a.length) })
		}
	}
	return index
}

func (l level) block(i int) []piece { return l.pieces[l.start[i]:l.start[i+1]] }

// appendPairs appends the pairs of a round in ascending order.
func (index spanIndex) appendPairs(to [][2]int32, round int) [][2]int32 {
	from, sorted := len(to), true
	for k, l := range index {
		block := round >> k
		fromEdge := round - block<<k
		if block%2 == 0 {
			fromEdge = 1<<k - 1 - fromEdge
		}
		for _, p := range l.block(block) {
			if int(p.length) <= fromEdge {
				break
			}
			to, sorted = append(to, p.pair), k == 0 // level 0 is in order of pairs
		}
	}
	if !sorted {
		slices.SortFunc(to[from:], comparePairs)
	}
	return to
}
