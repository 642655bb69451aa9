package cli

import (
	"os"
	"strings"
	"testing"
)

func TestACheckPrintsTheKeyAndFailsWithAClaim(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("course", 0o700); err != nil {
		t.Fatal(err)
	}
	write(t, "course/day.csv", "time,from,to\n0,b,c\n60,a,b\n")
	const text = `title = "<T>"
[[step]]
set = { topology = "file:day.csv", replay = "1m", rival = "push", origin = "a", items = 4, cache = 2, sent = 1 }
until = 2
predict = "Who?"
choices = ["All", "Not c"]
answer = 2
try = "Watch."
explain = "{rival_covered} have it."
claims = ["rival_covered = 2"]
[[step]]
set.replay = ""
until = 2
tell = "Flat."
explain = "{rival_covered} now."
`
	write(t, "course/l.toml", text)
	stdout, _, code := execute("learn --check course/l.toml --seeds 4")
	for _, want := range []string{
		"# \\<T>\n", "**Question:** Who?\n\n1. All\n2. Not c\n", "**Answer:** Not c\n\n2 have it.\n",
		"`rival_covered = 2` holds on all 5 seeds.", "## Step 2\n\nFlat.\n",
	} {
		if !strings.Contains(stdout, want) || code != 0 {
			t.Errorf("exit %d, and %q is not in\n%s", code, want, stdout)
		}
	}

	// b calls a or c, so whether c has d after two rounds is a toss-up.
	write(t, "course/l.toml", text+"claims = ['rival_covered = 3']\n")
	stdout, stderr, code := execute("learn --check course/l.toml --seeds 30")
	if code != 1 || !strings.Contains(stdout, "**fails on ") || strings.Contains(stdout, "31 of 31") ||
		!strings.Contains(stderr, "l: step 2: rival_covered = 3 fails on ") {
		t.Errorf("exit %d\n%s%s", code, stdout, stderr)
	}
}

func TestALessonHasItsNumberInTheList(t *testing.T) {
	t.Chdir(t.TempDir())
	if got := output(t, "learn --check 4"); !strings.HasPrefix(got, "# One exchange\n") {
		t.Error(got)
	}
	write(t, "4", lessonText+"until = 0\nset.topology = 'ring:5'\n")
	if got := output(t, "learn --check 4"); !strings.HasPrefix(got, "# T\n") {
		t.Error(got)
	}
}

func TestLearnRefusesWhatItCannotDo(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "marks.csv", "name,mark\n")
	for line, want := range map[string]string{
		"learn 99":                       "or 1 to 14",
		"learn --seeds 3":                "--seeds 3: this needs --check",
		"learn --check 4 --seeds -1":     "--seeds -1: ",
		"learn --check --list":           "do not go together",
		"learn --check 4 --record a.csv": "only a lesson on screen",
		"learn --record marks.csv":       "--record marks.csv: this is not a record of guesses",
		"learn --record .":               "must be an ordinary file",
		"learn --record nowhere/a.csv":   "cannot write there",
		"learn --record a.csv":           "needs a terminal",
	} {
		refused(t, line, want)
	}
	marks, _ := os.ReadFile("marks.csv")
	if files, _ := os.ReadDir("."); len(files) != 1 || string(marks) != "name,mark\n" {
		t.Errorf("%v, %q", files, marks)
	}
}
