package explore_test

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/uitest"
)

func TestRestarting(t *testing.T) {
	d := uitest.OpenPlain(t, "round", "5").Keys("r").See("seed 1 · round 0").Keys(". R").See("round 0")
	if d.Session.Scenario().Seed == 1 {
		t.Error("R kept the seed")
	}
	d.Resize(120, 40).Keys(".").Left(tea.MouseActionPress, 4, 3).Settle().See("Back to round 0, with d at node 103")
	if shot := d.Session.Shot(); shot.Origin != 2*50+3 || shot.Request.Round != 0 {
		t.Errorf("a click put d on node %d at round %d", shot.Origin, shot.Request.Round)
	}
	d.Keys("i right enter")
	if d.Session.Shot().Origin != 1276 {
		t.Errorf("the cursor put d on node %d", d.Session.Shot().Origin)
	}
}

func TestTopologyCycleMeetsTheCurvesAndComesHome(t *testing.T) {
	d := uitest.OpenTiny(t).See("for a full mesh").Keys("t").See("full:144", "the formula applies")
	for _, next := range []string{"torus:12x12", "ring:144", "regular:144", "smallworld:144", "scalefree:144", "geometric:144", "grid:12x12"} {
		d.Keys("t").See(next)
	}
	d.Keys("T file:missing enter").See("no such file", "grid:12x12")
}

func TestFaultsAreSpeltOut(t *testing.T) {
	uitest.OpenTiny(t, "churn", "1", "round", "1").See("d died out", "0 of 60 items survive", "d dies first in 100%")
}
