package engine

import (
	"cmp"
	"fmt"
	"math/bits"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// Lanes is the number of runs that fit in a Word.
const Lanes = 64

// A Word is up to 64 runs of the one-bit model, played at once: each node has a
// machine word, and each run is one bit of it, a lane. Every lane is an exact run
// of the model. But the lanes share their contacts and faults, those of the run
// that Config.Run names, so they are not independent: at s = c, from one origin,
// they are all the same run. Package forecast allows for that.
//
// NewTracers gives a Word whose lanes follow the protocol instead.
//
// It is not safe for concurrent use.
type Word struct {
	shared      *world // its own bit for d is unused
	holds, seen []uint64
	origins     []int

	selects, drops coin     // of the model
	carrier        *carrier // of tracers, or else nil
}

// NewWord starts so many lanes at round 0. With RandomOrigin, each has its own.
func NewWord(config Config, lanes int) (*Word, error) {
	if err := cmp.Or(checkLanes(lanes), config.Validate(Model)); err != nil {
		return nil, err
	}
	shared := newWorld(config)
	w := newWord(&shared, lanes)
	w.selects, w.drops = newCoin(config.Params.PSelect()), newCoin(config.Params.PDrop())
	return w, nil
}

func checkLanes(lanes int) error {
	if lanes < 1 || lanes > Lanes {
		return model.Reject("lanes", lanes, fmt.Sprintf("a word has from 1 to %d lanes", Lanes))
	}
	return nil
}

func newWord(shared *world, lanes int) *Word {
	config, nodes := &shared.config, len(shared.states)
	w := &Word{shared: shared, holds: make([]uint64, nodes), seen: make([]uint64, nodes), origins: make([]int, lanes)}
	rng := config.stream(0, random.Origin)
	for lane := range w.origins {
		origin := config.Origin
		if origin == RandomOrigin {
			origin = rng.IntN(nodes)
		}
		w.origins[lane] = origin
		w.holds[origin] |= 1 << lane
		w.seen[origin] |= 1 << lane
	}
	return w
}

// Origin is the node that was given d in a lane.
func (w *Word) Origin(lane int) int { return w.origins[lane] }

// Nodes gives, for each node, the lanes in which it holds d and those in which it
// has seen d. The slices are the word's own, and change with each Step.
func (w *Word) Nodes() (holds, seen []uint64) { return w.holds, w.seen }

// Joined reports whether a node replaced another at the start of the latest round.
func (w *Word) Joined(node int) bool { return w.shared.states[node]&Joined != 0 }

// Sent counts the items sent since round 0, which is the same in every lane.
func (w *Word) Sent() int64 { return w.shared.counts.Sent }

func (w *Word) haltOn(h halt) { w.shared.haltOn(h) }

// Step plays one round in every lane.
func (w *Word) Step() {
	if w.carrier != nil {
		w.carrier.playRound(w.holds, w.empty)
	} else {
		w.playModelRound(w.shared.beginRound(w.empty))
	}
	w.observe()
	w.shared.applyOutages()
}

func (w *Word) observe() {
	if w.shared.onlyCallersChange() {
		for _, node := range w.shared.replayer.callers {
			w.seen[node] |= w.holds[node]
		}
		return
	}
	seen := w.seen[:len(w.holds)]
	for node, held := range w.holds {
		seen[node] |= held
	}
}

func (w *Word) empty(node int) {
	w.holds[node], w.seen[node] = 0, 0
	if w.carrier != nil {
		w.carrier.empty(node)
	}
}

func (w *Word) playModelRound(rng random.Stream) {
	shared := w.shared
	shared.chargeFullMessages()
	messages := 2 * len(shared.contacts)
	for first := 0; first < len(shared.contacts); first += blockSize {
		if first%haltStride == 0 && shared.halt.called() {
			return
		}
		block := shared.contacts[first:min(first+blockSize, len(shared.contacts))]
		if len(shared.fates) == 0 {
			rng = w.exchange(block, rng)
			continue
		}
		var unsent int
		unsent, rng = w.exchangeWithFaults(block, shared.fates[first:], rng)
		messages -= unsent
	}
	shared.counts.Sent += int64(messages) * int64(shared.config.Params.Sent)
}

// exchangeWithFaults plays the delivered exchanges in stretches, and counts the
// messages that were never sent.
func (w *Word) exchangeWithFaults(block []contact, fates []Fate, rng random.Stream) (unsent int, _ random.Stream) {
	waiting := block[:0] // the round's contacts are not needed again
	for i, c := range block {
		switch fates[i] {
		case Delivered:
			waiting = append(waiting, c)
		case ReplyLost:
			rng = w.exchange(waiting, rng)
			kept := w.holds[c.from()]
			rng = w.exchange(block[i:i+1], rng)
			w.holds[c.from()], waiting = kept, waiting[:0]
		case RequestLost:
			unsent++
		case skipped:
			unsent += 2
		}
	}
	return unsent, w.exchange(waiting, rng)
}

// blockSize is how many exchanges one pair of tails serves. An exchange shows a
// lane two bits of a tail, so after 32 of them the lane has used it up.
const blockSize = Lanes / 2

// exchange plays up to blockSize contacts. It follows d as the protocol would:
// each holder sends it with P_select, and one that sent it without receiving it
// loses it with P_drop. That gives every entry of the model's table.
//
// The tails turn with every contact, played or not. If they turned only when
// some lane had d there, what one lane drew could decide which bit another gets.
func (w *Word) exchange(block []contact, rng random.Stream) random.Stream {
	// Skipping empty pairs pays only where most are, or the branch is guessed wrong
	// too often. The first pair is the sample that decides.
	holds, playAll := w.holds, uint64(1)
	for len(block) > 0 && holds[block[0].from()]|holds[block[0].to()] == 0 {
		block, playAll = block[1:], 0
	}
	if len(block) == 0 {
		return rng
	}
	selectTail, rng := w.selects.tail(rng)
	dropTail, rng := w.drops.tail(rng)
	for _, c := range block {
		selectTail, dropTail = bits.RotateLeft64(selectTail, 1), bits.RotateLeft64(dropTail, 1)
		atA, atB := &holds[c.from()], &holds[c.to()]
		if *atA|*atB|playAll == 0 {
			continue
		}
		selected, dropped := selectTail^w.selects.flips[headDigits], dropTail^w.drops.flips[headDigits]
		var r uint64
		r, rng = rng.Next()
		selected, dropped = w.selects.place(3, selected, r), w.drops.place(3, dropped, r)
		r, rng = rng.Next()
		selected, dropped = w.selects.place(2, selected, r), w.drops.place(2, dropped, r)
		r, rng = rng.Next()
		selected, dropped = w.selects.place(1, selected, r), w.drops.place(1, dropped, r)
		r, rng = rng.Next()
		selected, dropped = w.selects.place(0, selected, r), w.drops.place(0, dropped, r)

		// One lane's random bits make one toss for it, and others for lanes far off:
		// that for the drop, and B's own where both hold d. No lane gets a bit twice.
		a, b := *atA, *atB
		fromA, fromB := a&selected, b&(selected&^a|bits.RotateLeft64(selected, Lanes/2)&a)
		lost := (fromA ^ fromB) & bits.RotateLeft64(dropped, Lanes/4)
		*atA, *atB = (a|fromB)&^(lost&fromA), (b|fromA)&^(lost&fromB)
	}
	return rng
}
