package exchange_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/engine"
	"shufflescope/ui"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/stage"
	"shufflescope/ui/internal/uitest"
)

var classroom = []string{"topology", "grid:3x3", "n", "12", "c", "5", "s", "2"}

func TestExchangesFollowOneAnotherAcrossRounds(t *testing.T) {
	d := uitest.Open(t, classroom...).Keys("2 XXXXXXXXX").See("Exchange 1 of 9 in round 1")
	d.Keys("] ] ] ]").See("[result]").Keys("]").See("Exchange 2 of 9", "[select]")
	d.Keys("[").See("Exchange 1 of 9", "[result]")
	d.Keys("xxxxxxxxx").See("Exchange 1 of 9 in round 2").Keys("X").See("Exchange 9 of 9 in round 1")

	var involved, found []string
	place := func(d uitest.Driver) string {
		return fmt.Sprint(d.Session.Shot().Exchange.Round, d.Session.Shot().Exchange.Index)
	}
	for d = uitest.Open(t, classroom...).Keys("2 XXXXXXXXX"); len(involved) < 15; d.Keys("x") {
		if e := d.Session.Shot().Exchange; slices.Contains(slices.Concat(e.A.Before, e.B.Before), engine.D) {
			involved = append(involved, place(d))
		}
	}
	for d = uitest.Open(t, classroom...).Keys("2"); len(found) < 15; d.Keys("d") {
		found = append(found, place(d))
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
	exported := uitest.Open(t, classroom...).Keys("2 x x e").See("Exported").Keys("x")
	want := uitest.Open(t, classroom...).Keys("2 x x x").Session.Shot().Exchange
	if got := exported.Session.Shot().Exchange; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestItemsTravelAndTheOutcomeComesLast(t *testing.T) {
	d := uitest.Open(t, classroom...).Keys("2").See("holds d, and")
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

func TestOpeningWithoutDStaysInItsRoundAndSaysNothing(t *testing.T) {
	d := uitest.Open(t, append(classroom, "churn", "1", "round", "1")...).Keys("2").See("Exchange 1 of 9 in round 2")
	if strings.Contains(d.Text(), "No exchange") {
		t.Error(d.Text())
	}
}

func TestTheMapFollowsTheRoundFromExchangeToExchange(t *testing.T) {
	holder := nodemap.MarkOf(engine.Seen|engine.Holds, 0, 0, 0)
	options := ui.Options{Scenario: uitest.ScenarioWith(t, classroom...)}
	d, copied := uitest.Drive(t, options, theme.NewLook(termenv.Ascii, true, false)).Keys("2 XXXXXXXXX"), false
	holds := map[int]bool{d.Session.Shot().Origin: true}
	require := func(title string, marks []nodemap.Mark) {
		t.Helper()
		count := 0
		for node, mark := range marks {
			if holds[node] != (mark == holder) {
				t.Fatalf("%s: node %d has the mark %b", title, node, mark)
			}
			if holds[node] {
				count++
			}
		}
		_, top := d.Find(title + " this exchange")
		below := strings.Join(strings.Split(d.Text(), "\n")[top:], "\n")
		drawn, _, _ := strings.Cut(below, "╰")
		if strings.Count(drawn, "●") != count || !strings.Contains(drawn, "A") || !strings.Contains(drawn, "B") {
			t.Fatalf("want %d holders, A and B:\n%s", count, d.Text())
		}
	}
	d.Resize(120, 35)
	for i := 0; i < 300 && !copied; i++ {
		shot := d.Session.Shot()
		require("Before", shot.ExchangeMarks[0])
		for _, side := range []engine.Side{shot.Exchange.A, shot.Exchange.B} {
			holds[side.Node] = slices.Contains(side.After, engine.D)
		}
		copied = strings.Contains(d.Keys("]]]]").Text(), "d was copied")
		require("After", shot.ExchangeMarks[1])
		d.Keys("x")
	}
	if !copied {
		t.Error("d was never copied")
	}
}

func TestALostReplyShowsWhichItemsItDestroyed(t *testing.T) {
	d := uitest.Open(t, append(classroom, "loss", "0.4")...).Keys("2")
	for range 100 {
		e := d.Keys("x").Session.Shot().Exchange
		lost := slices.DeleteFunc(slices.Clone(e.B.Before), func(item int) bool {
			return slices.Contains(e.B.After, item) || slices.Contains(e.A.After, item)
		})
		if len(lost) > 0 {
			d.Keys("]]]]").See("reply lost", "×[", "nothing arrived", fmt.Sprintf("×%d lost", len(lost)))
			d.See("×"+stage.ItemName(lost[0]), fmt.Sprintf("B dropped %d item", len(lost)))
			return
		}
	}
	t.Error("no reply was lost")
}

func TestTheKeysCrossTheQuietRoundsOfATrace(t *testing.T) {
	t.Chdir(t.TempDir())
	const contacts = "time,src,dst\n0,bob,cy\n50,bob,cy\n90,ann,bob\n"
	if err := os.WriteFile("day.csv", []byte(contacts), 0o600); err != nil {
		t.Fatal(err)
	}
	trace := append(classroom, "topology", "file:day.csv", "replay", "10", "origin", "ann", "round", "2")
	d := uitest.Open(t, trace...).Keys("2").See("Nobody meets in round 3", "Meanwhile", "ann")
	d.Keys("x").See("Exchange 1 of 2 in round 6").Keys("X").See("Exchange 2 of 2 in round 1")
	d.Keys("d").See("Exchange 1 of 2 in round 10", "node ann", "holds d, and")
}
