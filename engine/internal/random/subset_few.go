package random

import (
	"encoding/binary"

	"shufflescope/engine/internal/lanes"
)

// MaxFew is the most positions that Few lists.
const MaxFew = 16

// IsFew reports whether Few can list k of m positions.
func IsFew(m, k int) bool { return m <= Narrow && k <= MaxFew && 2*k <= m && coinless(m, k) }

// Few lists, in no order, the k positions that Subset(m, k) would set, and makes
// the same draws. If 2k < m, they are also those that Subset(m, m−k) would clear.
//
// Each draw is a rank among the positions not yet taken. Undoing a draw of r puts
// a position back at r, which moves every later draw of r or more up by one. So
// going from the last draw to the first turns all the ranks into positions.
func (s Stream) Few(positions *[MaxFew]uint8, m, k int) Stream {
	const step = 0xa0761d6478bd642f // what a draw adds to a stream
	after := s + Stream(k)*step
	var late, early uint64 // the last eight draws, and those before them
	s, free := after, m-k
	for end := min(m, free+8); free < end; {
		s, free = s-step, free+1
		r, _ := s.rank(free)
		late = lanes.Push(late, uint8(r))
	}
	for free < m {
		s, free = s-step, free+1
		r, _ := s.rank(free)
		late, early = late+lanes.AtLeast(late, uint8(r)), lanes.Push(early, uint8(r))
	}
	binary.LittleEndian.PutUint64(positions[:], late)
	binary.LittleEndian.PutUint64(positions[8:], early)
	return after
}
