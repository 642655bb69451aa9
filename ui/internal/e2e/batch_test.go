//go:build unix

package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"shufflescope/ui/internal/e2e/ptytest"
)

const small = " --topology grid:8x8 -n 40 -c 10 --seed 1 "

func TestTheBareCommandInAPipePointsToRun(t *testing.T) {
	got := run(t, t.TempDir(), "shufflescope | cat || echo exit $?")
	if strings.Contains(got, "\x1b") || !strings.Contains(got, "shufflescope run") || !strings.Contains(got, "exit 2") {
		t.Errorf("got %q", got)
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	got := run(t, t.TempDir(), "(shufflescope run --raw --runs 1000000 -s 5"+small+"|| true) | head -c 3")
	if got != "run" {
		t.Errorf("got %q", got)
	}
}

func TestCtrlCKeepsTheFinishedWork(t *testing.T) {
	for _, command := range []string{
		"run -s 5 --runs 9000000", "run -s 5 --runs 9000000 --raw --every 400",
		"run -s 5 --runs 9000000 --per-node", "sweep -s 5 --warmup 0,90000000",
		"forecast -s 5 --runs 9000000", "forecast -s 5 --runs 9000000 --per-node",
		"forecast -s 5 --rounds 9e7 --every 1e6",
	} {
		dir := t.TempDir()
		const outputs = "--format json --out rows.json --plot rows.svg"
		terminal := ptytest.Start(t, shell(dir, "exec shufflescope "+command+small+outputs), 80, 24)
		terminal.Await("left")
		if _, err := os.Stat(filepath.Join(dir, "rows.json")); err == nil {
			t.Errorf("%s: a half-written file is in place", command)
		}
		terminal.Type("\x03")
		code := terminal.Wait()
		var parsed struct{ Rows []json.RawMessage }
		data, _ := os.ReadFile(filepath.Join(dir, "rows.json"))
		files, _ := os.ReadDir(dir)
		if json.Unmarshal(data, &parsed) != nil || len(parsed.Rows) == 0 || code != 130 || len(files) != 2 {
			t.Errorf("%s: exit %d, %d rows, files %v", command, code, len(parsed.Rows), files)
		}
	}
}

func TestBuildingALargeNetworkShowsProgressAndCanBeQuit(t *testing.T) {
	for _, command := range []string{"topology", "run --engine model --topology", "sweep --engine model --topology"} {
		terminal := ptytest.Start(t, shell(t.TempDir(), "exec shufflescope "+command+" scalefree:9000000"), 80, 24)
		terminal.Await("left to build the network")
		terminal.Type("\x03")
		if terminal.Wait() == 0 {
			t.Errorf("%s ran to its end", command)
		}
	}
}

func TestGNUParallelGivesTheSameRows(t *testing.T) {
	if _, err := exec.LookPath("parallel"); err != nil && os.Getenv("CI") == "" {
		t.Skip("GNU parallel is not installed")
	}
	const raw = "run -s 5 --raw --rounds 30" + small
	const joined = ` | awk 'NR == 1 { header = $0; print } $0 != header'`
	for whole, split := range map[string]string{
		"sweep -s 2:8:2 --loss 0,0.1" + small: "sweep -s {2} --loss {1}" + small + "::: 0 0.1 ::: 2 4 6 8",
		raw + "--runs 12":                     raw + "--runs 4 --first-run {} ::: 0 4 8",
	} {
		dir := t.TempDir()
		want := run(t, dir, "shufflescope "+whole+" 2>notes")
		got := run(t, dir, "HOME=. parallel -k shufflescope "+split+" 2>notes"+joined)
		if got != want || strings.Count(want, "\n") < 9 {
			t.Errorf("split:\n%s\nwhole:\n%s", got, want)
		}
	}
}
