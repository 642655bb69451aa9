package caches

import (
	"encoding/binary"
	"math/bits"

	"shufflescope/engine/internal/lanes"
	"shufflescope/engine/internal/random"
)

// indexWords is the longest set whose words a byte can number.
const indexWords = 256

// An index finds items by rank, in sets of one length and at most 128 items.
type index struct {
	// before counts the items before each word. Past the set's end it is above
	// every rank, so that it can be read eight lanes at a time.
	before [indexWords + 8]uint8

	// Scratch for flip, an entry to each item.
	ranks, words [random.MaxFew]uint8
	totals       [random.MaxFew]uint64
}

func newIndex() (x index) {
	for i := range x.before {
		x.before[i] = random.Narrow
	}
	return x
}

// build indexes a set, and in the same pass starts dst as the set's words & keep.
func (x *index) build(dst, set []uint64, keep uint64) {
	dst, before, size := dst[:len(set)], x.before[:len(set)], 0
	for i, word := range set {
		before[i], dst[i] = uint8(size), word&keep
		size += bits.OnesCount64(word)
	}
}

// flip chooses k of the indexed set's m items, and flips them in dst. Each stage
// has a loop of its own, because a processor overlaps short chains of work better
// than long ones.
func (x *index) flip(dst, set []uint64, m, k int, rng random.Stream) random.Stream {
	rng = rng.Few(&x.ranks, m, k)
	ranks, words, totals := x.ranks[:k], x.words[:k], x.totals[:k]

	// An item's word is the number of words, after the first, that start at or
	// below its rank.
	starts := binary.LittleEndian.Uint64(x.before[1:])
	for j, rank := range ranks {
		words[j] = uint8(lanes.Sum(lanes.AtMost(starts, rank)))
	}
	for i := 9; i < len(set); i += 8 {
		starts = binary.LittleEndian.Uint64(x.before[uint8(i):])
		for j, rank := range ranks {
			words[j] += uint8(lanes.Sum(lanes.AtMost(starts, rank)))
		}
	}
	for j, i := range words {
		totals[j] = lanes.Totals(set[i])
		ranks[j] -= x.before[i]
	}
	dst = dst[:len(set)]
	for j, i := range words {
		dst[i] ^= lanes.NthOne(set[i], totals[j], ranks[j])
	}
	return rng
}
