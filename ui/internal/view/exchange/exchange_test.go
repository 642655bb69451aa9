package exchange_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/uitest"
)

var classroom = []string{"topology", "grid:3x3", "n", "12", "c", "5", "s", "2"}

func TestExchangesFollowOneAnotherAcrossRounds(t *testing.T) {
	d := uitest.Open(t, classroom...).Keys("2").See("Exchange 1 of 9 in round 1")
	d.Keys("] ] ] ]").See("[result]").Keys("]").See("Exchange 2 of 9", "[select]")
	d.Keys("[").See("Exchange 1 of 9", "[result]")
	d.Keys("xxxxxxxxx").See("Exchange 1 of 9 in round 2").Keys("X").See("Exchange 9 of 9 in round 1")

	var involved, found []string
	place := func(d uitest.Driver) string {
		return fmt.Sprint(d.Session.Shot().Exchange.Round, d.Session.Shot().Exchange.Index)
	}
	for d = uitest.Open(t, classroom...).Keys("2"); len(involved) < 15; {
		if e := d.Keys("x").Session.Shot().Exchange; slices.Contains(slices.Concat(e.A.Before, e.B.Before), engine.D) {
			involved = append(involved, place(d))
		}
	}
	for d = uitest.Open(t, classroom...).Keys("2"); len(found) < 15; {
		found = append(found, place(d.Keys("d")))
	}
	if !slices.Equal(found, involved) {
		t.Errorf("d found %v, stepping found %v", found, involved)
	}
	if unseen := uitest.Open(t, append(classroom, "round", "30")...); d.Keys("1 g 30 enter").Body() != unseen.Body() {
		t.Error("looking changed the run")
	}
	uitest.Open(t, append(classroom, "churn", "1", "round", "1")...).Keys("2 d").See("No exchange involves d")
}

func TestAnExportDoesNotDisturbTheExchanges(t *testing.T) {
	t.Chdir(t.TempDir())
	exported := uitest.Open(t, classroom...).Keys("2 x x e").See("Exported").Keys("x").See("Exchange 4 of 9")
	want := uitest.Open(t, classroom...).Keys("2 x x x").Session.Shot().Exchange
	if got := exported.Session.Shot().Exchange; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestItemsTravelAndTheOutcomeComesLast(t *testing.T) {
	d := uitest.Open(t, classroom...).Keys("2 d").See("holds d, and", "12 of 12 items survive")
	if strings.Contains(d.Text(), "Outcome") || strings.Contains(d.Text(), "]▶") {
		t.Errorf("before any phase:\n%s", d.Text())
	}
	var places []int
	for d.Send(uitest.KeyMsg("]")); !strings.Contains(d.Text(), "◀["); d.Send(session.News{}) {
		if strings.Contains(d.Text(), "]▶") {
			x, _ := d.Find("]▶")
			places = append(places, x)
		}
		d.Session.Group.Await()
	}
	arrived, _ := d.Settle().See("]▶│", "│◀[").Find("]▶")
	if !slices.IsSorted(places) || slices.Max(append(places, 0)) > arrived {
		t.Errorf("the request was at columns %v, and ends at %d", places, arrived)
	}
	d.Keys("] ] ]").See("Outcome: d ", "different items")
	uitest.Open(t, append(classroom, "loss", "1")...).Keys("2 ] ]").See("request lost", "nothing arrived")
}
