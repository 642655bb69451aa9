//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"shufflescope/ui/internal/e2e/ptytest"
)

var (
	// A block's language may be followed by the name of the file that it shows.
	codeBlock     = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```")
	opensExplorer = regexp.MustCompile(`^shufflescope($| +#| --[^vh]| -[ncs] | learn($| [^-]))`)
)

// try runs an example as a reader would.
func try(t *testing.T, dir, line string) {
	t.Helper()
	switch {
	case strings.Contains(line, "parallel ") && !installed("parallel"):
		t.Log("GNU parallel is not installed")
	case opensExplorer.MatchString(line):
		terminal := ptytest.Start(t, shell(dir, "exec "+line), 80, 24)
		terminal.Await("q quit")
		terminal.Type("q")
		if terminal.Wait() != 0 {
			t.Errorf("%s failed", line)
		}
	case strings.HasPrefix(line, "shufflescope paper"): // takes minutes, so it is only started
		terminal := ptytest.Start(t, shell(dir, "exec "+line), 80, 24)
		terminal.Await("left")
		terminal.Type("\x03")
		if terminal.Wait() != 130 {
			t.Errorf("%s failed", line)
		}
		terminal.Await("Interrupted: the remaining claims")
	default:
		run(t, dir, "export HOME=. SLURM_ARRAY_TASK_ID=1; "+line)
	}
}

func installed(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}

func TestTheManualsExamplesWork(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	if len(pages) == 0 {
		t.Fatal("no pages")
	}
	for _, page := range append(pages, root+"/README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
				if block[2] != "" {
					if err := os.WriteFile(filepath.Join(dir, block[2]), []byte(block[3]), 0o600); err != nil {
						t.Fatal(err)
					}
				}
				for line := range strings.Lines(strings.ReplaceAll(block[3], "\\\n", "")) {
					if block[1] == "sh" &&
						(strings.HasPrefix(line, "shufflescope") || strings.HasPrefix(line, "parallel") ||
							strings.HasPrefix(line, "awk")) {
						try(t, dir, strings.TrimSpace(line))
					}
				}
			}
			for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(string(text), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestEveryCommandsHelpHasExamplesThatWork(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	run(t, dir, `printf "time,source,target\n0,a,b\n600,b,c\n" > contacts.csv`)
	run(t, dir, "echo a,b,1 > links.csv; shufflescope --version | grep 'shufflescope version .'")
	for _, command := range []string{
		"", "run", "forecast", "sweep", "plan", "theory", "topology", "paper", "learn", "completion",
	} {
		_, rest, found := strings.Cut(run(t, dir, "shufflescope "+command+" --help"), "Examples:\n")
		if !found {
			t.Errorf("%q has no examples", command)
		}
		examples, _, _ := strings.Cut(rest, "\n\n")
		for line := range strings.Lines(examples) {
			try(t, dir, strings.TrimSpace(line))
		}
	}
}
