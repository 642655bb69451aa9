package learn_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/uitest"
	"shufflescope/ui/internal/view/learn"
)

func builtin(name string) lesson.Lesson {
	all := lesson.Builtin()
	return all[slices.IndexFunc(all, func(l lesson.Lesson) bool { return l.Name == name })]
}

func take(t *testing.T, l lesson.Lesson) uitest.Driver {
	return uitest.Drive(t, ui.Options{Scenario: scenario.Default(), Learn: true, Lesson: &l}, uitest.FullColour)
}

func written(t *testing.T, text string) lesson.Lesson {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(
		path,
		[]byte("title = 'Mine'\n[scenario]\ntopology = 'full:64'\nitems = 40\ncache = 10\nsent = 5\n"+text),
		0o600,
	); err != nil {
		t.Fatal(err)
	}
	l, err := lesson.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

const question = "[[step]]\npredict = 'Which?'\nchoices = ['This', 'That']\nanswer = 2\n" +
	"try = 'Watch.'\nexplain = 'Because.'\n"

// playOut lets play run until it stops.
func playOut(d uitest.Driver) uitest.Driver {
	for d.Session.Playing() {
		d.Send(d.Session.DueTick()).Settle()
	}
	return d
}

func miss(t *testing.T, d uitest.Driver, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(d.Text(), text) {
			t.Errorf("%q is on screen:\n%s", text, d.Text())
		}
	}
}

func TestNothingTellsTheAnswerBeforeTheGuess(t *testing.T) {
	d := take(
		t,
		written(
			t,
			question+"until = 9\n"+question+
				"until = 30\nset.cache = 12\noverlays = ['previous', 'average', 'finite']\n",
		),
	)
	d.Resize(200, 55).Keys("enter n enter").See("Predict", "2/2")
	telling := []string{"formula", "forecast", "finite mesh", "c/n", "fastest near", "before:", "round 30"}
	miss(t, d, append(telling, "Copies")...)
	asked := d.View()
	if d.Keys(". > g o t c a f V").View() != asked {
		t.Errorf("a key ran ahead:\n%s", d.Text())
	}
	d.Keys("1 > 5").See("Make your guess first").Left(tea.MouseActionPress, 180, 10).Settle()
	if d.Session.Round() != 0 {
		t.Errorf("the run is at round %d", d.Session.Round())
	}
	d.Keys("enter").See(telling...)
}

func TestAGuestIsSilentAndStillBeforeTheGuess(t *testing.T) {
	d := take(t, written(t, question+"show = 'exchange'\n"+question+"show = 'theory'\n"+question+"show = 'tune'\n"))
	d.Keys("] ] ]").
		See("[select]").
		Keys("enter enter").
		See("[send]").
		Keys("enter enter enter").
		See("[result]", "Try it")
	d.Keys("enter").See("In fact: That").Keys("enter").See("P_select = ?").Keys("enter").See("5/10 = 0.5")
	miss(t, d.Keys("n n").See("3/3", "your guess first"), "fastest near", "Fastest")
}

func TestAStepShowsOnlyWhatItNames(t *testing.T) {
	d := take(t, written(t, "[[step]]\ntell = 'One.'\npanels = ['map']\nsliders = []\n"+
		"[[step]]\ntell = 'Two.'\nuntil = 4\nspeed = 2\npanels = ['coverage', 'survivors']\n"+
		"sliders = ['loss', 'round']\nformula = false\n"))
	miss(t, d.See("One.", "Shuffle"), "Model", "y(t)", "n items", "slider", "topology", "shading", "for lessons")
	miss(
		t,
		d.Keys("right down enter").See("Two.", "y(t)", "Surviving", "▸loss"),
		"Shuffle",
		"formula",
		"c cache",
		"churn",
	)
	if d.Session.Speed() != 2 {
		t.Errorf("the step plays at %s", d.Session.SpeedName())
	}
	d.Keys("b").See("One.").Keys("enter enter")
	playOut(
		d,
	).See("Two.", "round 4").
		Keys("right").
		See("You changed the run (loss=0.01)").
		Keys("enter enter").
		See("Recap")
	d.Keys("enter 1 space").See("n items", "20/s")
}

func TestTheLongestTextsArePagedAndCoverNothing(t *testing.T) {
	long := func(last string) string { return strings.Repeat("abcdefghijklmnopqrstuvwxyz ", 21) + last }
	choices := "'" + strings.Repeat(strings.Repeat("c", 70)+"', '", 4) + "Last'"
	d := take(
		t,
		written(
			t,
			"[[step]]\npredict = '"+long(
				"Asked",
			)+"'\nchoices = ["+choices+"]\nanswer = 1\ntry = '"+long(
				"Tried",
			)+"'\nexplain = '"+long(
				"Told",
			)+"'\n",
		),
	)
	for _, end := range []string{"Last", "Tried", "Told"} {
		for miss(t, d, end); strings.Contains(d.Text(), "enter: read on"); d.Keys("enter") {
			requireWholeStage(t, d)
		}
		d.See(end).Keys("enter")
	}
	d.See("Recap")
}

