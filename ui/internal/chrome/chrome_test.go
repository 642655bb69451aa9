package chrome_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/uitest"
)

func TestSlidersKeepTheRules(t *testing.T) {
	d := uitest.OpenPlain(t)
	d.Keys("down down enter 120 enter").See("s cannot exceed the cache size c (100)", "s sent (now 50): 120")
	d.Keys("esc").RequireParams("{500 100 50}")
	d.Keys("enter 95 enter shift+right").See("s stops at c = 100").RequireParams("{500 100 100}")
	d.Keys("up up enter 40 enter").See("the others follow").RequireParams("{40 40 40}")
	d.Keys("down right").See("c stops at n = 40")
	d = uitest.OpenPlain(t, "topology", "full:5")
	d.Keys("right").See("n stops at 500").Keys("down left").See("c stops at 100")
}

func TestDraggingASliderPushesTheOthersAndLetsThemBack(t *testing.T) {
	d := uitest.OpenPlain(t)
	x, y := d.Find("n items")
	d.Left(tea.MouseActionPress, x+15, y).Left(tea.MouseActionMotion, 0, 3).RequireParams("{1 1 1}")
	d.Left(tea.MouseActionMotion, 79, y).RequireParams("{5000 100 50}")
	d.Left(tea.MouseActionRelease, 79, y).Left(tea.MouseActionMotion, 0, y).RequireParams("{5000 100 50}")
}

func TestTheOpeningHeaderNamesTheViewsForAnyPickedSeed(t *testing.T) {
	uitest.OpenPlain(t, "seed", "9999").See("5 Learn", "seed 9999", "round 0")
}

func TestTheOneMarkIsTheBestSForTheKindOfNetwork(t *testing.T) {
	// s* is 52.79 and s_front 69.93.
	for topology, best := range map[string][2]int{"grid:20x20": {70, 53}, "full:400": {53, 70}} {
		d := uitest.OpenPlain(t, "topology", topology).See(fmt.Sprint("fastest ≈", best[0]))
		d.Resize(120, 35).See(fmt.Sprint("fastest near ", best[0])).Miss("s*", "s_front")
		for _, sent := range best {
			d.Keys("o").RequireParams(fmt.Sprintf("{500 100 %d}", sent))
		}
	}
}

func TestFaultsShowWhenTheyAreSetOrReached(t *testing.T) {
	d := uitest.OpenPlain(t, uitest.Tiny...).See("faults").Miss("loss", "churn")
	d.Keys("down down down").See("▸loss 0%", "churn 0%", "loss is the chance that")
	d.Keys("right up").See("loss 1%").Miss("churn")
	d.Keys("down left down down").See("▸round").Miss("loss", "churn")
	d.Keys("up enter 0.5% enter down").See("churn 0.5%").Miss("loss")
}

func TestHelpExplainsTheScreenBeforeTheKeys(t *testing.T) {
	d := uitest.OpenTiny(t).Keys("?").Miss("…")
	_, keys := d.Find("play or pause")
	for _, term := range []string{"d", "n", "c", "s", "Shuffle", "Model", "forecast", "formula"} {
		if _, y := d.Find("│ " + term + "  "); y >= keys {
			t.Errorf("%s is not explained before the keys:\n%s", term, d.Text())
		}
	}
}

func TestAFilesAccountIsShownOnceAndCoversNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	const links = "src,dst,pdr,time\na,b,0.9,10\nb,a,0.5,20\nb,c,0.8,30\nc,a,0.7,40\n"
	if err := os.WriteFile("net.csv", []byte(links), 0o600); err != nil {
		t.Fatal(err)
	}
	d := uitest.Open(t, "topology", "file:net.csv", "n", "6", "c", "4", "s", "2")
	for _, size := range [][2]int{{80, 24}, {120, 35}, {200, 55}} {
		text := d.Resize(size[0], size[1]).Text()
		for _, once := range []string{"3 nodes", "--rates", "--replay", "net.csv"} {
			if strings.Count(text, once) != 1 {
				t.Errorf("%q is not there once:\n%s", once, text)
			}
		}
		if strings.Count(text, "╭") != strings.Count(text, "╯") {
			t.Errorf("a panel is cut off:\n%s", text)
		}
	}
	d.Keys(".").Miss("3 nodes").Keys("?").Resize(200, 80).See("3 nodes")
}

func TestTheTabsKeepTheirNames(t *testing.T) {
	for _, tc := range []struct{ topology, seed, want string }{
		{"geometric:300", "1", "geometric:300:0.11 · seed 1"},
		{"smallworld:2000", "9999", " · seed 9999"},
		{"grid:9x9", "9007199254740993123", "seed 9007199254740993123"},
	} {
		d := uitest.OpenPlain(t, "topology", tc.topology, "seed", tc.seed)
		d.See("[1 Explore] 2 Exchange 3 Tune 4 Theory 5 Learn ", tc.want)
	}
}
