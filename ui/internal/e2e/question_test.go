//go:build unix

package e2e

import (
	"strings"
	"testing"
	"time"

	"shufflescope/ui/internal/e2e/ptytest"
)

const colourQuestion = "\x1b]11;?"

func TestCommandsAskTheTerminalNothingAndLeaveTypedInput(t *testing.T) {
	const script = `read; shufflescope --version; shufflescope theory; read line; echo "kept $line"`
	terminal := ptytest.Start(t, shell(t.TempDir(), script), 80, 24)
	terminal.Type("\nthe next command\n")
	terminal.Await("kept the next command")
	if output := terminal.Output(); strings.Contains(output, "\x1b") {
		t.Errorf("wrote %q", output)
	}
}

func TestTheExplorerAsksOnceAndKeepsKeysTypedAhead(t *testing.T) {
	for flags, questions := range map[string]int{"": 1, "--theme light": 0} {
		terminal := ptytest.Start(t, shell(t.TempDir(), "read; exec shufflescope --topology grid:5x5 "+flags), 80, 24)
		terminal.Type("\n...")
		terminal.Await("\n round 3 ")
		if got := strings.Count(terminal.Output(), colourQuestion); got != questions {
			t.Errorf("%q: asked %d times", flags, got)
		}
	}
}

func TestTheExplorerOpensOnASilentTerminalAndIgnoresALateAnswer(t *testing.T) {
	terminal := ptytest.StartSilent(t, shell(t.TempDir(), "read; exec shufflescope --topology grid:5x5"), 80, 24)
	terminal.Type("\n..")
	terminal.Await("\n round 2 ")
	for _, part := range []string{"\x1b]1", "1;rgb:2222/33", "33/4444\x1b", "\\\x1b[?62;4c", "."} {
		terminal.Type(part)
		time.Sleep(25 * time.Millisecond) // as a slow link would
	}
	terminal.Await("\n round 3 ")
	terminal.Await("[1 Explore]")
}
