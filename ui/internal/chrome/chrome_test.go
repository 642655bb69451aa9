package chrome_test

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/uitest"
)

func TestSlidersKeepTheRules(t *testing.T) {
	d := uitest.OpenPlain(t)
	d.Keys("down down o").RequireParams("{500 100 53}")
	d.Keys("enter 120 enter").See("s cannot exceed the cache size c (100)", "s sent (now 53): 120").Keys("esc").RequireParams("{500 100 53}")
	d.Keys("enter 95 enter shift+right").See("s stops at c = 100").RequireParams("{500 100 100}")
	d.Keys("up up enter 40 enter").See("the others follow").RequireParams("{40 40 40}")
	d.Keys("down right").See("c stops at n = 40")
	uitest.OpenPlain(t, "topology", "full:5").Keys("right").See("n stops at 500").Keys("down left").See("c stops at 100")
}

func TestDraggingASliderPushesTheOthersAndLetsThemBack(t *testing.T) {
	d := uitest.OpenPlain(t)
	x, y := d.Find("n items")
	d.Left(tea.MouseActionPress, x+12, y).Left(tea.MouseActionMotion, 0, 3).RequireParams("{1 1 1}")
	d.Left(tea.MouseActionMotion, 79, y).RequireParams("{5000 100 50}")
	d.Left(tea.MouseActionRelease, 79, y).Left(tea.MouseActionMotion, 0, y).RequireParams("{5000 100 50}")
}

func TestTheOpeningHeaderNamesTheViewsForAnyPickedSeed(t *testing.T) {
	uitest.OpenPlain(t, "seed", "9999").See("5 Learn", "seed 9999", "round 0")
}

func TestSFrontIsMarkedOnlyWhereDSpreadsAsAFront(t *testing.T) {
	for topology, marked := range map[string]bool{"grid:20x20": true, "geometric:300": true, "full:400": false, "ring:400": false, "grid:200x2": false, "scalefree:300": false} {
		if d := uitest.OpenPlain(t, "topology", topology).Resize(120, 35).See("s* 53"); strings.Contains(d.Text(), "s_front 70") != marked {
			t.Errorf("%s:\n%s", topology, d.Text())
		}
	}
	uitest.OpenPlain(t).Keys("o o").RequireParams("{500 100 70}")
}

func TestTheTabsKeepTheirNames(t *testing.T) {
	for _, tc := range []struct{ topology, seed, want string }{
		{"geometric:300", "1", "geometric:300, seed 1, round 0"}, {"smallworld:2000", "9999", "seed 9999 round 0"}, {"grid:9x9", "9007199254740993123", "grid:9x9 round 0"},
	} {
		uitest.OpenPlain(t, "topology", tc.topology, "seed", tc.seed).See("[1 Explore] 2 Exchange 3 Tune 4 Theory 5 Learn ", tc.want)
	}
}
