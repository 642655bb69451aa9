package engine

import (
	"math/bits"
	"slices"

	"shufflescope/engine/internal/random"
	"shufflescope/engine/topology"
)

// A contact is one node's turn in a round: the initiator in the low half and its
// partner in the high half. One word moves faster than a struct of two.
type contact uint64

func contactOf(from, to int) contact { return contact(from) | contact(to)<<32 }

func (c contact) from() int { return int(uint32(c)) }
func (c contact) to() int   { return int(c >> 32) }

// A schedule draws each round's contacts. It is immutable.
//
// The order comes from an inside-out shuffle: the i-th node takes a uniform
// place among the first i+1, and whoever stood there moves to the end. One
// random word serves a node: half for its place, and half for its neighbour.
type schedule struct {
	net   *topology.Network
	mesh  bool
	spans []span // of a lattice
}

// A span is a run of lattice nodes whose neighbours lie at the same offsets.
type span struct {
	end     int32
	offsets *[slots]contact
}

// slots is divisible by every lattice degree, so one uniform slot is a uniform
// neighbour whether a node has one, two, three or four.
const slots = 12

func newSchedule(net *topology.Network) *schedule {
	s := &schedule{net: net, mesh: net.Complete()}
	width, height, isLattice := net.Lattice()
	if !isLattice {
		return s
	}
	tables := map[[slots]contact]*[slots]contact{}
	first := 0
	for row := range height {
		for _, column := range slices.Compact([]int{1, max(1, width-1), width}) {
			var offsets [slots]contact
			for slot, degree := 0, net.Degree(first); slot < slots; slot++ {
				offsets[slot] = contactOf(0, net.Neighbour(first, slot%degree)-first)
			}
			if tables[offsets] == nil {
				tables[offsets] = &offsets
			}
			first = row*width + column
			s.spans = append(s.spans, span{int32(first), tables[offsets]})
		}
	}
	return s
}

// draw gives every node that has a neighbour one contact, reusing the buffer.
// Once it is halted it gives none.
func (s *schedule) draw(h halt, buffer []contact, rng random.Stream) []contact {
	nodes, spans := s.net.Nodes(), s.spans
	contacts := slices.Grow(buffer[:0], nodes)[:0]
	for first := 0; first < nodes; {
		if h.called() {
			return contacts[:0]
		}
		end := min(first+haltStride, nodes)
		switch {
		case spans != nil:
			for contacts = contacts[:end]; first < end; {
				last := min(int(spans[0].end), end)
				rng = drawSpan(contacts[:last], first, spans[0].offsets, rng)
				first = last
				if last == int(spans[0].end) {
					spans = spans[1:]
				}
			}
		case s.mesh:
			contacts = contacts[:end]
			rng = drawMesh(contacts, first, uint64(nodes-1), rng)
		default:
			contacts, rng = s.drawListed(contacts, first, end, rng)
		}
		first = end
	}
	return contacts
}

// halves scales the two halves of a random word by Lemire's method. Each result
// is in the high half of its product.
func halves(r, places, choices uint64) (place, choice uint64) {
	return r >> 32 * places, uint64(uint32(r)) * choices
}

// biased reports the rare product whose word must be drawn again. The first
// test spares the division nearly always.
func biased(product, bound uint64) bool {
	return uint32(product) < uint32(bound) && uint32(product) < -uint32(bound)%uint32(bound)
}

// drawSpan places the nodes from the given one up to len(contacts). The inner
// loop leaves every doubtful draw to the outer one, which keeps it short.
func drawSpan(contacts []contact, node int, offsets *[slots]contact, rng random.Stream) random.Stream {
	table := offsets[:]
	put := func(place, slot uint64) {
		next := contact(node)*contactOf(1, 1) + table[slot>>32]
		contacts[node] = contacts[place>>32]
		contacts[place>>32] = next
		node++
	}
	for uint(node) < uint(len(contacts)) {
		var r, place, slot uint64
		for {
			r, rng = rng.Next()
			place, slot = halves(r, uint64(node+1), slots)
			if uint32(slot) < slots || uint32(place) <= uint32(node) {
				break
			}
			put(place, slot)
			if uint(node) >= uint(len(contacts)) {
				return rng
			}
		}
		if !biased(place, uint64(node+1)) && !biased(slot, slots) {
			put(place, slot)
		}
	}
	return rng
}

func drawMesh(contacts []contact, node int, others uint64, rng random.Stream) random.Stream {
	for uint(node) < uint(len(contacts)) {
		var r uint64
		r, rng = rng.Next()
		place, choice := halves(r, uint64(node+1), others)
		doubtful := uint64(min(uint32(place), uint32(choice))) <= others
		if doubtful && (biased(place, uint64(node+1)) || biased(choice, others)) {
			continue
		}
		other := int(choice >> 32)
		other -= (node - other - 1) >> (bits.UintSize - 1) // skips the node itself, without a branch
		contacts[node] = contacts[place>>32]
		contacts[place>>32] = contactOf(node, other)
		node++
	}
	return rng
}

// drawListed adds the contacts of the nodes from the given one up to end.
func (s *schedule) drawListed(contacts []contact, node, end int, rng random.Stream) ([]contact, random.Stream) {
	count := len(contacts)
	for contacts = contacts[:end]; node < end; {
		degree := uint64(s.net.Degree(node))
		if degree == 0 {
			node++
			continue
		}
		var r uint64
		r, rng = rng.Next()
		place, choice := halves(r, uint64(count+1), degree)
		if biased(place, uint64(count+1)) || biased(choice, degree) {
			continue
		}
		contacts[count] = contacts[place>>32]
		contacts[place>>32] = contactOf(node, s.net.Neighbour(node, int(choice>>32)))
		node, count = node+1, count+1
	}
	return contacts[:count], rng
}
