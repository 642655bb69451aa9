package session_test

import (
	"bytes"
	"image/gif"
	"os"
	"reflect"
	"strings"
	"testing"

	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/uitest"
)

func TestASavedScenarioLeadsBackToTheMoment(t *testing.T) {
	t.Chdir(t.TempDir())
	d := uitest.OpenTiny(t, "loss", "0.05").Keys("> w | esc > > s")
	d.See("--scenario shufflescope-seed1-round30.toml").Keys("s").See("round30-2.toml")
	loaded, _, err := scenario.Load("shufflescope-seed1-round30.toml", scenario.Default())
	if err != nil || !reflect.DeepEqual(loaded, d.Session.Moment()) {
		t.Fatalf("got %+v, %v", loaded, err)
	}
	if again := uitest.Drive(t, ui.Options{Scenario: loaded}, uitest.FullColour); again.View() != d.Keys("esc").View() {
		t.Errorf("got\n%s\nwant\n%s", again.View(), d.View())
	}
}

func TestExportWritesThreeFilesAndNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	const stem = "shufflescope-seed1-round20"
	if err := os.WriteFile(stem+".svg", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	uitest.OpenTiny(t, "round", "20").Keys("e").See(stem + "-2.csv, .svg and .gif")
	if files, _ := os.ReadDir("."); len(files) != 4 || string(uitest.Read(t, stem+".svg")) != "mine" {
		t.Errorf("the directory has %v", files)
	}
	if rows := strings.Count(string(uitest.Read(t, stem+"-2.csv")), "\n"); rows != 1+2*21 {
		t.Errorf("the CSV has %d lines", rows)
	}
	animation, err := gif.DecodeAll(bytes.NewReader(uitest.Read(t, stem+"-2.gif")))
	if err != nil || len(animation.Image) != 21 {
		t.Errorf("the GIF: %v", err)
	}
	if !bytes.Contains(uitest.Read(t, stem+"-2.svg"), []byte("shuffle, one run")) {
		t.Error("the figure has no legend")
	}
}
