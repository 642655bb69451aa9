package study

import "shufflescope/engine"

// countLanes counts, for each lane, the words that have a 1 there.
//
// Carry-save adders (Harley and Seal's method) keep each lane's count as binary
// digits across the words ones to eights, and give off one word of sixteens for
// every 16 words. Only those are taken apart, into a byte for each lane.
func countLanes(counts *[engine.Lanes]int32, words []uint64) {
	*counts = [engine.Lanes]int32{}
	var ones, twos, fours, eights uint64
	for len(words) >= 16 {
		var sixteens laneBytes
		for blocks := 0; blocks < 255 && len(words) >= 16; blocks++ {
			w := (*[16]uint64)(words)
			var twosA, twosB, foursA, foursB, eightsA, eightsB, carry uint64
			twosA, ones = add(ones, w[0], w[1])
			twosB, ones = add(ones, w[2], w[3])
			foursA, twos = add(twos, twosA, twosB)
			twosA, ones = add(ones, w[4], w[5])
			twosB, ones = add(ones, w[6], w[7])
			foursB, twos = add(twos, twosA, twosB)
			eightsA, fours = add(fours, foursA, foursB)
			twosA, ones = add(ones, w[8], w[9])
			twosB, ones = add(ones, w[10], w[11])
			foursA, twos = add(twos, twosA, twosB)
			twosA, ones = add(ones, w[12], w[13])
			twosB, ones = add(ones, w[14], w[15])
			foursB, twos = add(twos, twosA, twosB)
			eightsB, fours = add(fours, foursA, foursB)
			carry, eights = add(eights, eightsA, eightsB)
			if carry != 0 {
				sixteens.add(carry, 1)
			}
			words = words[16:]
		}
		sixteens.addTo(counts, 16)
	}
	var rest laneBytes
	for digit, word := range [...]uint64{ones, twos, fours, eights} {
		rest.add(word, 1<<digit)
	}
	for _, word := range words {
		rest.add(word, 1)
	}
	rest.addTo(counts, 1)
}

// add is a full adder in every lane.
func add(a, b, c uint64) (carry, sum uint64) {
	half := b ^ c
	return b&c | half&a, half ^ a
}

// laneBytes has the count of lane 8j+i in byte j of word i.
type laneBytes [8]uint64

func (b *laneBytes) add(word, weight uint64) {
	const each = 0x0101010101010101
	b[0] += word & each * weight
	b[1] += word >> 1 & each * weight
	b[2] += word >> 2 & each * weight
	b[3] += word >> 3 & each * weight
	b[4] += word >> 4 & each * weight
	b[5] += word >> 5 & each * weight
	b[6] += word >> 6 & each * weight
	b[7] += word >> 7 & each * weight
}

func (b *laneBytes) addTo(counts *[engine.Lanes]int32, weight int32) {
	for i, word := range b {
		for lane := i; lane < len(counts); lane += 8 {
			counts[lane] += weight * int32(uint8(word))
			word >>= 8
		}
	}
}
