// Package exchange opens up the exchanges of the round after the one on screen.
package exchange

import (
	"math"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/replay"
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

// A search is for the next exchange that involves d.
type search uint8

const (
	noSearch   search = iota
	onOpening         // stays in its round, and gives up in silence
	onRequest         // goes on to the next round if need be
	lastChance        // has done so
)

type exchangeView struct {
	session *session.Session
	zones   *input.Zones
	heatmap nodemap.Heatmap

	scenario *scenario.Scenario // with round, the moment that index belongs to
	round    int
	index    int
	search   search
	phase    int
	// A move starts from the exchange on screen, so keys wait here until the one
	// before has been answered.
	moves []func()

	guest       bool
	opensOnLoss bool                                // on a lost reply, and not on an exchange of d
	flight      background.Task[flightKey, float64] // how far the messages have got
}

// New makes the view.
func New(env view.Env) view.View { return &exchangeView{session: env.Session, zones: env.Zones} }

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
	shot, index := v.session.Shot(), v.shownIndex()+by
	switch {
	case index >= shot.Exchanges:
		v.goTo(skipQuiet(shot, 1), 0, noSearch)
	case index < 0 && v.round > 0:
		v.goTo(skipQuiet(shot, -1), math.MaxInt32, noSearch)
	default:
		v.goTo(v.round, max(index, 0), noSearch)
	}
}

func (v *exchangeView) findD() { v.goTo(v.round, v.shownIndex()+1, onRequest) }

func (v *exchangeView) goTo(round, index int, search search) {
	v.session.GoTo(round)
	v.scenario, v.round = v.session.Scenario(), v.session.Round()
	v.index, v.search, v.phase = index, search, selecting
}

func (v *exchangeView) Refresh(showing view.Showing) {
	v.guest = showing.Guest
	v.opensOnLoss = showing.Subject == view.LostReply
	if !showing.Visible {
		v.moves = nil
		v.flight.Cancel()
		return
	}
	if v.scenario != v.session.Scenario() || v.round != v.session.Round() {
		v.goTo(v.session.Round(), 0, onOpening)
	}
	v.catchUp()
	v.refreshFlight()
	v.session.Trace(v.index, v.search != noSearch)
	if v.seeksLoss() {
		v.session.SeekLoss()
	}
}

func (v *exchangeView) seeksLoss() bool { return v.opensOnLoss && v.search == onOpening }

// catchUp makes the moves that were waiting for an answer.
func (v *exchangeView) catchUp() {
	for v.answered() {
		shot := v.session.Shot()
		failed := v.search != noSearch && shot.Exchange == nil
		switch {
		case failed && v.search == onOpening:
			v.goTo(v.round, 0, noSearch)
		case failed && v.search == onRequest && shot.Counts[0].Copies > 0:
			v.goTo(v.round+1, 0, lastChance)
		case failed:
			v.awaitHolders(shot)
		case len(v.moves) > 0:
			v.moves[0]()
			v.moves = v.moves[1:]
		default:
			return
		}
	}
}

// awaitHolders goes on to where a trace next has a holder of d meet somebody, or gives up.
func (v *exchangeView) awaitHolders(shot *replay.Snapshot) {
	if round, found := nextHoldersContact(shot); found && round <= engine.MaxRounds {
		v.goTo(round, 0, lastChance)
		return
	}
	v.goTo(v.round, 0, noSearch)
	v.session.Warn("No exchange involves d: it has died out, or its holders meet nobody.")
}

func (v *exchangeView) answered() bool {
	if !v.session.Arrived() {
		return false
	}
	request := v.session.Shot().Request
	return request.Exchange == v.index && request.SeekD == (v.search != noSearch) && request.SeekLoss == v.seeksLoss()
}
