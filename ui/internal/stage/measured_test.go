package stage_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/uitest"
)

func openFile(t *testing.T, text string, settings ...string) uitest.Driver {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("net.csv", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	settings = append([]string{"topology", "file:net.csv", "n", "12", "c", "6", "s", "3"}, settings...)
	return uitest.OpenPlain(t, settings...).Resize(160, 45)
}

func TestTheInspectorGivesBothRatesOfEachLinkTheBestFirst(t *testing.T) {
	const links = "src,dst,pdr\nhub,far,0.2\nfar,hub,0.4\nhub,near,0.9\nnear,hub,0.8\n"
	d := openFile(t, links, "rates", "true", "origin", "hub").Keys("i")
	d.See("Node hub", "weak link", "2 links, % delivered out/in:", "near  90/80   far   20/40")
}

func TestATraceShowsOnlyTheRoundsLinks(t *testing.T) {
	const contacts = "time,src,dst\n0,ann,bob\n10,ann,cy\n30,bob,cy\n"
	d := openFile(t, contacts, "replay", "10", "origin", "ann").Keys("i")
	for _, want := range []string{
		"neighbours in this round: bob", "neighbours in this round: cy", "no neighbours in this round",
		"no neighbours in this round", "neighbours in this round: bob",
	} {
		d.Keys(".").See(want)
	}
	d = openFile(t, contacts, "replay", "10", "origin", "ann", "start", "10", "round", "1")
	d.Keys("i").See("neighbours in this round: cy")
}

func TestLoadShowsTheHubOfAStarThroughARewind(t *testing.T) {
	star := "src,dst\n"
	for leaf := range 9 {
		star += fmt.Sprintf("hub,leaf%d\n", leaf)
	}
	// In every round the hub answers nine leaves and calls one, with three items each time.
	d := openFile(t, star, "origin", "hub", "round", "20").Keys("i m m m m").See("items sent a round", "█ 30")
	before := d.See("items sent: 600").Body()
	if after := d.Keys("g 70 enter").See("items sent: 2100").Keys("g 20 enter").Body(); after != before {
		t.Errorf("after a rewind:\n%s\nat first:\n%s", after, before)
	}
	shot := d.Session.Shot()
	for _, marks := range shot.Loads.Marks {
		picture := nodemap.Picture{Sheet: shot.Sheet, Marks: marks, Shading: nodemap.ByLoad}
		for node := range marks {
			colour, isHub := picture.NodeColour(node), strings.HasPrefix(shot.Config.Network.Label(node), "hub")
			if isHub && colour != theme.Holder || !isHub && colour > theme.Ramp(1) {
				t.Errorf("node %d is at step %d of the ramp", node, colour-theme.Seen)
			}
		}
	}
}

func TestDMovesOnlyOverTheLinksShownWhereverATraceStarts(t *testing.T) {
	contacts := "time,src,dst\n"
	for round := range 10 { // a pair of its own in each round
		contacts += fmt.Sprintf("%d,hub,leaf%d\n", 10*round, round)
	}
	d := openFile(t, contacts, "replay", "10", "origin", "hub", "start", "random", "c", "12", "s", "12")
	if d.Session.Shot().Config.Skipped() == 0 {
		t.Fatal("this seed must start part of the way through")
	}
	for round := 1; round <= 10; round++ {
		shot := d.Keys(".").Session.Shot()
		m := shot.Meetings[0][0]
		want := [2]int32{int32(min(m.A, m.B)), int32(max(m.A, m.B))}
		if got := shot.Contacts(round); len(got) != 1 || got[0] != want {
			t.Errorf("round %d: d moved over %v, and the map shows %v", round, want, got)
		}
	}
}
