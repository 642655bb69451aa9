package engine

import (
	"shufflescope/model"
)

// A Meeting is one contact, and what it did to d.
type Meeting struct {
	A, B          int // the initiator, and the node that it contacted
	Fate          Fate
	Before, After model.Pair // which of the two held d
}

// Watch plays a round, exactly as Step does but more slowly, and reports each
// meeting in turn. A Simulation from another package is stepped without reports.
func Watch(sim Simulation, report func(Meeting)) {
	if watched, ok := sim.(interface{ stepWatched(func(Meeting)) }); ok {
		watched.stepWatched(report)
	} else {
		sim.Step()
	}
}

// watchEach has the round's contacts played one at a time, and ends the round.
func (w *world) watchEach(report func(Meeting), play func(contact int)) {
	for i, c := range w.contacts {
		m := Meeting{A: c.from(), B: c.to(), Fate: w.fate(i), Before: w.pair(c.from(), c.to())}
		play(i)
		m.After = w.pair(m.A, m.B)
		if m.Fate != skipped {
			report(m)
		}
	}
	w.observe()
}

func (p *protocol) stepWatched(report func(Meeting)) {
	rng := p.beginRound(p.empty)
	p.watchEach(report, func(i int) { rng = p.exchange(i, rng) })
}

// stepWatched must spend its random words as exchangeAll does: a byte for each
// contact, and a further word to settle a doubtful one or any of the last few.
func (m *oneBit) stepWatched(report func(Meeting)) {
	rng := m.beginRound(func(int) {})
	m.chargeFullMessages()
	var draws uint64
	bytesLeft := 0
	m.watchEach(report, func(i int) {
		if len(m.fates) > 0 {
			m.counts.Sent += int64(m.exchangeWithFault(i, &rng)) * int64(m.config.Params.Sent)
			return
		}
		tail := bytesLeft == 0 && len(m.contacts)-i < 8
		if bytesLeft == 0 {
			draws, bytesLeft = rng.Uint64(), 8
		}
		a, b := m.contacts[i].from(), m.contacts[i].to()
		after := m.odds.byByte[uint8(draws)][m.pair(a, b)]
		bytesLeft--
		if after == undecided || tail {
			after, bytesLeft = m.odds.outcome(m.pair(a, b), uint8(draws), rng.Uint64()), 0
		}
		draws >>= 8
		m.setPair(a, b, after)
		m.counts.Sent += 2 * int64(m.config.Params.Sent)
	})
}
