package explore_test

import (
	"regexp"
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/uitest"
)

func TestRestarting(t *testing.T) {
	d := uitest.OpenPlain(t, "round", "5").Keys("r").See("seed 1", "round 0").Keys(". R").See("round 0")
	if d.Session.Scenario().Seed == 1 {
		t.Error("R kept the seed")
	}
	d.Resize(160, 45).Keys(".").Left(tea.MouseActionPress, 4, 3).Settle().See("Back to round 0, with d at node 103")
	if shot := d.Session.Shot(); shot.Origin != 2*50+3 || shot.Request.Round != 0 {
		t.Errorf("a click put d on node %d at round %d", shot.Origin, shot.Request.Round)
	}
	d.Keys("i right enter")
	if d.Session.Shot().Origin != 1276 {
		t.Errorf("the cursor put d on node %d", d.Session.Shot().Origin)
	}
}

func TestTopologyCycleMeetsTheCurvesAndComesHome(t *testing.T) {
	d := uitest.OpenTiny(t).See("full-mesh formula").Keys("t").See("full:144", "formula").Miss("full-mesh")
	for _, next := range []string{
		"torus:12x12", "ring:144", "regular:144", "smallworld:144", "scalefree:144", "geometric:144", "grid:12x12",
	} {
		d.Keys("t").See(next)
	}
	d.Keys("T file:missing enter").See("no such file", "grid:12x12")
}

func TestFaultsAreSpeltOut(t *testing.T) {
	d := uitest.OpenTiny(t, "topology", "full:144", "churn", "1", "round", "1")
	d.See("d died out", "0 of 60", "d dies in 100% of runs", "Model: unreliable", "formula without faults")
}

func TestTheOpeningScreenIsCalm(t *testing.T) {
	word, percentage := regexp.MustCompile(`[A-Za-z]{2,}`), regexp.MustCompile(`[\d.]+%[^┤]`)
	opening, later := uitest.Open(t, "seed", "7"), uitest.Open(t, "seed", "7", "round", "140")
	for _, size := range []struct{ width, height, mostWords int }{{80, 24, 68}, {120, 35, 85}, {160, 45, 100}} {
		for _, d := range []uitest.Driver{opening, later} {
			d.Resize(size.width, size.height)
			d.See("Shuffle", "Model", "x(t)", "y(t)", "forecast", "formula", "n items", "c cache", "s sent")
			d.Miss("rotocol", "0.04%", "c/n", "s*", "loss", "churn", "Surviving items")
			shares := percentage.FindAllString(d.Text(), -1)
			slices.Sort(shares)
			if len(slices.Compact(slices.Clone(shares))) < len(shares) {
				t.Errorf("a number appears twice among %q:\n%s", shares, d.Text())
			}
		}
		words := len(word.FindAllString(later.Text(), -1))
		t.Logf("%d words at %d×%d", words, size.width, size.height)
		if words > size.mostWords {
			t.Errorf("that is over %d:\n%s", size.mostWords, later.Text())
		}
	}
}

func TestTheIntroductionGivesWayToTheForecast(t *testing.T) {
	for _, keys := range []string{". ,", "right", "space"} {
		uitest.OpenTiny(t).See("a new item, d").Miss("Forecast:").Keys(keys).See("Forecast:").Miss("a new item")
	}
}
