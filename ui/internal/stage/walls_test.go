package stage_test

import (
	"fmt"
	"testing"

	"shufflescope/ui/internal/uitest"
)

func TestHealingLiftsADashedRange(t *testing.T) {
	d := uitest.OpenTiny(t, "outage", "0 down 1-5", "round", "9").Keys("W")
	if got := fmt.Sprint(d.Session.Scenario().Outages); got != "[0 down 1-5 9 up 1:5]" {
		t.Errorf("got %s", got)
	}
}
