package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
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
	Causes       string
	Died         float64 `json:"died_share"`
	CutOff       float64 `json:"cut_off_share"`
	Sent         float64 `json:"sent_per_round"`
	Busiest      string  `json:"busiest_node"`
	BusiestSent  float64 `json:"busiest_sent_per_round"`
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

func withoutProgram(command string) string { return strings.TrimPrefix(command, "shufflescope") }

func TestAPlanRepeatsAndHoldsOnOtherRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, flags := range []string{"--within 40", "--within 50 --loss 5% --minimize traffic -c :25 -s 2:"} {
		got, text := planJSON(t, smallPlan+flags+" --jobs 1")
		_, again := planJSON(t, withoutProgram(got.Command)+" --jobs 5 --plot p.svg")
		if again != text {
			t.Errorf("%s does not repeat %s", got.Command, flags)
		}
		svg, _ := os.ReadFile("p.svg")
		if !strings.Contains(string(svg), fmt.Sprintf("recommended: c = %d, s = %d", got.Best.C, got.Best.S)) {
			t.Errorf("%s: the figure lacks the recommendation", flags)
		}
		b := got.Best
		confirmed := 0.9 <= b.Low && b.Low <= b.Success && b.Success <= b.High && b.Runs == 200
		if !confirmed || got.Nearest != nil || got.Goal.Origin != "random" {
			t.Errorf("%s: %s", flags, text)
		}
		// The explorer's flags are sweep's too, and must give the same setting.
		within := strings.Fields(flags)[1]
		row := columns(t, output(t, "sweep"+withoutProgram(got.Best.Open)+" --runs 500 --rounds "+within))
		success, _ := strconv.ParseFloat(row["success"][0], 64)
		sameSetting := row["c"][0] == strconv.Itoa(b.C) && row["s"][0] == strconv.Itoa(b.S)
		if success < 0.9 || !sameSetting || row["origin"][0] != "random" || row["seed"][0] != "3" {
			t.Errorf("%s: on other runs, %v", got.Best.Open, row)
		}
		if pooled := output(t, withoutProgram(got.Check)); !strings.Contains(pooled, "each of 20 networks") {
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
	write(t, "deaf.csv", "source,target,pdr\na,b,0.9\nb,a,0.9\nc,b,0.8\n")
	const churning = "plan --topology ring:100 -n 4 -s 1 --within 20 --churn 2% --success 0.5 --runs 50 --seed 1"
	for flags, want := range map[string]string{
		smallPlan + "--within 2 --plot p.pdf":      "too few rounds",
		smallPlan + "--within 200 --loss 0.3 -c 5": "of runs because messages are lost. A c or s beyond the limits",
		churning: "newcomers",
		"plan --topology file:net.txt -n 5 --within 50":          "can reach 40% within 50 rounds",
		"plan --topology file:deaf.csv --rates -n 3 --within 50": "d cannot reach node c",
	} {
		stdout, _, code := execute(flags)
		text := strings.Join(strings.Fields(stdout), " ")
		if code != 0 || !strings.Contains(text, "No setting can do that") || !strings.Contains(text, want) {
			t.Errorf("%s: exit %d, and %s", flags, code, stdout)
		}
	}
}

func TestAPlansOriginIsRandomUnlessOneIsGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "plain.toml", "topology = \"ring:6\"\nitems = 9\ncache = 4\nsent = 2\n")
	write(t, "origin.toml", "topology = \"ring:6\"\nitems = 9\norigin = \"centre\"\n")
	origins := map[string]string{"plain.toml": "random", "plain.toml --origin 2": "2", "origin.toml": "centre"}
	for flags, want := range origins {
		stdout, stderr, _ := execute("plan --within 30 --runs 80 --seed 1 --format csv --scenario " + flags)
		got, warned := columns(t, stdout), strings.Contains(stderr, "centre flatters")
		if got["origin"][0] != want || got["role"][0] != "best" || warned != (want == "centre") {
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
	refused(t, plan+"--engine model", "use one of auto, protocol")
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
	old, _ := os.ReadFile("old.json")
	if code != exitInterrupted || string(old) != "kept" || !strings.Contains(stderr.String(), "interrupted before") {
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

// Each run is cut off, and d dies in about half of them as well.
func TestAPlanCountsDeathsAsASweepDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	var rings strings.Builder
	for node := range 16 {
		fmt.Fprintln(&rings, node, node/8*8+(node+1)%8)
	}
	write(t, "rings.txt", rings.String())
	const flags = " --topology file:rings.txt -n 16 -c 6 -s 4 --loss 20% --origin random --seed 1 --runs 2000 "
	got, _ := planJSON(t, "plan"+flags+"--within 40")
	want, _ := strconv.ParseFloat(columns(t, output(t, "sweep"+flags+"--rounds 40"))["died_share"][0], 64)
	const tolerance = 0.075 // three standard errors, for 500 runs against 2,000
	if n := got.Nearest; n.Reason != "pieces" || n.CutOff != 1 || want < 0.3 || math.Abs(n.Died-want) > tolerance {
		t.Errorf("%+v, and a sweep has %g", n, want)
	}
}

// The hub of a star answers its five leaves and calls one of them: 6s a round, of 12s in all.
func TestAPlanNamesTheBusiestNode(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "star.txt", "a hub\nb hub\nc hub\nd hub\ne hub\n")
	const plan = "plan --topology file:star.txt -n 20 -c 15 -s 10 --within 40 --runs 80 --seed 1"
	if got, text := planJSON(t, plan); got.Best.Busiest != "hub" || got.Best.BusiestSent != 60 || got.Best.Sent != 20 {
		t.Error(text)
	}
	if text := output(t, plan); !strings.Contains(text, "The busiest, node hub, sends 60.") {
		t.Error(text)
	}
	header, _, _ := strings.Cut(output(t, plan+" --format csv"), "\n")
	if !strings.HasSuffix(header, ",sent_per_round,busiest_node,busiest_sent_per_round") {
		t.Error(header)
	}
}

func TestAPlanOnATraceStartsAtRandomAndSaysWhenItBeginsAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "trace.csv", "source,target,start,end\na,b,0,20\nb,c,7,8\n")
	const plan = "plan --topology file:trace.csv --replay 1 -n 3 -c 3 -s 3 --origin a --runs 80 --seed 1 "
	for flags, want := range map[string][]string{
		"--within 30":           {"--start random", "where it begins again"},
		"--within 30 --start 9": {"--start 9", "later rounds rely on its beginning again"},
		"--within 30 --start 2": {"--start 2"},
		"--within 3 --start 9":  {"Node c meets nobody in time", "19 rounds (19 time units) if the trace begins"},
	} {
		text := strings.Join(strings.Fields(output(t, plan+flags)), " ")
		for _, phrase := range want {
			if !strings.Contains(text, phrase) || strings.Contains(text, "again") != (len(want) > 1) {
				t.Errorf("%s: %s", flags, text)
			}
		}
	}
}

func TestAPlanForARival(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"--within 40 --engine evict-any":           "Smallest cache of evict-any: c = ",
		"--within 40 --engine push --plot p.svg":   "push meets the goal",
		"--within 3 --engine pull":                 "pull does not meet the goal",
		"--within 40 --engine rumour --patience 3": "rumour does not meet the goal",
	} {
		if text := output(t, smallPlan+flags); !strings.HasPrefix(text, want) {
			t.Errorf("%s: %s", flags, text)
		}
		got, text := planJSON(t, smallPlan+flags)
		if again, _ := planJSON(t, withoutProgram(got.Command)); !reflect.DeepEqual(again, got) {
			t.Errorf("%s does not repeat %s", got.Command, flags)
		}
		if !strings.Contains(text, "--rival "+strings.Fields(flags)[3]) {
			t.Errorf("%s: the explorer would open without it: %s", flags, text)
		}
	}
}
