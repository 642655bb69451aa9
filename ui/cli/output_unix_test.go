//go:build unix

package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestOutputsThatClashAreRefusedBeforeAnyWork(t *testing.T) {
	dir := atHome(t)
	write(t, "old.svg", "old")
	for _, err := range []error{
		os.Symlink("a.svg", "dangling.svg"), os.Symlink(".", "here"), os.Link("old.svg", "hard.svg"),
		os.MkdirAll("results/grid.csv", 0o777), os.Mkdir("linked", 0o777), os.Symlink("full.csv", "linked/grid.csv"),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, command := range []string{"run", "sweep"} {
		for _, plot := range []string{filepath.Join(dir, "a.svg"), "~/a.svg", "dangling.svg", "here/a.svg"} {
			refused(t, command+" --out a.svg --plot "+plot, "names the same file")
		}
		refused(t, command+" --out old.svg --plot hard.svg", "names the same file")
	}
	refused(t, "paper --out results", "grid.csv: cannot write there")
	refused(t, "paper --out linked", "names the same file")

	redirected, err := os.Create("b.svg")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = redirected.Close() }()
	var stderr strings.Builder
	Main([]string{"run", "--plot", "b.svg"}, redirected, &stderr)
	if !strings.Contains(stderr.String(), "standard output goes to the same file") {
		t.Errorf("got %q", stderr.String())
	}
}

func TestPipesAreReadToTheirEndInTurn(t *testing.T) {
	atHome(t)
	for _, name := range []string{"rows", "figure.svg"} {
		if err := syscall.Mkfifo(name, 0o600); err != nil {
			t.Skip(err)
		}
	}
	const line = "run -s 5 --rounds 3" + tiny
	code := make(chan int)
	go func() { code <- Main(strings.Fields(line+"--out rows --plot figure.svg"), io.Discard, io.Discard) }()
	if rows, _ := os.ReadFile("rows"); string(rows) != output(t, line) {
		t.Fatalf("the pipe gave %q", rows)
	}
	if svg, _ := os.ReadFile("figure.svg"); !strings.Contains(string(svg), "</svg>") || <-code != 0 {
		t.Errorf("the figure has %d bytes", len(svg))
	}
}
