package stage_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/uitest"
)

func TestTheCursorReportsANode(t *testing.T) {
	d := uitest.OpenPlain(t, "topology", "grid:3x3", "n", "12", "c", "12", "s", "1", "round", "4")
	d.Resize(160, 50).Keys("i")
	d.See("Node 4", "neighbours: 3, 5, 1, 7",
		"shuffle: first saw d in round 0; held it for 5 rounds",
		"cache of 12: d 1 2 3 4 5 6 7 8 9 10 11")
}

func TestALargeMapZoomsDownToSingleNodes(t *testing.T) {
	d := uitest.OpenPlain(t, "topology", "grid:300x300").See("holders:")
	d.Keys("z z z z z z z z z").See("holds d", "col 147-152 row 147-152")
	d.Keys("l j").See("col 149-154 row 149-154").Keys("Z Z Z Z Z Z Z Z Z").See("holders:")
}

func TestWallsAreEventsInTime(t *testing.T) {
	outages := func(d uitest.Driver) string { return fmt.Sprint(d.Session.Scenario().Outages) }
	d := uitest.OpenTiny(t, "origin", "0").Keys("w l l l |").See("12 down").Keys("g 300 enter").See("25% seen", "▼")
	d.Keys("W g 600 enter").See("100% seen", "▲").Keys("g 100 enter").See("12 down")
	if got := outages(d); got != "[0 down 3:135:12 300 up 3:135:12]" {
		t.Errorf("after rewinding: %s", got)
	}
	d.Keys("enter").See("outages after this round are gone", "11 down")
	if got := outages(d); got != "[0 down 3:135:12 100 up 3]" {
		t.Errorf("after editing the past: %s", got)
	}
	fresh := uitest.OpenTiny(t, "origin", "0", "outage", "0 down 3:135:12; 100 up 3", "round", "150")
	d.Keys("g 150 enter esc")
	if d.Body() != fresh.Body() {
		t.Errorf("painted:\n%s\nplanned:\n%s", d.Body(), fresh.Body())
	}
}

func TestAQuickDragPaintsAWallWithoutGapsAndAnotherLiftsIt(t *testing.T) {
	d := uitest.OpenPlain(t).Resize(160, 45).Keys("w")
	for _, want := range []string{"[0 down 9:2459:50]", "[]"} {
		d.Left(tea.MouseActionPress, 10, 2).Left(tea.MouseActionMotion, 10, 39)
		d.Left(tea.MouseActionRelease, 10, 39).Settle()
		if got := fmt.Sprint(d.Session.Scenario().Outages); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("net.csv", []byte("\x1b[31mred,東京\nx,y\ny,東京\nu,v\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := uitest.OpenPlain(t, "topology", "file:net.csv", "origin", "東京").See("6 nodes and 4 links")
	d.Keys("esc").See("coverage cannot pass 67%")
	d.Keys("i").See("Node 東京", `\x1b[31mred`).RequireFits()
	if strings.Contains(d.View(), "\x1b[31m") {
		t.Error("a label's escape reached the screen")
	}
	d.Keys("w enter")
	if d.Session.Shot().Marks[0][5]&nodemap.Down == 0 {
		t.Error("a named node cannot be taken down")
	}
}

func TestAGhostIsNamedByWhatSetsItsCurvesApart(t *testing.T) {
	d := uitest.OpenTiny(t, "round", "30").Resize(200, 55).Keys("p V").See("A this run")
	d.Keys("down down right").See("A s=6")
}

func TestTheInspectorSharesItsPlaceWithAPlotIfBothFit(t *testing.T) {
	d := uitest.OpenPlain(t, "s", "2", "c", "5").Resize(120, 35).Keys("i").See("y(t)")
	x, y := d.Find("cache of 5")
	if below := []rune(strings.Split(d.Text(), "\n")[y+1]); below[x-2] != '╰' {
		t.Error(d.Text())
	}
}
