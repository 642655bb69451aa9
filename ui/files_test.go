package ui

import (
	"bytes"
	"image/gif"
	"os"
	"reflect"
	"strings"
	"testing"

	"shufflescope/engine/scenario"
)

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestASavedScenarioLeadsBackToTheMoment(t *testing.T) {
	t.Chdir(t.TempDir())
	d := openTiny(t, "loss", "0.05").keys("> w | esc > > s").see("--scenario shufflescope-seed1-round30.toml").keys("s").see("round30-2.toml")
	loaded, _, err := scenario.Load("shufflescope-seed1-round30.toml", scenario.Default())
	if err != nil || !reflect.DeepEqual(loaded, d.session.Moment()) {
		t.Fatalf("got %+v, %v", loaded, err)
	}
	if again := drive(t, Options{Scenario: loaded}, d.look); again.View() != d.keys("esc").View() {
		t.Errorf("got\n%s\nwant\n%s", again.View(), d.View())
	}
}

func TestExportWritesThreeFilesAndNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	const stem = "shufflescope-seed1-round20"
	if err := os.WriteFile(stem+".svg", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	openTiny(t, "round", "20").keys("e").see(stem + "-2.csv, .svg and .gif")
	if files, _ := os.ReadDir("."); len(files) != 4 || string(read(t, stem+".svg")) != "mine" {
		t.Errorf("the directory has %v", files)
	}
	if rows := strings.Count(string(read(t, stem+"-2.csv")), "\n"); rows != 1+2*21 {
		t.Errorf("the CSV has %d lines", rows)
	}
	if animation, err := gif.DecodeAll(bytes.NewReader(read(t, stem+"-2.gif"))); err != nil || len(animation.Image) != 21 {
		t.Errorf("the GIF: %v", err)
	}
	if !bytes.Contains(read(t, stem+"-2.svg"), []byte("protocol, one run")) {
		t.Error("the figure has no legend")
	}
}
