package caches

import "math/bits"

// offerGo spreads each rank mask over its cache, which gives the sets sent. It
// counts the items that both sent, and those that are new to each side.
func offerGo(s *bitsets, a, b []uint64) (shared, gainA, gainB int) {
	var rankA, rankB uint
	for i := range a {
		sentA, sentB := deposit(window(s.maskA, rankA), a[i]), deposit(window(s.maskB, rankB), b[i])
		s.sentA[i], s.sentB[i] = sentA, sentB
		rankA += uint(bits.OnesCount64(a[i]))
		rankB += uint(bits.OnesCount64(b[i]))
		shared += bits.OnesCount64(sentA & sentB)
		gainA += bits.OnesCount64(sentB &^ a[i])
		gainB += bits.OnesCount64(sentA &^ b[i])
	}
	return shared, gainA, gainB
}

// settleGo adds the received items to a cache. Of those sent and not also
// received, it removes the ones whose ranks are in drops.
func settleGo(cache, sent, received, drops []uint64) {
	var rank uint
	for i := range cache {
		droppable := sent[i] &^ received[i]
		cache[i] = (cache[i] | received[i]) &^ deposit(window(drops, rank), droppable)
		rank += uint(bits.OnesCount64(droppable))
	}
}

// window is the 64 bits of a mask from a rank on.
func window(mask []uint64, rank uint) uint64 {
	return mask[rank/64]>>(rank%64) | mask[rank/64+1]<<1<<(63-rank%64)
}

// deposit moves the low bits of value, in order, to where set has its ones. It
// is the PDEP instruction, a byte at a time.
func deposit(value, set uint64) uint64 {
	if set == 0 {
		return 0
	}
	// Each byte of ranks counts the ones in the bytes below it.
	ranks := set - set>>1&0x5555555555555555
	ranks = ranks&0x3333333333333333 + ranks>>2&0x3333333333333333
	ranks = (ranks + ranks>>4) & 0x0f0f0f0f0f0f0f0f * 0x0101010101010100
	at := func(shift uint) uint64 {
		return uint64(depositByte[uint8(set>>shift)][uint8(value>>(ranks>>shift&63))]) << shift
	}
	return at(0) | at(8) | at(16) | at(24) | at(32) | at(40) | at(48) | at(56)
}

// depositByte is deposit for a set and a value of eight bits.
var depositByte = func() (table [256][256]uint8) {
	for set := 1; set < 256; set++ {
		for value := range 256 {
			table[set][value] = table[set&(set-1)][value>>1] | uint8(set&-set*(value&1))
		}
	}
	return table
}()
