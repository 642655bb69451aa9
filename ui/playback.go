package ui

import (
	"fmt"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine"
)

// speeds are in rounds a second.
var speeds = []float64{1, 2, 5, 10, 20, 60, 180, 600, math.Inf(1)}

const defaultSpeed = 4

// playback asks for the next round only once the last has arrived, so a slow
// network plays slowly and never builds up a backlog.
type playback struct {
	playing  bool
	speed    int // an index into speeds
	stopAt   int // a round that play does not pass, or 0
	lastStep time.Time
	ticking  bool
	tag      int // of the tick that is awaited
}

type tickMsg struct{ tag int }

func (p *playback) dropTick() { p.ticking, p.tag = false, p.tag+1 }

func (p *playback) setPlaying(playing bool) {
	p.playing = playing
	p.dropTick()
}

func (p *playback) changeSpeed(by int) {
	p.speed = min(max(p.speed+by, 0), len(speeds)-1)
	p.dropTick()
}

func (p *playback) speedName() string {
	if math.IsInf(speeds[p.speed], 1) {
		return "flat out"
	}
	return fmt.Sprintf("%g/s", speeds[p.speed])
}

// pace is how many rounds a frame advances, and the time between frames.
func (e *explorer) pace() (rounds int, interval time.Duration) {
	speed, frame := speeds[e.playback.speed], 1/float64(e.fps)
	// A frame's work may overrun it a little, so that the worker is never idle.
	affordable := 1.5 * frame / max(e.session.shot.RoundCost.Seconds(), 1e-6)
	count := max(1, math.Round(min(speed*frame, affordable)))
	return int(count), time.Duration(max(count/speed, min(frame, 0.9*count*e.session.shot.RoundCost.Seconds())) * float64(time.Second))
}

func (e *explorer) scheduleTick() {
	p := &e.playback
	if !p.playing || p.ticking || !e.session.arrived() {
		return
	}
	p.ticking = true
	_, interval := e.pace()
	msg := tickMsg{p.tag}
	e.command(tea.Tick(interval-time.Since(p.lastStep), func(time.Time) tea.Msg { return msg }))
}

func (e *explorer) tick(msg tickMsg) {
	p := &e.playback
	if msg.tag != p.tag {
		return
	}
	// Time stands still under a drag, so that it compares one and the same round.
	if p.dropTick(); !e.session.arrived() || e.sliders.dragging {
		p.lastStep = time.Now()
		return
	}
	rounds, _ := e.pace()
	next := e.session.round + rounds
	if e.session.round < p.stopAt && next >= p.stopAt {
		next, p.playing = p.stopAt, false
	}
	p.playing = p.playing && next < engine.MaxRounds
	p.lastStep = time.Now()
	e.session.goTo(next)
}

// stepBy pauses, and moves so many rounds.
func (e *explorer) stepBy(rounds int) {
	e.playback.setPlaying(false)
	e.session.goTo(e.session.round + rounds)
}

// stopReplay settles for the round that a long replay has got to.
func (e *explorer) stopReplay() {
	if !e.session.arrived() && e.session.status.Doing != "" {
		e.playback.setPlaying(false)
		e.session.round = min(e.session.round, e.session.status.Reached)
		e.session.furthest = e.session.round
	}
}
