package stage_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/uitest"
)

func TestOneKeyCyclesTheRivalsAndTheyRewind(t *testing.T) {
	d := uitest.OpenTiny(t, "round", "20", "loss", "0.05").Keys("a")
	home, shuffle := d.Text(), d.Session.Shot().Counts[0]
	for _, kind := range engine.Rivals() {
		rival, _ := kind.Rival()
		shot := d.Keys("V").See("Shuffle", rival.Differs, "Its cost: "+rival.Cost).Session.Shot()
		sim, err := engine.New(t.Context(), kind, shot.Config, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range 20 {
			sim.Step()
		}
		if shot.Counts != [2]engine.Counts{shuffle, sim.Counts()} {
			t.Errorf("%s: the explorer has %+v, and the engine %+v", kind, shot.Counts, sim.Counts())
		}
		if frame := d.View(); d.Keys("> < < >").View() != frame || strings.Contains(strings.ToLower(frame), "model") {
			t.Errorf("%s after rewinding:\n%s\nat first:\n%s", kind, d.View(), frame)
		}
	}
	if d.Keys("V").Text() != home {
		t.Errorf("the cycle ends at\n%s", d.Text())
	}
}

func TestARivalsCostIsGivenInTheRunsNumbers(t *testing.T) {
	d := uitest.OpenTiny(t, "rival", "push", "round", "60")
	d.See(fmt.Sprintf("Copies of d: 144, to the shuffle's %d.", d.Session.Shot().Counts[0].Copies))
	d.See("30%┤") // the axis stays near c/n

	d.Keys("V V V").See("patience 2", "holds or spreads d", "stopped;")
	patient := d.Session.Shot().Counts[1].Covered
	d.See(fmt.Sprint("missed ", 144-patient)).Keys("K").See("patience 3").Keys("K K K").See("patience 1")
	if got := d.Session.Shot().Counts[1].Covered; got == patient || strings.Contains(d.Text(), "died") {
		t.Errorf("%d know with either patience, or the rumour is called dead:\n%s", got, d.Text())
	}

	shot := d.Keys("V c").Session.Shot()
	if shot.Survivors[0] != 60 || shot.Survivors[1] >= 60 || shot.Census[1].Copies[0] != 0 {
		t.Errorf("%v items survive", shot.Survivors)
	}
	d.See(fmt.Sprintf("%d of 60 survive", shot.Survivors[1])).Resize(200, 55).See("Surviving items")
}

func TestARivalIsSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	d := uitest.OpenTiny(t, "round", "5").Keys("V V V V K s")
	files, _ := filepath.Glob("*.toml")
	if len(files) != 1 {
		t.Fatal(os.ReadDir("."))
	}
	s, _, err := scenario.Load(files[0], scenario.Default())
	if err != nil || s.Rival != engine.Rumour || s.Patience != 3 || s.Round != d.Session.Round() {
		t.Errorf("%+v: %v", s, err)
	}
}

func TestARivalLeavesTheMapsTheirSize(t *testing.T) {
	d := uitest.OpenPlain(t)
	for _, size := range [][2]int{{80, 24}, {120, 35}, {200, 55}} {
		x, y := d.Resize(size[0], size[1]).Find("Model")
		if atX, atY := d.Keys("V").Find("Push"); atX != x || atY != y {
			t.Errorf("at %v the second map moves from %d, %d to %d, %d", size, x, y, atX, atY)
		}
		d.Keys(strings.Repeat("V ", len(engine.Rivals())-1) + "V")
	}
}

func TestARivalThatHasLostNoItemSaysSo(t *testing.T) {
	uitest.OpenTiny(t, "rival", "evict-any").See("items can die out. So far all 60 survive.")
}
