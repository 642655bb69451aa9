package session_test

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine"
	"shufflescope/ui/internal/uitest"
)

func TestTheExplorerShowsRunZero(t *testing.T) {
	d := uitest.OpenTiny(t, "origin", "random", "loss", "0.1").Keys("> > .").See("round 21")
	for i, kind := range []engine.Kind{engine.Protocol, engine.Model} {
		sim, err := engine.New(t.Context(), kind, d.Session.Shot().Config, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range 21 {
			sim.Step()
		}
		if got := d.Session.Shot().Counts[i]; got != sim.Counts() {
			t.Errorf("%s: got %+v, want %+v", kind, got, sim.Counts())
		}
	}
}

func TestASliderReplaysToTheSameRoundAndPlayGoesOn(t *testing.T) {
	d := uitest.OpenTiny(t, "round", "30").Keys("space down down")
	before := d.Body()
	d.Send(uitest.KeyMsg("shift+left"))
	if d.Body() == before {
		t.Error("the analytic curves waited for the simulation")
	}
	if want := uitest.OpenTiny(t, "round", "30", "s", "1"); d.Settle().Body() != want.Body() {
		t.Errorf("got\n%s\nwant\n%s", d.Body(), want.Body())
	}
	d.Send(d.Session.DueTick()).Settle().See("round 31")
}

func TestPausingDropsTheTickAndSchedulesNone(t *testing.T) {
	d := uitest.OpenTiny(t).Keys("space")
	stale := d.Session.DueTick()
	if _, cmd := d.Keys("space").Update(stale); d.Session.Round() != 0 || cmd != nil {
		t.Errorf("round %d; a command: %v", d.Session.Round(), cmd != nil)
	}
}

func TestGoingBackShowsEachRoundAsItFirstWas(t *testing.T) {
	d, first := uitest.OpenPlain(t, append(uitest.Tiny, "churn", "0.01")...).Keys("m i"), map[int]string{}
	for range 30 {
		first[d.Session.Round()] = d.Body()
		d.Keys(".")
	}
	d.Keys("esc g 5000 enter g 29 enter i")
	for round := 29; round >= 0; round-- {
		if d.Body() != first[round] {
			t.Fatalf("round %d is now\n%s\nbut was\n%s", round, d.Body(), first[round])
		}
		d.Keys(",")
	}
	x, y := d.Find("paused")
	d.Left(tea.MouseActionPress, x-10, y).Left(tea.MouseActionMotion, 79, y).Settle().See("round 10000")
}
