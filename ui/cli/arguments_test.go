package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"shufflescope/ui/internal/output/report"

	"github.com/spf13/pflag"
)

func refused(t *testing.T, line, want string) {
	t.Helper()
	stdout, stderr, code := execute(line)
	if code != exitBadInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
		t.Errorf("%s: exit %d, %q, %q; want %q", line, code, stdout, stderr, want)
	}
}

const lessonText = "title = 'T'\n[[step]]\npredict = 'p'\nchoices = ['a', 'b']\nanswer = 1\ntry = 't'\nexplain = 'e'\n"

func TestAStrayWordGetsItsLikelyIntent(t *testing.T) {
	atHome(t)
	write(t, "links.csv", "a,b\n")
	write(t, "edges", "a,b\n")
	write(t, "class.toml", lessonText)
	for line, want := range map[string]string{
		"foo":             `unknown command "foo"; the commands are completion, `,
		"thery":           "did you mean theory?",
		"links.csv":       "did you mean --topology file:links.csv?",
		"missing.csv":     "did you mean --topology file:missing.csv?",
		"edges":           "did you mean --topology file:edges?",
		"run links.csv":   "did you mean --topology file:links.csv?",
		"run new.csv":     "did you mean --out new.csv?",
		"sweep a.pdf":     "did you mean --plot a.pdf?",
		"wall.toml":       "did you mean --scenario wall.toml?",
		"class.toml":      "did you mean shufflescope learn class.toml?",
		"share":           "did you mean shufflescope learn share?",
		"run full:100":    "did you mean --topology full:100?",
		"grid":            "did you mean --topology grid:WxH?",
		"run n=300":       "did you mean -n 300?",
		"run seed 3":      "did you mean --seed?",
		"run —seed=3":     "did you mean --seed 3?",
		"sweep -s 10, 20": "join a list with commas and no spaces",
		"paper results":   "did you mean --out results?",
		"theory foo":      "see shufflescope theory --help",
		"learn --list x":  `unexpected argument "x"`,
	} {
		refused(t, line, want)
	}
}

func TestEveryFlagWarnsOfAValueThatIsOverridden(t *testing.T) {
	atHome(t)
	for _, cmd := range everyCommand() {
		for _, f := range flagsOf(cmd) {
			switch value := f.Value.(*guardedFlag).Value.(type) {
			case pflag.SliceValue:
				continue
			case *textFlag:
				if value.repeats {
					continue
				}
			}
			var stderr strings.Builder
			cmd.SetErr(&stderr)
			err := errors.Join(f.Value.Set("0"), f.Value.Set("1"), cmd.Root().PersistentPreRunE(cmd, nil))
			guard := f.Value.(*guardedFlag)
			if err != nil || !strings.Contains(stderr.String(), report.Flag(guard.name, guard.given[0])+" is ignored") {
				t.Errorf("%s --%s: %v, %q", cmd.Name(), f.Name, err, stderr.String())
			}
		}
	}
	for flags, want := range map[string]string{
		"--origin 3 --origin 7": "--origin 3 is ignored, as --origin 7 comes after it",
		"-s 3 --sent 7":         "-s 3 is ignored",
		"--seed 9007199254740992 --seed 9007199254740993": "--seed 9007199254740992 is ignored",
	} {
		_, stderr, code := execute("forecast --rounds 1 --topology grid:6x6 " + flags)
		if code != 0 || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, %q", flags, code, stderr)
		}
	}
	if got := columns(t, output(t, "run -s 5 --rounds 0 --runs 3 --runs 2"+tiny))["runs"]; got[0] != "2" {
		t.Errorf("the last --runs did not win: %v", got)
	}
	const twice = "-s 5 --sent 5.0 --loss 0% --loss 0 --origin center --origin centre --rounds 10 --rounds 1e1"
	if _, stderr, code := execute("forecast " + twice + tiny); code != 0 || strings.Contains(stderr, "ignored") {
		t.Errorf("one value in two spellings: exit %d, %q", code, stderr)
	}
	if got := columns(t, output(t, "theory --format csv --at 1,2 --at 2:3"))["t"]; fmt.Sprint(got) != "[1 2 3]" {
		t.Errorf("--at gives %v", got)
	}
}

