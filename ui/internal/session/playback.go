package session

import (
	"fmt"
	"math"
	"slices"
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
	fps      int
	playing  bool
	held     bool
	heldAxis int
	speed    int // an index into speeds
	stopAt   int
	lastStep time.Time
	ticking  bool
	tag      int // of the tick that is awaited
}

// A Tick is the message that moves play on. Its tag lets a stale one be dropped.
type Tick struct{ tag int }

func (p *playback) dropTick() { p.ticking, p.tag = false, p.tag+1 }

// Playing is false while paused.
func (s *Session) Playing() bool { return s.playback.playing }

// SetPlaying plays or pauses.
func (s *Session) SetPlaying(playing bool) {
	s.playback.playing = playing
	s.playback.dropTick()
}

// Hold makes time stand still under a drag, so that it compares one and the same round.
// The time axis keeps still too. It reports whether that is a change.
func (s *Session) Hold(held bool) bool {
	changed := held != s.playback.held
	s.playback.heldAxis, s.playback.held = s.TimeAxis(), held
	return changed
}

// StopAt sets a round that play does not pass, or 0 for none.
func (s *Session) StopAt(round int) { s.playback.stopAt = round }

// ChangeSpeed goes so many speeds up.
func (s *Session) ChangeSpeed(by int) {
	s.playback.speed = min(max(s.playback.speed+by, 0), len(speeds)-1)
	s.playback.dropTick()
}

// Speed is in rounds a second.
func (s *Session) Speed() float64 { return speeds[s.playback.speed] }

// SetSpeed picks the slowest speed that is at least so many rounds a second.
func (s *Session) SetSpeed(rounds float64) {
	wanted, _ := slices.BinarySearch(speeds, rounds)
	s.ChangeSpeed(wanted - s.playback.speed)
}

// SpeedName is the speed in words.
func (s *Session) SpeedName() string {
	if speed := speeds[s.playback.speed]; !math.IsInf(speed, 1) {
		return fmt.Sprintf("%g/s", speed)
	}
	return "max"
}

// pace is how many rounds a frame advances, and the time between frames.
func (s *Session) pace() (rounds int, interval time.Duration) {
	speed, frame, cost := speeds[s.playback.speed], 1/float64(s.playback.fps), s.shot.RoundCost.Seconds()
	// A frame's work may overrun it a little, so that the worker is never idle.
	affordable := 1.5 * frame / max(cost, 1e-6)
	count := max(1, math.Round(min(speed*frame, affordable)))
	return int(count), time.Duration(max(count/speed, min(frame, 0.9*count*cost)) * float64(time.Second))
}

// DueTick is the tick that play is waiting for.
func (s *Session) DueTick() Tick { return Tick{s.playback.tag} }

// ScheduleTick is the command that delivers the next Tick, or nil if none is
// needed or one is on its way.
func (s *Session) ScheduleTick() tea.Cmd {
	p := &s.playback
	if !p.playing || p.ticking || !s.Arrived() {
		return nil
	}
	p.ticking = true
	_, interval := s.pace()
	tick := s.DueTick()
	return tea.Tick(interval-time.Since(p.lastStep), func(time.Time) tea.Msg { return tick })
}

// Advance moves play on by a frame.
func (s *Session) Advance(tick Tick) {
	p := &s.playback
	if tick != s.DueTick() {
		return
	}
	p.dropTick()
	p.lastStep = time.Now()
	if !s.Arrived() || p.held {
		return
	}
	rounds, _ := s.pace()
	next := s.round + rounds
	if s.round < p.stopAt && next >= p.stopAt {
		next, p.playing = p.stopAt, false
	}
	p.playing = p.playing && next < engine.MaxRounds
	s.GoTo(next)
}

// StepBy pauses, and moves so many rounds.
func (s *Session) StepBy(rounds int) {
	s.SetPlaying(false)
	s.GoTo(s.round + rounds)
}

// StopReplay settles for the round that a long replay has got to.
func (s *Session) StopReplay() {
	if !s.Arrived() && s.status.Doing != "" {
		s.SetPlaying(false)
		s.round = min(s.round, s.status.Reached)
		s.furthest = s.round
	}
}
