package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
)

const smallPlan = "plan --topology geometric:20 -n 30 --success 0.9 --runs 200 --seed 3 "

type planned struct {
	C, S, Runs   int
	Success      float64
	Low          float64 `json:"success_low"`
	High         float64 `json:"success_high"`
	Open, Reason string
	Within       *int
}

type planOutput struct {
	Command, Check string
	Goal           struct{ Origin string }
	Best, Nearest  *planned
	Frontier       []planned
}

func planJSON(t *testing.T, line string) (parsed planOutput, text string) {
	t.Helper()
	text = output(t, line+" --format json")
	if err := json.Unmarshal([]byte(text), &parsed); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return parsed, text
}

func TestAPlanRepeatsAndHoldsOnOtherRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, flags := range []string{"--within 40", "--within 50 --loss 5% --minimize traffic -c :25 -s 2:"} {
		got, text := planJSON(t, smallPlan+flags+" --jobs 1")
		if _, again := planJSON(t, strings.TrimPrefix(got.Command, "shufflescope")+" --jobs 5 --plot p.svg"); again != text {
			t.Errorf("%s does not repeat %s", got.Command, flags)
		}
		if svg, _ := os.ReadFile("p.svg"); !strings.Contains(string(svg), fmt.Sprintf("recommended: c = %d, s = %d", got.Best.C, got.Best.S)) {
			t.Errorf("%s: the figure lacks the recommendation", flags)
		}
		if b := got.Best; b.Low < 0.9 || b.Success < b.Low || b.High < b.Success || b.Runs != 200 || got.Nearest != nil || got.Goal.Origin != "random" {
			t.Errorf("%s: %s", flags, text)
		}
		// The explorer's flags are sweep's too, and must give the same setting.
		within := strings.Fields(flags)[1]
		row := columns(t, output(t, "sweep"+strings.TrimPrefix(got.Best.Open, "shufflescope")+" --runs 500 --rounds "+within))
		success, _ := strconv.ParseFloat(row["success"][0], 64)
		if success < 0.9 || row["c"][0] != strconv.Itoa(got.Best.C) || row["s"][0] != strconv.Itoa(got.Best.S) || row["origin"][0] != "random" || row["seed"][0] != "3" {
			t.Errorf("%s: on other runs, %v", got.Best.Open, row)
		}
		if pooled := output(t, strings.TrimPrefix(got.Check, "shufflescope")); !strings.Contains(pooled, "each of 20 networks") {
			t.Errorf("%s gave %s", got.Check, pooled)
		}
	}
}

func TestAPlanSaysWhyNothingWillDo(t *testing.T) {
	t.Chdir(t.TempDir())
	got, text := planJSON(t, smallPlan+"--within 2")
	if !strings.Contains(text, `"best": null`) || got.Nearest.Reason != "too_few_rounds" || got.Nearest.Within == nil {
		t.Fatal(text)
	}
	if later, _ := planJSON(t, smallPlan+fmt.Sprint("--within ", *got.Nearest.Within)); later.Best == nil {
		t.Errorf("nothing will do in the %d rounds that were offered", *got.Nearest.Within)
	}
	write(t, "net.txt", "a b\nb c\nx y\n")
	for flags, want := range map[string]string{
		smallPlan + "--within 2 --plot p.pdf":                                                        "too few rounds",
		smallPlan + "--within 200 --loss 0.3 -c 5 --plot p.png":                                      "d dies out in",
		"plan --topology ring:100 -n 4 -s 1 --within 20 --churn 2% --success 0.5 --runs 50 --seed 1": "newcomers",
		"plan --topology file:net.txt -n 5 --within 50":                                              "can reach 40% within 50 rounds",
	} {
		stdout, _, code := execute(flags)
		if text := strings.Join(strings.Fields(stdout), " "); code != 0 || !strings.Contains(text, "No setting can do that") || !strings.Contains(text, want) {
			t.Errorf("%s: exit %d, and %s", flags, code, stdout)
		}
	}
}

func TestAPlansOriginIsRandomUnlessOneIsGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "plain.toml", "topology = \"ring:6\"\nitems = 9\ncache = 4\nsent = 2\n")
	write(t, "origin.toml", "topology = \"ring:6\"\nitems = 9\norigin = \"centre\"\n")
	for flags, want := range map[string]string{"plain.toml": "random", "plain.toml --origin 2": "2", "origin.toml": "centre"} {
		stdout, stderr, _ := execute("plan --within 30 --runs 80 --seed 1 --format csv --scenario " + flags)
		if got := columns(t, stdout); got["origin"][0] != want || got["role"][0] != "best" || strings.Contains(stderr, "centre flatters") != (want == "centre") {
			t.Errorf("%s: %v, and %s", flags, got, stderr)
		}
	}
}

func TestBadPlans(t *testing.T) {
	const plan = "plan --topology ring:10 --within 9 "
	refused(t, "plan", "needs a deadline")
	refused(t, "plan --within 0", "--within 0:")
	refused(t, plan+"--success 100%", "no number of runs can confirm certainty")
	refused(t, plan+"--target 0", "--target 0:")
	refused(t, plan+"--runs 71", "from 72 runs")
	refused(t, plan+"--minimise time", "use one of cache, traffic")
	refused(t, plan+"-c 50:200:10", "the search chooses its own steps")
	refused(t, plan+"-c 200:50", "-c 200:50: a range must run upwards")
	refused(t, plan+"-c 501", "-c 501: c cannot exceed")
	refused(t, plan+"-c 20", "raise c to 50")
	refused(t, plan+"-c 60 -s 70", "-s 70: s cannot exceed")
}

func TestAnInterruptedPlanRecommendsNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old.json", "kept")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var stdout, stderr strings.Builder
	code := mainContext(ctx, strings.Fields("plan --topology full:50 --within 50 --out old.json"), &stdout, &stderr)
	if old, _ := os.ReadFile("old.json"); code != exitInterrupted || string(old) != "kept" || !strings.Contains(stderr.String(), "interrupted before") {
		t.Errorf("exit %d, %q, and the file holds %q", code, stderr.String(), old)
	}
}

func TestAPlansTextLeadsWithItsFinding(t *testing.T) {
	text := output(t, smallPlan+"--within 99 -c 30 -s 10 --loss 0.001 --churn 0.0001 --warmup 1")
	if !strings.HasPrefix(text, "Smallest cache: c = 30, s = 10\n") || !strings.Contains(text, "keeping everything") {
		t.Error(text)
	}
	for line := range strings.SplitSeq(text, "\n") {
		if len(line) > 100 {
			t.Errorf("too wide: %s", line)
		}
	}
	_, command, _ := strings.Cut(text, "To repeat this plan:\n  shufflescope")
	if again := output(t, strings.ReplaceAll(command, "\\\n", "")); again != text {
		t.Errorf("%s gave %s", command, again)
	}
}
