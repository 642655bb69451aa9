//go:build unix

package e2e

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"

	"shufflescope/ui/internal/e2e/ptytest"
)

func TestStandardInputServesEveryBuild(t *testing.T) {
	got := run(t, t.TempDir(), `printf 'a b 0.9\nb c 0.4\nc a 0.8\n' | gzip |
		shufflescope sweep --topology file:- --min-weight 0.1,0.5 -n 4 -c 2 -s 1 --runs 2`)
	if !strings.Contains(got, "file:-: 3 nodes and 3 links") || !strings.Contains(got, "--min-weight 0.5: 2 links") {
		t.Error(got)
	}
}

func TestTheExplorerTakesKeysFromTheTerminalBesideAPipedNetwork(t *testing.T) {
	const script = `shufflescope topology file:- || true; read
		printf 'a b\nb c\n' | shufflescope --topology file:- -n 4 -c 2 -s 1 --theme dark; echo "ended with $?"; read`
	terminal := ptytest.Start(t, shell(t.TempDir(), script), 80, 24)
	for _, step := range [][2]string{{"nothing is piped in", "\r"}, {"holds d", "q"}, {"ended with 0", "\r"}} {
		terminal.Until(step[0], func(screen *vt.Emulator) bool {
			return strings.Contains(strings.ReplaceAll(screen.String(), "\n", ""), step[0])
		})
		terminal.Type(step[1])
	}
}
