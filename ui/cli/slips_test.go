package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestSlipsAreNamed(t *testing.T) {
	atHome(t)
	write(t, "links.csv", "source,target,weight\na,b,95%\nb,c,80%\n")
	if got := output(t, "topology file:links.csv --min-weight 90%"); !strings.Contains(got, "3 nodes and 1 link ") {
		t.Error(got)
	}
	refused(t, "sweep --target 99", "write 99%")
	refused(t, "run -n 60", "that is its default")
	_, stderr, code := execute("run -s 5 --rounds 1 --out rows.pdf" + tiny)
	if code != 0 || !strings.Contains(stderr, "--plot draws a figure") {
		t.Errorf("exit %d, %q", code, stderr)
	}
	var notes strings.Builder
	cmd := new(cobra.Command)
	cmd.SetErr(&notes)
	if err := checkOutputs(cmd, nil, &outputFile{flag: "out", path: "grid.svg"}); err != nil || notes.Len() > 0 {
		t.Errorf("a figure in paper's folder: %v, %q", err, notes.String())
	}
}

func TestAForecastSaysWhenItsTargetIsReached(t *testing.T) {
	stdout, stderr, _ := execute("forecast -s 5 --rounds 150 --target 50%" + tiny)
	rows := columns(t, stdout)
	// Without faults coverage never falls, so the median run arrives when the median coverage does.
	median := slices.IndexFunc(rows["y_p50"], func(text string) bool {
		y, _ := strconv.ParseFloat(text, 64)
		return y >= 0.5
	})
	if !strings.Contains(stderr, "256 of 256 runs reach 50% of the nodes") ||
		!strings.Contains(stderr, fmt.Sprintf("half by %d,", median)) {
		t.Errorf("the median coverage passes half at round %d: %q", median, stderr)
	}
}
