//go:build unix

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"

	_ "shufflescope/ui/cli" // so that a change to the program invalidates cached results
	"shufflescope/ui/internal/e2e/ptytest"
)

const root = "../../.."

// TestMain installs the program, and puts it first on the PATH.
func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "shufflescope")
	if err != nil {
		panic(err)
	}
	install := exec.Command("go", "install", ".")
	install.Dir, install.Env = root, append(os.Environ(), "GOBIN="+dir)
	code := 1
	if output, err := install.CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, output)
	} else if os.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH")) == nil {
		code = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

// shell is a command line that runs in a directory.
func shell(dir, line string) *exec.Cmd {
	cmd := exec.Command("bash", "-o", "pipefail", "-ec", line)
	cmd.Dir = dir
	return cmd
}

// explore opens the explorer, with any further variables in its environment.
func explore(t *testing.T, flags string, environment ...string) *ptytest.Terminal {
	t.Helper()
	cmd := shell(t.TempDir(), "exec shufflescope --seed 7 "+flags)
	cmd.Env = environment
	terminal := ptytest.Start(t, cmd, 80, 24)
	// The cursor rests at the start of the last row once a frame is complete.
	terminal.Until("a whole frame", func(screen *vt.Emulator) bool {
		at := screen.CursorPosition()
		return at.X == 0 && at.Y == 23 && strings.Contains(screen.String(), "holds d")
	})
	return terminal
}

func run(t *testing.T, dir, line string) string {
	t.Helper()
	output, err := shell(dir, line).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, output)
	}
	return string(output)
}
