package learn_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/uitest"
	"shufflescope/ui/internal/view/learn"
)

// requireWholeStage returns the row at which the text starts.
func requireWholeStage(t *testing.T, d uitest.Driver) int {
	t.Helper()
	_, rule := d.Find(" enter: ")
	above := strings.Join(strings.Split(d.Text(), "\n")[:rule], "\n")
	if frames := strings.Count(above, "╭"); frames == 0 || frames != strings.Count(above, "╯") {
		t.Errorf("a panel is cut off:\n%s", d.Text())
	}
	return rule
}

func TestEnterPlaysEveryLessonWhichShowsWhatItClaims(t *testing.T) {
	for _, l := range lesson.Builtin() {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			d := take(t, l)
			var before lesson.Moment
			for i, step := range l.Steps {
				// At 80×24 each text is whole, and the stage keeps its size, with a dot for each of 50×50 nodes.
				rule, rules := requireWholeStage(t, d), map[image.Point]int{{120, 35}: 0, {160, 45}: 0}
				read := func(texts ...string) {
					t.Helper()
					for size, row := range rules {
						if got := requireWholeStage(t, d.Resize(size.X, size.Y)); row > 0 && got != row {
							t.Errorf("step %d: the stage changed its size:\n%s", i+1, d.Text())
						} else {
							rules[size] = got
						}
					}
					d.Resize(80, 24)
					for _, text := range texts {
						if requireWholeStage(t, d) != rule || rule < 17 ||
							!strings.Contains(strings.Join(strings.Fields(d.Text()), " "), text) {
							t.Errorf("step %d: %q does not fit:\n%s", i+1, text, d.Text())
						}
					}
				}
				if step.Tell == "" {
					read(append(step.Choices, step.Predict)...)
					d.Keys(strings.Repeat("down ", step.Answer) + "enter")
				}
				read(step.Try)
				if step.Until > step.Scenario.Round {
					d.Keys("enter")
					if d.Session.Round() != step.Scenario.Round {
						t.Errorf("step %d jumped to round %d", i+1, d.Session.Round())
					}
					playOut(d.Keys("+ + + + + + + +"))
				} else if step.Show == "exchange" || step.Show == "lost-reply" {
					d.Keys("enter enter enter enter enter")
				}
				now := learn.MomentOf(d.See(fmt.Sprint("round ", step.Until)).Session.Shot())
				held, failed := step.Check(now, before)
				if held == nil && step.Explains() && step.Until > 0 || failed != nil {
					t.Errorf("step %d: %q held and %q failed:\n%s", i+1, held, failed, d.Text())
				}
				read(step.Explain(now, before))
				if step.Tell == "" {
					d.See("Right: " + step.Choices[step.Answer])
				}
				before = now
				d.Keys("enter")
			}
			for _, step := range l.Steps {
				d.See("Recap", step.Recap)
			}
			requireWholeStage(t, d)
			d.Keys("enter").See("✓ " + l.Title)
		})
	}
}

// The slow ones are left to learn --check --seeds.
func TestClaimsHoldOnFreshSeeds(t *testing.T) {
	for _, l := range lesson.Builtin() {
		if first := l.Steps[0].Scenario; first.Topology.Nodes()*first.Params.Cache > 5000 {
			continue
		}
		report, err := learn.Check(t.Context(), l, 3, func() {})
		if err != nil || report.Failures() != nil {
			t.Errorf("%s: %q, %v", l.Name, report.Failures(), err)
		}
	}
}

func TestLessonsShowWhatTheySpeakOf(t *testing.T) {
	take(t, builtin("loss")).Miss("×").Keys("enter enter enter enter enter").See("reply lost", "A never got")
	take(t, builtin("rumour")).Keys("n n n n").See("x(t): spread d", "y(t): know d").Miss("hold d")
	take(t, builtin("push-pull")).Resize(120, 35).Keys("n n").
		See("Missing", "1000┤", " 100┤", "  10┤", "   1┤", "   0┤")
	take(t, builtin("time")).Miss("Read ").Keys("enter n").See("eve4", "in contact")

	d := take(t, written(t, question+"until = 9\npanels = ['coverage']\noverlays = ['runs']\n"))
	d.Miss("other runs").Keys("n n").See("20 other runs").Miss("model")
}
