//go:build unix

package e2e

import "testing"

// The explorer leads its own session here, as under "tmux new shufflescope".
func TestCtrlZWithoutAShellSaysSoAndCarriesOn(t *testing.T) {
	terminal := explore(t, "--topology grid:5x5")
	terminal.Type("\x1a")
	terminal.Await("No shell is there")
	terminal.Type("..")
	terminal.Await("\n round 2 ")
	terminal.Type("q")
	if terminal.Wait() != 0 {
		t.Error("the explorer failed")
	}
	terminal.RequireRestored()
}