func TestNumberSpellings(t *testing.T) {
	const run, sweep = "run --engine model --rounds 0 ", "sweep --engine model --rounds 1 --runs 1 "
	for _, tc := range [][3]string{
		{run + "-n 2,500", "n", "2500"}, {run + "--loss 5%", "loss", "0.05"}, {run + "--churn 0.7%", "churn", "0.007"},
		{run + "--seed 9,007,199,254,740,993", "seed", "9007199254740993"},
		{run + "--first-run 1,000", "first_run", "1000"},
		{run + "--topology full:2,500", "nodes", "2500"},
		{run + "--topology smallworld:1,000:4:5%", "topology", "smallworld:1000:4:0.05"},
		{run + "--runs 1e1", "runs", "10"}, {"theory --format csv --at 0 --nodes 1,000,000", "nodes", "1000000"},
		{"sweep --runs 1 -s 5 --rounds 2,500 --target 7%" + tiny, "target", "0.07"},
		{sweep + "--loss 0,0.01", "loss", "0 0.01"}, {sweep + "--loss 0,1", "loss", "0 1"},
		{sweep + "--loss 1%,2.5%", "loss", "0.01 0.025"},
		{sweep + "--loss 0:10%:5%", "loss", "0 0.05 0.1"}, {sweep + "-n 100,500", "n", "100 500"},
		{sweep + "--warmup 1,500", "warmup", "1 500"},
		{sweep + "-n 50,100,200", "n", "100 200"}, {sweep + "-s 50,150", "s", "50"},
		{sweep + "-n 1,500 -c 1 -s 1", "n", "1 500"},
		{sweep + "--origin 3-5", "origin", "3 4 5"}, {"theory --format csv --at 1,500", "t", "1 500"},
	} {
		if got := strings.Join(columns(t, output(t, tc[0]))[tc[1]], " "); got != tc[2] {
			t.Errorf("%s: %s is %s, want %s", tc[0], tc[1], got, tc[2])
		}
	}
	for line, want := range map[string]string{
		"sweep --loss 0,01":         "write 0.01 if it is part of a number, or 0,1 for the list",
		"sweep --loss 0,001":        "write 0.001 if",
		"sweep --loss 0,01,0,02":    "write 0.01,0.02 if",
		"sweep --loss 0,25":         "write 0.25 if it is part of a number, or --loss 0 --loss 25 for the list",
		"sweep --loss 1,5%":         "1 is not a percentage",
		"sweep --loss 5:20:5%":      "is not a percentage",
		"sweep --min-weight 0,05":   "write 0.05 if",
		"sweep -n 1,000":            "write 1000 if it is part of a number, or 1,0 for the list",
		"sweep -n 500,1,000":        "write 500,1000 if",
		"sweep -n 1,500":            "write 1500 if it is part of a number, or -n 1 -n 500 for the list",
		"sweep -n 5000 -c 1,500":    "write 1500 if",
		"sweep --seed 01,02":        "1,2",
		"sweep -s 1-5":              "written 1:5",
		"theory --at 1,000":         "write 1000 if",
		"theory --at 0,05":          "write 0.05 if",
		"forecast --loss 0,01":      "with a point for decimals: 0.01",
		"run --loss 5":              "from 0 to 1, or from 0% to 100%",
		"forecast -s 10,20":         "s must be a whole number",
		"run -s 5%":                 "s must be a whole number",
		"run --runs 1.000":          "runs must be a whole number",
		"run --topology full:2.000": "write it as full:N",
		"sweep --target 0,99":       "with a point for decimals: 0.99",
		"sweep --target 0x1p-1":     "must be a number",
	} {
		refused(t, line, want)
	}
	var stderr strings.Builder
	Main([]string{"run", "--outage", "5 down 1,000"}, io.Discard, &stderr)
	if !strings.Contains(stderr.String(), "write 1000 if it is part of a number, or 1,0") {
		t.Errorf("an outage of 1,000: %q", stderr.String())
	}
}

func TestASweepUsesARepeatedValueOnce(t *testing.T) {
	atHome(t)
	write(t, "a.csv", "07,7\n7,1-2\n")
	for flags, rows := range map[string]int{
		"-s 5,5": 1, "-s 5 --sent 5.0": 1, "-s 1:5,3:7:2": 6, "--loss 0.1,10%,1e-1": 1,
		"--loss 0:0.2:0.1,0.10,0": 3, "--seed 1,1": 1,
		"--origin center --origin CENTRE": 1, "--origin 7 --origin 07 --origin node:7": 1,
		"--topology regular:50 --topology regular:50:4":                                1,
		"--topology file:a.csv --topology file:./a.csv --topology file:~/a.csv -n 200": 1,
		"--topology file:a.csv -n 200 --origin 7 --origin 07 --origin 1-2 --origin 7":  3,
	} {
		stdout, stderr, _ := execute("sweep --engine model --rounds 1 --runs 1 " + flags)
		if len(columns(t, stdout)["s"]) != rows || !strings.Contains(stderr, "used once") {
			t.Errorf("%s: want %d rows and a note:\n%s%s", flags, rows, stdout, stderr)
		}
	}
}

func TestEveryPathMayStartAtHome(t *testing.T) {
	home := atHome(t)
	write(t, "net.csv", "a,b\nb,c\n")
	write(t, "s.toml", "items = 200\n")
	write(t, "class.toml", lessonText+"until = 0\n")
	t.Chdir(t.TempDir())
	output(t, "run --rounds 1 --scenario=~/s.toml --topology file:~/net.csv --out=~/rows.csv --plot=~/f.svg")
	output(t, "topology file:~/net.csv")
	refused(t, "learn ~/class.toml", "needs a terminal")
	refused(t, "paper --out=~/net.csv", home)
	refused(t, "run --topology file:~/net.csv --out=~/net.csv", "would overwrite an input")
	here, _ := os.ReadDir(".")
	if there, _ := os.ReadDir(home); len(here) != 0 || len(there) != 5 {
		t.Errorf("here %v, at home %v", here, there)
	}
}

func TestNoIntervalGoesBelowZero(t *testing.T) {
	clamped := 0
	got := columns(t, output(t, "sweep -s 1:9 --runs 2"+tiny))
	for _, text := range append(got["rounds_low"], got["cost_low"]...) {
		if low, err := strconv.ParseFloat(text, 64); err != nil || low < 0 {
			t.Errorf("an interval starts at %q", text)
		} else if low == 0 {
			clamped++
		}
	}
	if clamped == 0 {
		t.Error("no interval was wide enough to test")
	}
}
