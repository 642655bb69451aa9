package engine

import (
	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// oneBit is the model engine: an exchange is one draw from the transition table.
type oneBit struct {
	world
	odds *odds
}

// odds turns a uniform 63-bit draw into the pair after an exchange. The draw's
// first byte settles it nearly always, so one random word serves eight exchanges
// and the other bits are drawn only when they matter.
type odds struct {
	// A pair that holds d ends as 01 below its first threshold, as 10 below its
	// second, and otherwise as 11.
	thresholds [4][2]random.Chance
	byByte     [256][4]model.Pair // undecided where a threshold splits the byte's range
}

const (
	undecided model.Pair = 4
	restBits             = 63 - 8
)

func newOneBit(config Config) *oneBit {
	o := new(odds)
	for from := model.OnlyB; from <= model.Both; from++ {
		onlyB, onlyA := config.Params.Transition(from, model.OnlyB), config.Params.Transition(from, model.OnlyA)
		o.thresholds[from] = [2]random.Chance{random.ChanceOf(onlyB), random.ChanceOf(min(1, onlyB+onlyA))}
		for first := range o.byByte {
			o.byByte[first][from] = o.outcome(from, uint8(first), 0)
			if o.byByte[first][from] != o.outcome(from, uint8(first), ^uint64(0)) {
				o.byByte[first][from] = undecided
			}
		}
	}
	return &oneBit{newWorld(config), o}
}

func (o *odds) outcome(from model.Pair, first uint8, rest uint64) model.Pair {
	switch draw := random.Chance(uint64(first)<<restBits | rest>>(64-restBits)); {
	case from == model.Neither:
		return model.Neither
	case draw < o.thresholds[from&3][0]:
		return model.OnlyB
	case draw < o.thresholds[from&3][1]:
		return model.OnlyA
	}
	return model.Both
}

func (m *oneBit) Clone() Simulation { return &oneBit{m.clone(), m.odds} }

func (m *oneBit) Step() {
	rng := m.beginRound(func(int) {})
	m.chargeFullMessages()
	messages := 2 * len(m.contacts)
	if len(m.fates) == 0 {
		m.exchangeAll(rng)
	} else {
		messages = 0
		for i := range m.contacts {
			messages += m.exchangeWithFault(i, &rng)
		}
	}
	m.counts.Sent += int64(messages) * int64(m.config.Params.Sent)
	m.observe()
}

func (m *oneBit) exchangeAll(rng random.Stream) {
	contacts := m.contacts
	for len(contacts) > 0 {
		var draws uint64
		draws, rng = rng.Next()
		done := 0
		if len(contacts) >= 8 {
			done = m.odds.exchangeEight(m.holds, (*[8]contact)(contacts), draws)
		}
		if done < 8 {
			var rest uint64
			rest, rng = rng.Next()
			a, b := contacts[done].from(), contacts[done].to()
			m.setPair(a, b, m.odds.outcome(m.pair(a, b), uint8(draws>>(8*done)), rest))
			done++
		}
		contacts = contacts[done:]
	}
}

// exchangeEight spends a byte of draws on each contact, and stops before one
// that its byte leaves undecided. It returns how many it played. Contacts are
// read before the stores that precede them, so that no load waits for those.
func (o *odds) exchangeEight(holds []uint8, contacts *[8]contact, draws uint64) int {
	exchange := func(c contact, shift uint) bool {
		a, b := &holds[c.from()], &holds[c.to()]
		after := o.byByte[uint8(draws>>shift)][(2**a+*b)&3]
		if after == undecided {
			return false
		}
		*a, *b = uint8(after>>1), uint8(after&1)
		return true
	}
	for i := 0; i < 8; i += 4 {
		first, second, third, fourth := contacts[i], contacts[i+1], contacts[i+2], contacts[i+3]
		switch {
		case !exchange(first, 0):
			return i
		case !exchange(second, 8):
			return i + 1
		case !exchange(third, 16):
			return i + 2
		case !exchange(fourth, 24):
			return i + 3
		}
		draws >>= 32
	}
	return 8
}

// exchangeWithFault plays the round's i-th contact, and returns the messages sent.
func (m *oneBit) exchangeWithFault(i int, rng *random.Stream) (messages int) {
	a, b, draw := m.contacts[i].from(), m.contacts[i].to(), rng.Uint64()
	after := m.odds.outcome(m.pair(a, b), uint8(draw), draw)
	switch m.fates[i] {
	case Delivered:
		m.setPair(a, b, after)
	case ReplyLost:
		m.holds[b] = uint8(after & model.OnlyB)
	case RequestLost:
		return 1
	case skipped:
		return 0
	}
	return 2
}
