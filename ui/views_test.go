package ui

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

var classroom = []string{"topology", "grid:3x3", "n", "12", "c", "5", "s", "2"}

func TestExchangesFollowOneAnotherAcrossRounds(t *testing.T) {
	d := open(t, classroom...).keys("2").see("Exchange 1 of 9 in round 1")
	d.keys("] ] ] ]").see("[result]").keys("]").see("Exchange 2 of 9", "[select]").keys("[").see("Exchange 1 of 9", "[result]")
	d.keys("xxxxxxxxx").see("Exchange 1 of 9 in round 2").keys("X").see("Exchange 9 of 9 in round 1")

	var involved, found []string
	place := func(d driver) string {
		return fmt.Sprint(d.session.Shot().Exchange.Round, d.session.Shot().Exchange.Index)
	}
	for d = open(t, classroom...).keys("2"); len(involved) < 15; {
		if e := d.keys("x").session.Shot().Exchange; holders(e.A.Before, e.B.Before) != model.Neither {
			involved = append(involved, place(d))
		}
	}
	for d = open(t, classroom...).keys("2"); len(found) < 15; {
		found = append(found, place(d.keys("d")))
	}
	if !slices.Equal(found, involved) {
		t.Errorf("d found %v, stepping found %v", found, involved)
	}
	if unseen := open(t, append(classroom, "round", "30")...); d.keys("1 g 30 enter").body() != unseen.body() {
		t.Error("looking changed the run")
	}
	open(t, append(classroom, "churn", "1", "round", "1")...).keys("2 d").see("No exchange involves d")
}

func TestAnExportDoesNotDisturbTheExchanges(t *testing.T) {
	t.Chdir(t.TempDir())
	exported := open(t, classroom...).keys("2 x x e").see("Exported").keys("x").see("Exchange 4 of 9")
	if got, want := exported.session.Shot().Exchange, open(t, classroom...).keys("2 x x x").session.Shot().Exchange; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestTheSentenceNamesTheOutcomeAndItsChance(t *testing.T) {
	cache := func(pair, bit model.Pair) []int { return []int{engine.D}[:min(1, pair&bit)] }
	for _, tc := range []struct {
		from, to model.Pair
		fate     engine.Fate
		want     [2]string
	}{
		{model.OnlyA, model.OnlyA, engine.Delivered, [2]string{"d stayed with A", "50%"}},
		{model.OnlyB, model.OnlyA, engine.Delivered, [2]string{"d moved from B to A", "44.4%"}},
		{model.OnlyA, model.Both, engine.Delivered, [2]string{"d was copied", "5.56%"}},
		{model.Both, model.OnlyB, engine.Delivered, [2]string{"one of two copies of d was dropped, and B kept", "22.2%"}},
		{model.Both, model.Both, engine.Delivered, [2]string{"stayed with both", "55.6%"}},
		{model.OnlyB, model.Neither, engine.ReplyLost, [2]string{"never arrived", "44.4%"}},
		{model.OnlyA, model.Both, engine.ReplyLost, [2]string{"d was copied", " 50%"}},
	} {
		got := fateOfD(&engine.Exchange{
			Fate: tc.fate,
			A:    engine.Side{Before: cache(tc.from, model.OnlyA), After: cache(tc.to, model.OnlyA)},
			B:    engine.Side{Before: cache(tc.from, model.OnlyB), After: cache(tc.to, model.OnlyB)},
		}, model.Params{Items: 500, Cache: 100, Sent: 50})
		if !strings.Contains(got, tc.want[0]) || !strings.Contains(got, tc.want[1]) {
			t.Errorf("%v → %v: %s", tc.from, tc.to, got)
		}
	}
}

func TestTuneFindsThatTheGridWantsALargerS(t *testing.T) {
	if testing.Short() {
		t.Skip("plays 1,200 runs")
	}
	t.Parallel()
	d := open(t, "topology", "grid:30x30").keys("3").see("100 runs for each s.", "The formula says 53").keys("u")
	if sent := d.session.Scenario().Params.Sent; sent < 60 || sent > 80 {
		t.Errorf("adopted s = %d", sent)
	}
}

func TestEveryLessonShowsWhatItClaims(t *testing.T) {
	for _, l := range lesson.Builtin() {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			d := drive(t, Options{Scenario: scenario.Default(), Learn: true, Lesson: &l}, fullColour)
			for i, step := range l.Steps {
				d.settle().see("Predict", step.Choices[len(step.Choices)-1]).keys(strings.Repeat("down ", step.Answer) + "enter").see("Try it")
				if step.Until == step.Scenario.Round {
					d.keys("n")
				} else {
					for d.keys("+ + + + space"); d.session.Playing(); {
						d.send(d.session.DueTick()).settle()
					}
				}
				d.see("Right: ", fmt.Sprint("round ", step.Until))
				before := lesson.Moment{}
				if i > 0 {
					before = momentOf(d.learn.ends[i-1])
				}
				if held, failed := step.Check(momentOf(d.session.Shot()), before); held == nil || failed != nil {
					t.Errorf("step %d: %q held and %q failed:\n%s", i+1, held, failed, d.text())
				}
				// At 80×24 the explanation must be whole, and leave the stage uncovered.
				if _, y := d.find("Right: "); y != 16 || !strings.Contains(strings.Join(strings.Fields(d.text()), " "), d.learn.explanation) {
					t.Errorf("step %d does not fit:\n%s", i+1, d.text())
				}
				d.keys("n")
			}
			d.see("That was the last step")
		})
	}
}

func TestALessonGivesNoVerdictOnAnotherRun(t *testing.T) {
	d := open(t).keys("5 up enter enter down down down enter 0.3 enter n").see("You changed the run (loss=0.3)")
	d.keys("n").see("Right: All of them", "All 200.").keys("enter down enter n").see("Right: Some vanish")
	d.keys("r").see("does not bear that out: the lesson expects items_left < items")
}

func TestALessonOpenedByNameIsListedOnce(t *testing.T) {
	d := drive(t, Options{Scenario: scenario.Default(), Learn: true, Lesson: &lesson.Builtin()[0]}, fullColour).keys("esc")
	if strings.Count(d.text(), "One exchange") != 1 {
		t.Error(d.text())
	}
}

func TestTheUsersOwnRunComesBackAfterALesson(t *testing.T) {
	d := openTiny(t, "round", "9").keys("w | esc")
	if before := d.View(); d.keys("5 enter").see("grid:3x3").keys("esc 1").View() != before {
		t.Errorf("got\n%s\nwant\n%s", d.View(), before)
	}
}
