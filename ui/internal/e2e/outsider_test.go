//go:build unix

package e2e

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"shufflescope/ui/internal/e2e/ptytest"
)

// curveRows reads round, runs, x_mean, x_sd, y_mean and y_sd.
func curveRows(t *testing.T, path string) (rows [][6]float64) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		var row [6]float64
		for i := range row {
			if row[i], err = strconv.ParseFloat(record[i], 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// The example is copied out and built as the manual says.
func TestAnOutsideModuleHasTheWholeProduct(t *testing.T) {
	t.Parallel()
	const setting = " --topology grid:10x10 -n 100 -c 20 -s 10 --origin 44 --seed 1"
	dir := filepath.Join(t.TempDir(), "mine")
	run(t, root, "cp -r docs/examples/drop-oldest "+dir+`; go mod edit -replace "shufflescope=$PWD" `+dir+"/go.mod")
	run(t, dir, "go build -o mine .")

	// testdata/drop-oldest.csv is the output of an independent simulator.
	run(t, dir, "./mine run --engine drop-oldest --runs 250 --rounds 60 --every 10 --out got.csv"+setting)
	want := curveRows(t, "testdata/drop-oldest.csv")
	for i, got := range curveRows(t, dir+"/got.csv") {
		for _, mean := range []int{2, 4} {
			se := math.Hypot(got[mean+1]/math.Sqrt(got[1]), want[i][mean+1]/math.Sqrt(want[i][1]))
			if got[0] != want[i][0] || math.Abs(got[mean]-want[i][mean]) > 4.5*se+0.001 {
				t.Errorf("got %v, want %v", got, want[i])
			}
		}
	}

	for _, line := range []string{
		"run --engine protocol,drop-oldest --rounds 5 --loss 5% --plot a.svg" + setting + " >/dev/null; cat a.svg",
		"sweep --engine drop-oldest -s 2,4 --runs 3 --topology ring:9 -n 20 -c 5",
		"forecast --engine drop-oldest --runs 4 --rounds 5 --topology ring:9",
		"--help",
	} {
		if !strings.Contains(run(t, dir, "./mine "+line), "drop-oldest") {
			t.Errorf("%s does not name the rival", line)
		}
	}

	terminal := ptytest.Start(t, shell(dir, "exec ./mine --rival evict-any --round 30"+setting), 120, 35)
	terminal.Await("Evict-any")
	terminal.Type("V")
	terminal.Await("those it has held longest")
	terminal.Type(",")
	terminal.Await("round 29")
	terminal.Type("q")
	terminal.Wait()

	lesson := `title = "Mine"\n[[step]]\nset = { topology = "ring:9", rival = "drop-oldest" }\nuntil = 5\n` +
		`tell = "Look."\nexplain = "It has {rival_items_left}."\nclaims = ["rival_items_left = items_left"]\n`
	key := run(t, dir, "printf '"+lesson+"' > l.toml; ./mine learn --check l.toml")
	if !strings.Contains(key, "holds") {
		t.Errorf("the lesson's key is %q", key)
	}
	terminal = ptytest.Start(t, shell(dir, "exec ./mine learn l.toml"), 120, 35)
	terminal.Await("Drop-oldest")
	terminal.Type("n")
	terminal.Await("It has ")
	terminal.Type("q")
	terminal.Wait()

	refusal := run(t, dir,
		`printf 'version = 2\nrival = "drop-oldest"\n' > s.toml; ! shufflescope run --scenario s.toml`)
	if !strings.Contains(refusal, "drop-oldest") || !strings.Contains(refusal, "no such protocol") {
		t.Errorf("a program without the rival says %q", refusal)
	}
	run(t, dir, "./mine run --scenario s.toml --rounds 1")
}
