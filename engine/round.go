package engine

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// A Fate is what became of an exchange's two messages.
type Fate uint8

// The fates.
const (
	Delivered   Fate = iota
	ReplyLost        // B updated its cache, and A kept its own
	RequestLost      // nothing happened; B may have been down
	skipped          // A was down, so there was no request
)

// world is what the two engines share: who meets whom, what goes wrong, and
// who has seen d.
type world struct {
	config   Config
	schedule *schedule
	replayer replayer
	skipped  int // rounds of the trace
	origin   int
	counts   Counts
	holds    []uint8 // 1 for a node that holds d, kept current within a round
	states   []State
	down     int // nodes that are down
	applied  int // outages that have taken effect
	halt     halt
	load     []int64 // nil unless it is counted

	// The round under way. fates is empty when all is delivered.
	contacts []contact
	fates    []Fate
	spared   []uint64 // unless nil, churn passes over the nodes at which it is not 0
}

func newWorld(config Config) world {
	nodes := config.Network.Nodes()
	w := world{
		config: config, schedule: newSchedule(config.Network), origin: config.Origin, skipped: config.Skipped(),
		holds: make([]uint8, nodes, wholeWords(nodes)), states: make([]State, nodes, wholeWords(nodes)),
	}
	if config.CountLoad {
		w.load = make([]int64, nodes)
	}
	if w.origin == RandomOrigin {
		rng := config.stream(0, random.Origin)
		w.origin = rng.IntN(nodes)
	}
	w.holds[w.origin] = 1
	w.observe()
	return w
}

// wholeWords rounds up, so that observe can read eight nodes at a time.
func wholeWords(nodes int) int { return (nodes + 7) &^ 7 }

func (w *world) clone() world {
	twin := *w
	twin.holds = slices.Clone(w.holds[:wholeWords(len(w.holds))])[:len(w.holds)]
	twin.states = slices.Clone(w.states[:wholeWords(len(w.states))])[:len(w.states)]
	twin.load = slices.Clone(w.load)
	twin.contacts, twin.fates, twin.replayer = nil, nil, replayer{}
	return twin
}

func (w *world) Counts() Counts  { return w.counts }
func (w *world) States() []State { return w.states }
func (w *world) Origin() int     { return w.origin }

func (w *world) SetOutages(outages []Outage) {
	w.config.Outages, w.applied, w.down = outages, 0, 0
	for node := range w.states {
		w.states[node] &^= Down
	}
	w.applyOutages()
}

// beginRound replaces nodes, draws the contacts and decides their fates. It
// returns the stream for the exchanges themselves.
func (w *world) beginRound(empty func(node int)) random.Stream {
	w.counts.Round++
	if w.config.Churn > 0 {
		w.churn(empty)
	}
	w.drawContacts(w.counts.Round, w.config.stream(w.counts.Round, random.Contacts))
	w.fates = w.fates[:0]
	if w.config.losesMessages() || w.down > 0 {
		w.decideFates()
	}
	return w.config.stream(w.counts.Round, random.Exchanges)
}

// drawContacts is for any round. Those of a warm-up end with round 0.
func (w *world) drawContacts(round int, rng random.Stream) {
	if w.config.Network.Trace() != nil {
		w.contacts = w.replayer.draw(&w.config, w.skipped+round-1, w.contacts, rng)
	} else {
		w.contacts = w.schedule.draw(w.halt, w.contacts, rng)
	}
}

func (w *world) churn(empty func(node int)) {
	rng, chance := w.config.stream(w.counts.Round, random.Churn), random.ChanceOf(w.config.Churn)
	for node := range w.states {
		w.states[node] &^= Joined
		if rng.Happens(chance) && (w.spared == nil || w.spared[node] == 0) {
			w.holds[node], w.states[node] = 0, w.states[node]&Down|Joined
			empty(node)
		}
	}
}

// lossOn is the chance that a message is lost on a link with a delivery rate.
func (w *world) lossOn(from, to int) random.Chance {
	arrives := float64(w.config.Network.Rate(from, to) * (1 - w.config.Loss)) // never fused, so alike on every platform
	return random.ChanceOf(1 - arrives)
}

func (w *world) decideFates() {
	rng, hasRates := w.config.stream(w.counts.Round, random.Loss), w.config.Network.HasRates()
	there := random.ChanceOf(w.config.Loss)
	back := there
	w.fates = slices.Grow(w.fates, len(w.contacts))
	for i, c := range w.contacts {
		if i%haltStride == 0 && w.halt.called() {
			w.contacts = w.contacts[:i]
			return
		}
		if hasRates {
			there, back = w.lossOn(c.from(), c.to()), w.lossOn(c.to(), c.from())
		}
		// Both are always drawn, so that an outage leaves other messages' luck alone.
		requestLost, replyLost := rng.Happens(there), rng.Happens(back)
		fate := Delivered
		switch {
		case w.states[c.from()]&Down != 0:
			fate = skipped
		case requestLost || w.states[c.to()]&Down != 0:
			fate = RequestLost
		case replyLost:
			fate = ReplyLost
		}
		w.fates = append(w.fates, fate)
	}
}

func (w *world) pair(a, b int) model.Pair { return model.Pair(2*w.holds[a] + w.holds[b]) }

func (w *world) setPair(a, b int, pair model.Pair) {
	w.holds[a], w.holds[b] = uint8(pair>>1), uint8(pair&1)
}

func (w *world) fate(exchange int) Fate {
	if len(w.fates) == 0 {
		return Delivered
	}
	return w.fates[exchange]
}

// observe ends a round: only now does holding d count as having seen it.
func (w *world) observe() {
	if w.onlyCallersChange() {
		w.observeCallers()
	} else {
		w.observeAll()
	}
	w.applyOutages()
}

func (w *world) observeAll() {
	const each = 0x0101010101010101 // the lowest bit of each of eight nodes
	holds := w.holds[:wholeWords(len(w.holds))]
	states := stateBytes(w.states[:len(holds)])
	copies, covered := 0, 0
	for i := 0; i < len(holds); i += 8 {
		held := binary.LittleEndian.Uint64(holds[i:])
		state := binary.LittleEndian.Uint64(states[i:])&^(each*uint64(Holds)) | held*uint64(Holds|Seen)
		binary.LittleEndian.PutUint64(states[i:], state)
		copies += bits.OnesCount64(held)
		covered += bits.OnesCount64(state & (each * uint64(Seen)))
	}
	w.counts.Copies, w.counts.Covered = copies, covered
}

func (w *world) applyOutages() {
	for _, outage := range w.config.Outages[w.applied:] {
		if outage.Round > w.counts.Round {
			return
		}
		for _, node := range outage.Nodes {
			if wasDown := w.states[node]&Down != 0; outage.Down && !wasDown {
				w.states[node] |= Down
				w.down++
			} else if !outage.Down && wasDown {
				w.states[node] &^= Down
				w.down--
			}
		}
		w.applied++
	}
}

// stateBytes views states as the bytes that they are.
func stateBytes(states []State) []byte {
	return unsafe.Slice((*byte)(&states[0]), len(states))
}