func TestAFinishedLessonHasARecapAndATick(t *testing.T) {
	d := take(t, written(t, question+"recap = 'The point.'\n"+question))
	miss(t, d.Keys("esc"), "✓")
	d.Keys("enter down enter enter enter enter enter enter").
		See("Recap: 1 of 2 right first time", "✓ The point.", "! In fact: Which? That.")
	d.Keys("enter").
		See("1 of 15 done", "✓ Mine").
		Resize(120, 40).
		Settle().
		See("✓ Mine", "✓ The point.", "Gossip at work")
}

func TestAClickPicksALessonOrAChoiceAndGoesOn(t *testing.T) {
	d := uitest.OpenTiny(t).Keys("5").See("↑↓ pick")
	for _, text := range []string{"Push against pull", "None at all", "Try it"} {
		x, y := d.Find(text)
		d.Left(tea.MouseActionPress, x, y).Left(tea.MouseActionRelease, x, y).Settle()
	}
	playOut(d).See("In fact: Some dozens")
}

func TestALessonGivesNoVerdictOnAnotherRun(t *testing.T) {
	d := take(t, written(t, question+"until = 9\nsliders = ['loss']\n"))
	d.Keys("down enter shift+right n").See("You changed the run (loss=0.1)")
	d.Keys("enter").See("Right: That", "Because.")
}

func TestOnlyTheFirstGuessCounts(t *testing.T) {
	d := take(t, written(t, question+"until = 2\n"))
	d.Keys("n n").See("In fact: That").Keys("b down n n").See("Right: That").Keys("n").See("0 of 1 right first time")
	d.Keys("enter enter down n n n").See("0 of 1 right first time")
}

func TestAnEnterMeantToSkipTheRunLeavesTheExplanation(t *testing.T) {
	learn.SetLateEnter(t, time.Hour)
	d := take(t, written(t, question+"until = 3\n"+question+"until = 3\n"))
	playOut(d.Keys("enter enter")).Keys("enter").See("Because.", "1/2")
	d.Keys("n enter enter enter").See("Because.", "2/2").Keys("enter").See("Because.")
	learn.SetLateEnter(t, 0)
	d.Keys("enter").See("Recap")
}

func TestAnOldStepWithoutAnEndExplainsTheRoundOnScreen(t *testing.T) {
	d := take(t, written(t, strings.Replace(question, "Because.", "At {round}.", 1)))
	d.Keys("enter").See("Space plays").Keys(". . enter").See("At 2.")
}

func TestACheckSaysWhatTheScreenDoes(t *testing.T) {
	step := strings.Replace(question, "Because.", "Seen by {covered}, {model_y} in the model.", 1) + "until = 9\n"
	l := written(t, step+strings.Replace(step, "{covered}", "{before.covered} then {covered}", 1)+"set.sent = 2\n")
	report, err := learn.Check(t.Context(), l, 0, func() {})
	explanations := regexp.MustCompile(`Seen by .*`).FindAllString(report.Markdown(), -1)
	if err != nil || len(explanations) != 2 {
		t.Fatal(report.Markdown(), err)
	}
	take(t, l).Keys("n n").See(explanations[0]).Keys("n n n").See(explanations[1])
}

func TestAnExplanationOutlastsARewindButNotANewSeed(t *testing.T) {
	d := take(
		t,
		written(t, strings.Replace(question, "Because.", "At {round}.", 1)+"until = 9\nclaims = ['round = 9']\n"),
	)
	miss(t, d.Keys("enter n , , r").See("At 9."), "does not bear")
	playOut(d.Keys("R").See("Try it").Keys("enter")).See("At 9.")
	d.Keys(".").See("At 10.", "does not bear that out: the lesson expects round = 9")
}

func TestALessonOpenedByNameIsListedOnce(t *testing.T) {
	if d := take(t, builtin("exchange")).Keys("esc"); strings.Count(d.Text(), "One exchange") != 1 {
		t.Error(d.Text())
	}
}

func TestTheUsersOwnRunComesBackAfterALesson(t *testing.T) {
	d := uitest.OpenTiny(t, "round", "9").Keys("w | esc")
	if before := d.View(); d.Keys("5 enter enter").See("scalefree:12").Keys("esc 1").View() != before {
		t.Errorf("got\n%s\nwant\n%s", d.View(), before)
	}
}
