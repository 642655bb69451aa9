package explore_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/uitest"
)

// writeWard makes two days of contacts among eight nodes, who meet each hour from 08:00
// to 19:00 and never at night. In rounds of an hour the trace is 36 rounds long.
func writeWard(t *testing.T) {
	t.Chdir(t.TempDir())
	rows := "time,src,dst,pdr\n"
	first := time.Date(2024, 5, 1, 8, 0, 0, 0, time.UTC)
	for hour := range 36 {
		for node := 0; node < 8 && hour%24 < 12; node++ {
			at := first.Add(time.Duration(hour) * time.Hour).Format("2006-01-02 15:04")
			rows += fmt.Sprintf("%s,n%d,n%d,0.%d\n", at, node, (node+1+hour%2)%8, 99-node)
		}
	}
	if err := os.WriteFile("ward.csv", []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
}

var ward = []string{"topology", "file:ward.csv", "n", "12", "c", "6", "s", "3"}

func TestATraceHasAClockAndShowsItsNights(t *testing.T) {
	writeWard(t)
	d := uitest.Open(t, slices.Concat(ward, []string{"replay", "1h"})...).Keys("esc")
	d.See("round 0    2024-05-01 08:00").Miss("formula", "fastest")
	d.Keys("g 12 enter").See("round 12   2024-05-01 20:00")
	evening := d.Session.Shot().Counts
	_, y := d.Find("paused")
	if timeline := strings.Split(d.Text(), "\n")[y]; !strings.Contains(timeline, "▇●_________") {
		t.Errorf("the night does not follow the knob: %s", timeline)
	}
	d.Keys("g 24 enter").See("2024-05-02 08:00", "↺")
	if morning := d.Session.Shot().Counts; morning[0].Sent != evening[0].Sent {
		t.Errorf("something was sent in the night: %+v, then %+v", evening, morning)
	}
	d.Keys("g 36 enter").Miss("begun again").Keys(".").See("begun again", "2024-05-01 09:00")

	late := uitest.Open(t, slices.Concat(ward, []string{"replay", "1h", "start", "2024-05-02 18:00"})...).Keys(".")
	late.See("2024-05-02 19:00", "trace repeated").Miss("begun again").Keys(". .").See("begun again")
	late.Keys("down down down enter 30% enter").See("repeated: ", "  d dies in ").Miss("…")
}

func TestRatesAreNotWhatTheFormulaOrTheModelIsFor(t *testing.T) {
	writeWard(t)
	d := uitest.Open(t, slices.Concat(ward, []string{"rates", "true"})...).Keys(".")
	d.See("full-mesh formula", "Model: unreliable", "d dies in").Keys("4").See("not so with delivery rates")
}

func TestEverythingWorksOnMeasuredNetworks(t *testing.T) {
	for name, settings := range map[string][]string{
		"rates": {"rates", "true"},
		"trace": {"replay", "1h", "start", "random"},
		"both":  {"rates", "true", "replay", "1h", "start", "3h"},
	} {
		t.Run(name, func(t *testing.T) {
			writeWard(t)
			d := uitest.OpenPlain(t, slices.Concat(ward, settings)...).Keys("g 50 enter")
			plain, frame := d.Session.Shot().Counts, d.Body()
			if d.Keys("g 3 enter g 900 enter g 50 enter").Body() != frame {
				t.Errorf("after rewinding:\n%s\nat first:\n%s", d.Body(), frame)
			}
			d.Keys("t").See("full:8").Miss("2024").Keys(strings.Repeat("t ", 8)).See("ward.csv")
			if d.Session.Shot().Counts != plain {
				t.Errorf("t came home to %+v, not %+v", d.Session.Shot().Counts, plain)
			}
			for _, keys := range []string{
				"down down down enter 20% enter", "down enter 2% enter", "g 5 enter w enter esc g 50 enter", "V",
			} {
				before := d.Session.Shot().Counts
				if d.Keys(keys).Session.Shot().Counts == before {
					t.Errorf("%q changed nothing", keys)
				}
				requireTheEnginesRun(t, d)
			}
			d.Keys("s")
			saved, _ := filepath.Glob("*.toml")
			loaded, _, err := scenario.Load(saved[0], scenario.Default())
			if err != nil {
				t.Fatal(err)
			}
			again := uitest.Drive(t, ui.Options{Scenario: loaded}, uitest.FullColour).Keys("a")
			if again.Session.Shot().Counts != d.Session.Shot().Counts || again.Session.Clock() != d.Session.Clock() {
				t.Errorf("reopened:\n%s\nsaved:\n%s", again.Text(), d.Text())
			}
		})
	}
}

// requireTheEnginesRun plays the scenario on screen afresh, without checkpoints.
func requireTheEnginesRun(t *testing.T, d uitest.Driver) {
	t.Helper()
	shot := d.Session.Shot()
	for i, kind := range []engine.Kind{engine.Protocol, cmp.Or(d.Session.Scenario().Rival, engine.Model)} {
		sim, err := engine.New(t.Context(), kind, shot.Config, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range d.Session.Round() {
			sim.Step()
		}
		if shot.Counts[i] != sim.Counts() {
			t.Errorf("%s: the explorer has %+v, and the engine %+v", kind, shot.Counts[i], sim.Counts())
		}
	}
}
