package cli

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"shufflescope/engine"
)

func TestEngineTakesAList(t *testing.T) {
	for flags, want := range map[string]string{
		"--engine both":                          "[protocol model]",
		"--engine all":                           fmt.Sprint(engine.Kinds()),
		"--engine Rumor,both --engine evict_any": "[rumour protocol model evict-any]",
		"--engine push,push":                     "[push]",
	} {
		for _, command := range []string{"run --rounds 0 ", "sweep --rounds 1 "} {
			if got := fmt.Sprint(columns(t, output(t, command+flags+" -s 5 --runs 1"+tiny))["engine"]); got != want {
				t.Errorf("%s%s: %s", command, flags, got)
			}
		}
	}
	for flags, want := range map[string]string{
		"run --engine push,shove":          `--engine push,shove: "shove" is not an engine`,
		"sweep --engine push,":             `"" is not an engine`,
		"run --engine rumour --patience 0": "--patience 0: patience must be",
		"forecast --engine push,pull":      "use one of auto, tracer, protocol",
		"--rival shove":                    "the rival must be one of none, push",
	} {
		if _, stderr, code := execute(flags); code != 2 || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d: %s", flags, code, stderr)
		}
	}
}

func TestAnEnginesRowsDoNotDependOnItsCompany(t *testing.T) {
	const rest = " --topology smallworld:40 -n 40 -c 10 -s 5 --seed 3 --loss 0.1 --churn 0.01" +
		" --patience 3 --rounds 12 --runs 3"
	for _, command := range []string{"run --raw", "sweep --target 0.5"} {
		together := output(t, command+" --engine all"+rest)
		for _, kind := range []string{"protocol", "pull", "rumour", "evict-any"} {
			_, alone, _ := strings.Cut(output(t, command+" --engine "+kind+rest), "\n")
			if !strings.Contains(together, alone) {
				t.Errorf("%s: %s alone gives\n%s", command, kind, alone)
			}
		}
	}
}

func TestAFlagMattersOnlyToTheEnginesThatUseIt(t *testing.T) {
	stdout, stderr, _ := execute("run --engine protocol,rumour -s 3,5 --patience 1,9 --rounds 60 --every 60" + tiny)
	got := columns(t, stdout)
	if fmt.Sprint(got["engine"][1], got["engine"][5], got["s"],
		got["patience"]) != "protocolrumour[3 3 5 5 3 3 3 3] [1 1 1 1 1 1 9 9]" ||
		got["y_mean"][5] >= got["y_mean"][7] || !strings.Contains(stderr, "rumour does not depend on s") {
		t.Errorf("%s%s", stdout, stderr)
	}
	for line, want := range map[string]string{
		"run --patience 3 --rounds 0 --topology ring:9":          "--engine protocol takes no notice of --patience 3",
		"sweep --engine push,pull -s 3,5 --topology ring:4":      "--engine push,pull takes no notice of -s 3,5",
		"sweep --engine rumour --patience 1 --topology full:900": "(the rumour stopped in 10)",
		"sweep --engine protocol,push -s 5" + tiny:               "counts only the copies of d",
	} {
		_, stderr, code := execute(line + " --seed 1")
		if code != 0 || !strings.Contains(stderr, want) || strings.Contains(stderr, "fastest") {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}

func TestCommandsSayWhenTheyLeaveAScenariosRivalOut(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "r.toml", "version = 2\ntopology = 'full:8'\nitems = 4\ncache = 2\nsent = 1\n"+
		"rival = 'rumour'\npatience = 5\nseed = 1\n")
	for line, want := range map[string]string{
		"run --rounds 1":                 "add --engine protocol,rumour",
		"sweep":                          "add --engine protocol,rumour",
		"run --rounds 1 --engine rumour": "",
		"forecast --rounds 1":            "forecast answers for the shuffle",
		"plan --within 50":               "plan answers for the shuffle",
	} {
		stdout, stderr, code := execute(line + " --scenario r.toml --format json")
		takesPatience := !strings.HasPrefix(line, "plan")
		if code != 0 || !strings.Contains(stderr, want) || want == "" && stderr != "" ||
			strings.Contains(stdout, "--rival") || strings.Contains(stdout, "--patience 5") != takesPatience {
			t.Errorf("%s: exit %d: %s%.300s", line, code, stderr, stdout)
		}
	}
}

func TestOneFigureComparesTheEngines(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, wanted := range map[string][]string{
		"run --engine all -s 5 --rounds 9": {
			">shuffle<", ">push-pull<", ">evict-any<", "patience = 2", ">c/n<", "still spread",
		},
		"run --engine push,rumour --patience 1,3 -s 5": {
			">push<", ">rumour, patience = 3<", ">grid:6x6, N = 36<",
		},
		"sweep --engine protocol,push,rumour -s 5":           {">engine<", ">push<"},
		"sweep --engine protocol,push -s 3,5 --loss 0.1,0.2": {">push, loss = 0.1<", ">shuffle, loss = 0.2<"},
	} {
		output(t, line+" --runs 2 --plot f.svg"+tiny)
		svg, err := os.ReadFile("f.svg")
		for _, want := range wanted {
			if err != nil || !strings.Contains(string(svg), want) {
				t.Errorf("%s: no %s: %v", line, want, err)
			}
		}
	}
}

func TestAForecastPlaysAnyRival(t *testing.T) {
	const flags = " -s 5 --patience 3 --rounds 8 --every 8 --runs 200 --engine "
	for _, kind := range engine.Rivals() {
		got := columns(t, output(t, "forecast"+flags+string(kind)+tiny))
		runs := columns(t, output(t, "run"+flags+string(kind)+tiny))
		y, want, se := number(t, got["y_mean"][1]), number(t, runs["y_mean"][1]), number(t, got["y_se"][1])
		if got["engine"][0] != string(kind) || math.Abs(y-want) > 4*math.Sqrt2*se {
			t.Errorf("%s played %s, with y = %v ± %v; run has %v", kind, got["engine"][0], y, se, want)
		}
	}
}
