package ui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/nodemap"
)

func TestTheExplorerShowsRunZero(t *testing.T) {
	d := openTiny(t, "origin", "random", "loss", "0.1").keys("> > .").see("round 21")
	for i, kind := range []engine.Kind{engine.Protocol, engine.Model} {
		sim, err := engine.New(t.Context(), kind, d.session.Shot().Config, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range 21 {
			sim.Step()
		}
		if got := d.session.Shot().Counts[i]; got != sim.Counts() {
			t.Errorf("%s: got %+v, want %+v", kind, got, sim.Counts())
		}
	}
}

func TestASliderReplaysToTheSameRoundAndPlayGoesOn(t *testing.T) {
	d := openTiny(t, "round", "30").keys("space down down")
	before := d.body()
	if d.send(keyMsg("shift+left")); d.body() == before {
		t.Error("the analytic curves waited for the simulation")
	}
	if want := openTiny(t, "round", "30", "s", "1"); d.settle().body() != want.body() {
		t.Errorf("got\n%s\nwant\n%s", d.body(), want.body())
	}
	d.send(d.session.DueTick()).settle().see("round 31")
}

func TestPausingDropsTheTickAndSchedulesNone(t *testing.T) {
	d := openTiny(t).keys("space")
	stale := d.session.DueTick()
	if d.keys("space").send(stale); d.session.Round() != 0 || len(d.pending) != 0 {
		t.Errorf("round %d, with %d commands", d.session.Round(), len(d.pending))
	}
}

func TestSlidersKeepTheRules(t *testing.T) {
	d := open(t)
	d.keys("down down o").requireParams("{500 100 53}")
	d.keys("enter 120 enter").see("s cannot exceed the cache size c (100)", "s sent (now 53): 120").keys("esc").requireParams("{500 100 53}")
	d.keys("enter 95 enter shift+right").see("s stops at c = 100").requireParams("{500 100 100}")
	d.keys("up up enter 40 enter").see("the others follow").requireParams("{40 40 40}")
	d.keys("down right").see("c stops at n = 40")
	open(t, "topology", "full:5").keys("right").see("n stops at 500").keys("down left").see("c stops at 100")
}

func TestDraggingASliderPushesTheOthersAndLetsThemBack(t *testing.T) {
	d := open(t)
	x, y := d.find("n items")
	d.left(tea.MouseActionPress, x+12, y).left(tea.MouseActionMotion, 0, 3).requireParams("{1 1 1}")
	d.left(tea.MouseActionMotion, 79, y).requireParams("{5000 100 50}")
	d.left(tea.MouseActionRelease, 79, y).left(tea.MouseActionMotion, 0, y).requireParams("{5000 100 50}")
}

func TestGoingBackShowsEachRoundAsItFirstWas(t *testing.T) {
	d, first := openTiny(t, "churn", "0.01").keys("m i"), map[int]string{}
	for range 30 {
		first[d.session.Round()] = d.body()
		d.keys(".")
	}
	d.keys("esc g 5000 enter g 29 enter i")
	for round := 29; round >= 0; round-- {
		if d.body() != first[round] {
			t.Fatalf("round %d is now\n%s\nbut was\n%s", round, d.body(), first[round])
		}
		d.keys(",")
	}
	x, y := d.find("round ●")
	d.left(tea.MouseActionPress, x+7, y).left(tea.MouseActionMotion, 79, y).settle().see("round 5000")
}

func TestTheOpeningHeaderNamesTheViewsForAnyPickedSeed(t *testing.T) {
	open(t, "seed", "9999").see("5 Learn", "seed 9999", "round 0")
}

func TestRestarting(t *testing.T) {
	d := open(t, "round", "5").keys("r").see("seed 1 · round 0").keys(". R").see("round 0")
	if d.session.Scenario().Seed == 1 {
		t.Error("R kept the seed")
	}
	d.resize(120, 40).keys(".").left(tea.MouseActionPress, 4, 3).settle()
	if shot := d.session.Shot(); shot.Origin != 2*50+3 || shot.Request.Round != 0 {
		t.Errorf("a click put d on node %d at round %d", shot.Origin, shot.Request.Round)
	}
	if d.keys("i right enter"); d.session.Shot().Origin != 1276 {
		t.Errorf("the cursor put d on node %d", d.session.Shot().Origin)
	}
}

func TestTheCursorReportsANode(t *testing.T) {
	d := open(t, "topology", "grid:3x3", "n", "12", "c", "12", "s", "1", "round", "4").resize(160, 50).keys("i")
	d.see("Node 4", "neighbours: 3, 5, 1, 7", "protocol: first saw d in round 0; held it for 5 rounds; holds it since round 0",
		"cache of 12: d 1 2 3 4 5 6 7 8 9 10 11")
}

func TestTopologyCycleMeetsTheCurvesAndComesHome(t *testing.T) {
	d := openTiny(t).see("run ahead").keys("t").see("full:144", "the analytic curves apply")
	for _, next := range []string{"torus:12x12", "ring:144", "regular:144", "smallworld:144", "scalefree:144", "geometric:144", "grid:12x12"} {
		d.keys("t").see(next)
	}
	d.keys("T file:missing enter").see("no such file", "grid:12x12")
}

func TestALargeMapZoomsDownToSingleNodes(t *testing.T) {
	d := open(t, "topology", "grid:300x300").see("holders:").keys("z z z z z z z z z").see("holds d", "col 147-152 row 147-152")
	d.keys("l j").see("col 149-154 row 149-154").keys("Z Z Z Z Z Z Z Z Z").see("holders:")
}

func TestWallsAreEventsInTime(t *testing.T) {
	outages := func(d driver) string { return fmt.Sprint(d.session.Scenario().Outages) }
	d := openTiny(t, "origin", "0").keys("w l l l |").see("12 down").keys("g 300 enter").see("y 25%", "▼")
	d.keys("W g 600 enter").see("y 100%", "▲").keys("g 100 enter").see("12 down")
	if got := outages(d); got != "[0 down 3:135:12 300 up 3:135:12]" {
		t.Errorf("after rewinding: %s", got)
	}
	d.keys("enter").see("outages after this round are gone", "11 down")
	if got := outages(d); got != "[0 down 3:135:12 100 up 3]" {
		t.Errorf("after editing the past: %s", got)
	}
	fresh := openTiny(t, "origin", "0", "outage", "0 down 3:135:12; 100 up 3", "round", "150")
	if d.keys("g 150 enter esc"); d.body() != fresh.body() {
		t.Errorf("painted:\n%s\nplanned:\n%s", d.body(), fresh.body())
	}
}

func TestAQuickDragPaintsAWallWithoutGapsAndAnotherLiftsIt(t *testing.T) {
	d := open(t).resize(120, 40).keys("w")
	for _, want := range []string{"[0 down 9:2459:50]", "[]"} {
		d.left(tea.MouseActionPress, 10, 2).left(tea.MouseActionMotion, 10, 39).left(tea.MouseActionRelease, 10, 39).settle()
		if got := fmt.Sprint(d.session.Scenario().Outages); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFaultsAreSpeltOut(t *testing.T) {
	openTiny(t, "churn", "1", "round", "1").see("d died out", "0 of 60 items survive", "do not apply")
}

func TestLabelsStayText(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("net.csv", []byte("\x1b[31mred,東京\nx,y\ny,東京\nu,v\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := open(t, "topology", "file:net.csv", "origin", "東京").see("coverage cannot pass 67%", "drawn with neighbours close")
	if requireFits(t, d.keys("i").see("Node 東京", `\x1b[31mred`)); strings.Contains(d.View(), "\x1b[31m") {
		t.Error("a label's escape reached the screen")
	}
	if d.keys("w enter"); d.session.Shot().Marks[0][5]&nodemap.Down == 0 {
		t.Error("a named node cannot be taken down")
	}
}
