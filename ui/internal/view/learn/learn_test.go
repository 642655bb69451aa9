package learn_test

import (
	"fmt"
	"strings"
	"testing"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/uitest"
	"shufflescope/ui/internal/view/learn"
)

func TestEveryLessonShowsWhatItClaims(t *testing.T) {
	for _, l := range lesson.Builtin() {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			d := uitest.Drive(t, ui.Options{Scenario: scenario.Default(), Learn: true, Lesson: &l}, uitest.FullColour)
			var before lesson.Moment
			for i, step := range l.Steps {
				d.Settle().See("Predict", step.Choices[len(step.Choices)-1]).Keys(strings.Repeat("down ", step.Answer) + "enter").See("Try it")
				if step.Until == step.Scenario.Round {
					d.Keys("n")
				} else {
					for d.Keys("+ + + + space"); d.Session.Playing(); {
						d.Send(d.Session.DueTick()).Settle()
					}
				}
				d.See("Right: ", fmt.Sprint("round ", step.Until))
				now := learn.MomentOf(d.Session.Shot())
				if held, failed := step.Check(now, before); held == nil || failed != nil {
					t.Errorf("step %d: %q held and %q failed:\n%s", i+1, held, failed, d.Text())
				}
				// At 80×24 the explanation must be whole, and leave the stage uncovered.
				if _, y := d.Find("Right: "); y != 16 || !strings.Contains(strings.Join(strings.Fields(d.Text()), " "), step.Explain(now, before)) {
					t.Errorf("step %d does not fit:\n%s", i+1, d.Text())
				}
				before = now
				d.Keys("n")
			}
			d.See("That was the last step")
		})
	}
}

func TestALessonGivesNoVerdictOnAnotherRun(t *testing.T) {
	d := uitest.Open(t).Keys("5 up enter enter down down down enter 0.3 enter n").See("You changed the run (loss=0.3)")
	d.Keys("n").See("Right: All of them", "All 200.").Keys("enter down enter n").See("Right: Some vanish")
	d.Keys("r").See("does not bear that out: the lesson expects items_left < items")
}

func TestALessonOpenedByNameIsListedOnce(t *testing.T) {
	d := uitest.Drive(t, ui.Options{Scenario: scenario.Default(), Learn: true, Lesson: &lesson.Builtin()[0]}, uitest.FullColour).Keys("esc")
	if strings.Count(d.Text(), "One exchange") != 1 {
		t.Error(d.Text())
	}
}

func TestTheUsersOwnRunComesBackAfterALesson(t *testing.T) {
	d := uitest.OpenTiny(t, "round", "9").Keys("w | esc")
	if before := d.View(); d.Keys("5 enter").See("grid:3x3").Keys("esc 1").View() != before {
		t.Errorf("got\n%s\nwant\n%s", d.View(), before)
	}
}
