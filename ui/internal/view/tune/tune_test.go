package tune_test

import (
	"testing"

	"shufflescope/ui/internal/uitest"
)

func TestTuneFindsThatTheGridWantsALargerS(t *testing.T) {
	if testing.Short() {
		t.Skip("plays 1,200 runs")
	}
	t.Parallel()
	d := uitest.Open(t, "topology", "grid:30x30").Keys("3").See("100 runs for each s.", "The formula says 53").Keys("u")
	if sent := d.Session.Scenario().Params.Sent; sent < 60 || sent > 80 {
		t.Errorf("adopted s = %d", sent)
	}
}
