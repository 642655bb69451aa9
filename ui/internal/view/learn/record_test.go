package learn_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/uitest"
)

func sit(t *testing.T, l lesson.Lesson, record string) uitest.Driver {
	options := ui.Options{Scenario: scenario.Default(), Learn: true, Lesson: &l, Record: record}
	return uitest.Drive(t, options, uitest.FullColour)
}

func requireRecord(t *testing.T, path, rows string) {
	t.Helper()
	got := regexp.MustCompile(`\d{4}-\d\d-\d\dT\S+`).ReplaceAllString(string(uitest.Read(t, path)), "TIME")
	if want := "lesson,step,guess,right,seed,time\n" + rows; got != want {
		t.Fatalf("got\n%swant\n%s", got, want)
	}
}

func TestARecordHasEachFirstGuessAtOnceAndGivesTheTicks(t *testing.T) {
	path, l := filepath.Join(t.TempDir(), "me.csv"), written(t, question+question+"set.seed = 7\n")
	l.Steps[0].Choices[0] = "=1+1, say\x1b"
	const first = "mine,1,\"'=1+1, say\\x1b\",0,1,TIME\n"
	d := sit(t, l, path).Keys("enter")
	requireRecord(t, path, first)
	d.Keys("b down enter esc").Miss("✓")
	requireRecord(t, path, first)

	sit(t, l, path).Keys("down n n n down n n n").See("1 of 2 right first time")
	requireRecord(t, path, first+"mine,2,That,1,7,TIME\n")
	sit(t, l, path).Keys("esc").See("✓ Mine", "1 of 15 done")
}

func TestAGuessThatCannotBeSavedIsToldAndSavedLater(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "stick")
	path := filepath.Join(dir, "me.csv")
	d := sit(t, written(t, question+question), path).Resize(200, 50)
	d.Keys("n").See("1 guess is not saved in").Keys("n n").See("1 guess is not saved in")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	d.Keys("n").Miss("not saved")
	requireRecord(t, path, "mine,1,This,0,1,TIME\nmine,2,This,0,1,TIME\n")
}

func TestNothingIsStoredUnasked(t *testing.T) {
	l, dir := written(t, question), t.TempDir()
	t.Chdir(dir)
	t.Setenv("HOME", dir)
	take(t, l).Keys("n n n n").See("✓ Mine")
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Error(files)
	}
}
