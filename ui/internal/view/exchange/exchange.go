// Package exchange opens up the exchanges of the round after the one on screen.
package exchange

import (
	"math"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/stage"
	"shufflescope/ui/internal/view"
)

// The phases of an exchange.
const (
	selecting = iota
	sending
	discarding
	dropping
	finished
)

var phaseNames = [...]string{"select", "send", "discard duplicates", "drop", "result"}

type exchangeView struct {
	session *session.Session
	zones   *input.Zones
	stage   *stage.Stage

	scenario *scenario.Scenario // with round, the moment that index belongs to
	round    int
	index    int
	seekD    bool
	retried  bool // the search for d has moved on to the next round
	phase    int
	// A move starts from the exchange on screen, so keys wait here until the one
	// before has been answered.
	moves []func()

	guest  bool
	flight background.Task[flightKey, float64] // how far the messages have got
}

// New makes the view.
func New(env view.Env) view.View {
	v := &exchangeView{session: env.Session, zones: env.Zones, stage: stage.New(env.Session, stage.Options{})}
	v.dress()
	return v
}

// dress spares a lesson the formula and the forecast, which it may not have come to.
func (v *exchangeView) dress() {
	v.stage.Reset(stage.Show{Panels: []stage.Panel{stage.FirstMap, stage.Replication, stage.Coverage}, Formula: !v.guest, Forecast: !v.guest})
}

func (v *exchangeView) Name() string { return "Exchange" }

func (v *exchangeView) Keys() []input.Group {
	queued := func(move func(by int)) func(int) {
		return func(by int) {
			v.session.SetPlaying(false)
			v.moves = append(v.moves, func() { move(by) })
		}
	}
	return []input.Group{{Title: v.Name(), Bindings: []input.Binding{
		input.Pair("] [", "next phase, previous", queued(v.movePhase), "]", "[").Hinted("phase"),
		input.Pair("x X", "next exchange, previous", queued(v.moveExchange), "x", "X").Hinted("exchange"),
		input.Bind("d", "next one that involves d", queued(func(int) { v.findD() }), "d").Hinted("next with d"),
	}}}
}

// Walk goes through the phases of one exchange.
func (v *exchangeView) Walk() bool {
	if v.phase == finished {
		return false
	}
	v.phase++
	return true
}

func (v *exchangeView) movePhase(by int) {
	if v.phase+by >= selecting && v.phase+by <= finished {
		v.phase += by
		return
	}
	v.moveExchange(by)
	moved := v.session.Round() != v.session.Shot().Request.Round || v.index != v.shownIndex()
	if by < 0 && moved {
		v.phase = finished
	}
}

func (v *exchangeView) shownIndex() int {
	if e := v.session.Shot().Exchange; e != nil {
		return e.Index
	}
	return 0
}

func (v *exchangeView) moveExchange(by int) {
	switch index := v.shownIndex() + by; {
	case index >= v.session.Shot().Exchanges:
		v.goTo(v.round+1, 0, false)
	case index < 0 && v.round > 0:
		v.goTo(v.round-1, math.MaxInt32, false)
	default:
		v.goTo(v.round, max(index, 0), false)
	}
}

func (v *exchangeView) findD() { v.goTo(v.round, v.shownIndex()+1, true) }

func (v *exchangeView) goTo(round, index int, seekD bool) {
	v.session.GoTo(round)
	v.scenario, v.round, v.index, v.seekD = v.session.Scenario(), v.session.Round(), index, seekD
	v.retried, v.phase = false, selecting
}

func (v *exchangeView) Refresh(showing view.Showing) {
	if v.guest != showing.Guest {
		v.guest = showing.Guest
		v.dress()
	}
	v.stage.Refresh(showing.Visible)
	if !showing.Visible {
		v.moves = nil
		v.flight.Cancel()
		return
	}
	if v.scenario != v.session.Scenario() || v.round != v.session.Round() {
		v.goTo(v.session.Round(), 0, showing.Guest) // a lesson is always about d
	}
	v.catchUp()
	v.refreshFlight()
	v.session.Trace(v.index, v.seekD)
}

// catchUp makes the moves that were waiting for an answer.
func (v *exchangeView) catchUp() {
	for v.answered() {
		shot := v.session.Shot()
		switch {
		case v.seekD && shot.Exchange == nil && !v.retried && shot.Counts[0].Copies > 0:
			v.goTo(v.round+1, 0, true)
			v.retried = true
		case v.seekD && shot.Exchange == nil:
			v.goTo(v.round, 0, false)
			v.session.Warn("No exchange involves d: it has died out, or its holders meet nobody.")
		case len(v.moves) > 0:
			v.moves[0]()
			v.moves = v.moves[1:]
		default:
			return
		}
	}
}

func (v *exchangeView) answered() bool {
	if !v.session.Arrived() {
		return false
	}
	request := v.session.Shot().Request
	return request.Exchange == v.index && request.SeekD == v.seekD
}
