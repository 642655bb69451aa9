// Package exchange opens up the exchanges of the round after the one on screen.
package exchange

import (
	"fmt"
	"math"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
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
}

// New makes the view.
func New(env view.Env) view.View {
	return &exchangeView{session: env.Session, zones: env.Zones, stage: stage.New(env.Session, stage.Options{})}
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

func (v *exchangeView) movePhase(by int) {
	if v.phase+by >= selecting && v.phase+by <= finished {
		v.phase += by
		return
	}
	if v.moveExchange(by); by < 0 && (v.session.Round() != v.session.Shot().Request.Round || v.index != v.shownIndex()) {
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
	if v.stage.Refresh(showing.Visible); !showing.Visible {
		v.moves = nil
		return
	}
	if v.scenario != v.session.Scenario() || v.round != v.session.Round() {
		v.goTo(v.session.Round(), 0, showing.Guest) // a lesson is always about d
	}
	v.catchUp()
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
	return v.session.Arrived() && v.session.Shot().Request.Exchange == v.index && v.session.Shot().Request.SeekD == v.seekD
}

func (v *exchangeView) Note() string {
	return "These are the engine's own exchanges; looking at them does not change the run."
}

func (v *exchangeView) Draw(c canvas.Canvas) {
	shot := v.session.Shot()
	if shot == nil || shot.Exchange == nil {
		if v.answered() {
			c.Padded().Paragraph(1, canvas.Plain("No exchange takes place in the next round: every node is down or alone."))
		}
		return
	}
	e, net, text := shot.Exchange, shot.Config.Network, c.Padded()
	text.Write(0, 0, canvas.Bold(theme.Plain, fmt.Sprintf("Exchange %d of %d in round %d", e.Index+1, shot.Exchanges, e.Round)),
		canvas.Muted(fmt.Sprintf(": node %s contacts node %s", net.Label(e.A.Node), net.Label(e.B.Node))))
	v.drawPhases(text.Sub(0, 1, text.Width, 1))

	// The panels take what a window of this height can spare, and the maps the rest.
	const storyRows, mapRows = 5, 15
	_, rest := c.CutTop(2)
	height := min(rest.Height-min(storyRows, rest.Height-8), 14)
	if rest.Height >= 11+storyRows+mapRows {
		height = min(rest.Height-storyRows-mapRows, 14)
	}
	panels, rest := rest.CutTop(height)
	left, right := panels.CutLeft(c.Width / 2)
	drawSide(left, "A, node "+net.Label(e.A.Node), sideOf(e, true), v.phase, shot.Config.Params)
	drawSide(right, "B, node "+net.Label(e.B.Node), sideOf(e, false), v.phase, shot.Config.Params)

	story, rest := rest.CutTop(storyRows)
	y := story.Padded().Paragraph(0, canvas.Plain(phaseStory(e, v.phase)))
	story.Padded().Paragraph(y, canvas.Bold(theme.Holder, fateOfD(e, shot.Config.Params)))
	if rest.Height >= mapRows {
		v.stage.PointAt(e.A.Node)
		v.stage.Draw(rest)
	}
}

func (v *exchangeView) drawPhases(c canvas.Canvas) {
	x := 0
	for phase, name := range phaseNames {
		if phase > 0 {
			x = c.Write(x, 0, canvas.Text(theme.Border, " › "))
		}
		start, label := x, canvas.Muted(" "+name+" ")
		if phase == v.phase {
			label = canvas.Bold(theme.Accent, "["+name+"]")
		}
		x = c.Write(x, 0, label)
		v.zones.OnClick(c.Sub(start, 0, x-start, 1), func() { v.phase = phase })
	}
}
