package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestForecastAndPerNodeColumns(t *testing.T) {
	const settings = ",engine,nodes,topology,min_weight,n,c,s,origin,warmup,loss,churn,outage,seed"
	for line, want := range map[string]string{
		"forecast": "round,runs,x_mean,x_se,x_p10,x_p50,x_p90," +
			"y_mean,y_se,y_p10,y_p50,y_p90,died_share,words" + settings,
		"forecast --per-node": "node,label,degree,hops,seen_share,first_round_mean,runs" + settings + ",rounds",
		"run --per-node":      "run,node,label,degree,hops,first_round" + settings + ",rounds",
	} {
		want += ",columns,range,patience,rates,replay,times,start"
		want += map[string]string{"forecast --per-node": ",sent_mean", "run --per-node": ",sent"}[line]
		if got, _, _ := strings.Cut(output(t, line+" -s 5 --rounds 0"+tiny), "\n"); got != want {
			t.Errorf("%s: %s", line, got)
		}
	}
}

func TestAForecastRepeatsWhateverTheJobsAndTheFigure(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{
		"forecast --every 7 --runs 300", "forecast --per-node --origin random",
		"forecast --loss 0.2 --runs 20", "run --per-node --first-run 2",
	} {
		first := output(t, line+" -s 5 --rounds 30 --format json --jobs 1"+tiny)
		var parsed struct{ Command string }
		if err := json.Unmarshal([]byte(first), &parsed); err != nil {
			t.Fatal(err)
		}
		command := strings.TrimPrefix(parsed.Command, "shufflescope")
		if output(t, command+" --format json --jobs 7 --plot f.svg") != first {
			t.Errorf("%s does not repeat %s", parsed.Command, line)
		}
		svg, _ := os.ReadFile("f.svg")
		if strings.Contains(string(svg), "median and 8") != strings.HasPrefix(line, "forecast") ||
			strings.Contains(string(svg), "has died") != strings.Contains(line, "loss") {
			t.Errorf("%s: the figure has the wrong lines", line)
		}
	}
}

func TestAForecastSaysWhatItPlaysAndWhatItLeavesEmpty(t *testing.T) {
	for flags, want := range map[string]struct{ column, value, note string }{
		"":                           {"engine", "model", ""},
		"--engine tracer":            {"engine", "tracer", ""},
		"--runs 64":                  {"words", "64", ""},
		"--engine protocol":          {"engine", "protocol", ""},
		"--loss 0.1":                 {"engine", "tracer", ""},
		"--churn 0.1":                {"engine", "tracer", ""},
		"--warmup 3":                 {"engine", "tracer", ""},
		"--loss 0.1 --engine model":  {"engine", "model", "only a rough guide"},
		"--runs 1":                   {"y_se", "", "no spread"},
		"--per-node --origin random": {"hops", "", "an origin of its own"},
		"--per-node --every 5":       {"node", "0", "--every has no effect"},
	} {
		stdout, stderr, code := execute("forecast -s 5 --rounds 2" + tiny + flags)
		got := columns(t, stdout)[want.column][0]
		if code != 0 || got != want.value || !strings.Contains(stderr, want.note) ||
			(stderr == "") != (want.note == "") {
			t.Errorf("%s: exit %d, %s is %q, and %q; want %+v", flags, code, want.column, got, stderr, want)
		}
	}
	if got := columns(t, output(t, "forecast --topology ring:8 --rounds 1"))["engine"][0]; got != "tracer" {
		t.Errorf("a network that barely holds its items is played by the %s", got)
	}
	_, stderr, _ := execute("forecast --topology ring:8 --rounds 1 --engine model")
	if !strings.Contains(stderr, "only a rough guide") {
		t.Errorf("a network that barely holds its items gave %q", stderr)
	}
	refused(t, "forecast --runs 0", "--runs 0: runs must be at least 1")
	refused(t, "forecast --engine both", "use one of auto, tracer, protocol, model")
	refused(t, "forecast --rounds 1500000 --runs 1000",
		"--rounds 1500000: a forecast that reports 1500001 rounds would need")
	refused(t, "run --engine tracer", "only forecast plays them")
	refused(t, "sweep --engine model,tracer", "only forecast plays them")
	refused(t, "run --raw --per-node", "choose one")
}

func TestPerNodeRowsKeepLabelsAndLeaveTheUnreachedEmpty(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "net.txt", "a 1.234567\n1.234567 =c\nd e\n")
	const flags = " --per-node --topology file:net.txt --origin a -n 4 -c 2 -s 1 --seed 1"
	for command, first := range map[string]string{"forecast": "first_round_mean", "run --runs 1": "first_round"} {
		got := columns(t, output(t, command+flags))
		if fmt.Sprintf("%q", [][]string{got["label"], got["degree"], got["hops"], got[first][2:3], got[first][3:]}) !=
			`[["1.234567" "'=c" "a" "d" "e"] ["2" "1" "1" "1" "1"] ["1" "2" "0" "" ""] ["0"] ["" ""]]` ||
			slices.Contains(got[first][:3], "") {
			t.Errorf("%s: %v", command, got)
		}
		if table := output(t, command+flags+" --format table"); !strings.Contains(table, " 1.234567 ") {
			t.Errorf("a label was rounded:\n%s", table)
		}
	}
}

// The nodes whose first round has come are those that --raw counts as covered.
// Under churn that holds at the last round, when the nodes are the same ones.
func TestFirstRoundsGiveTheCoverageOfTheSameRuns(t *testing.T) {
	for flags, from := range map[string]int{"--loss 0.05": 0, "--churn 0.02": 20} {
		line := "run -s 5 --rounds 20 --runs 3 --first-run 4 --engine both --origin random " + flags + tiny
		raw, nodes := columns(t, output(t, line+"--raw")), columns(t, output(t, line+"--per-node"))
		for i, covered := range raw["covered"] {
			round, _ := strconv.Atoi(raw["round"][i])
			count := 0
			for j, text := range nodes["first_round"] {
				first, err := strconv.Atoi(text)
				if err == nil && first <= round && nodes["run"][j] == raw["run"][i] &&
					nodes["engine"][j] == raw["engine"][i] {
					count++
				}
				if text == "0" && nodes["hops"][j] != "0" {
					t.Fatalf("%s: the origin is %s hops from itself", flags, nodes["hops"][j])
				}
			}
			if round >= from && strconv.Itoa(count) != covered {
				t.Errorf("%s: %d nodes by round %d, but %s are covered", flags, count, round, covered)
			}
		}
	}
}

func TestATableLeadsWithItsFindingAndFits100Columns(t *testing.T) {
	const many = "sweep --engine both --topology geometric:40 -s 3,5 --loss 0,0.25 --origin random --origin centre"
	for _, tc := range []struct {
		line, finding string
		rows          int
	}{
		{"forecast -s 5 --loss 0.2 --runs 30", "of 30 runs reach 99%", 21},
		{"sweep -s 3,5", "fastest s = ", 2},
		{many + " --runs 2 --rounds 99", "shuffle geometric:40", 32},
	} {
		paragraphs := strings.Split(output(t, tc.line+" --format table"+tiny), "\n\n")
		lead, _, _ := strings.Cut(paragraphs[0], "\n")
		if !strings.Contains(lead, tc.finding) || strings.Count(paragraphs[2], "\n") != tc.rows {
			t.Errorf("%s gives %q", tc.line, paragraphs)
		}
		for line := range strings.Lines(strings.Join(paragraphs[:len(paragraphs)-1], "\n")) { // all but the command
			if len(line) > 100+len("\n") {
				t.Errorf("%s has a line of %d columns: %s", tc.line, len(line)-1, line)
			}
		}
		if said := strings.Contains(paragraphs[3], "did not fit"); said != (tc.rows == 32) {
			t.Errorf("%s ends in %q", tc.line, paragraphs[3:])
		}
	}
}

func TestALongTableComesInPages(t *testing.T) {
	table := output(t, "forecast --per-node --topology ring:10001 --rounds 0 --runs 1 --format table")
	headers, lines := strings.Count(table, "seen_share"), strings.Count(table, "\n")
	if headers != 2 || lines != 10001+9 {
		t.Errorf("%d headers in %d lines", headers, lines)
	}
}

func TestTheoryGivesSFront(t *testing.T) {
	var got struct {
		Front float64 `json:"s_front"`
	}
	err := json.Unmarshal([]byte(output(t, "theory --at 0 --format json")), &got)
	if err != nil || math.Abs(got.Front-69.9265) > 1e-4 {
		t.Errorf("s_front is %v (%v)", got.Front, err)
	}
}

// On a star each leaf calls the hub, and the hub one leaf, so the hub is in every exchange.
func TestAStarsHubSendsAsMuchAsAllItsLeaves(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "star.csv", "source,target\nhub,a\nhub,b\nhub,c\nhub,d\n")
	for command, column := range map[string]string{"run --runs 1": "sent", "forecast": "sent_mean"} {
		got := columns(t, output(t, command+" --per-node --topology file:star.csv -n 6 -c 4 -s 3 --rounds 10 --seed 1"))
		hub, all := number(t, got[column][slices.Index(got["label"], "hub")]), 0.0
		for _, text := range got[column] {
			all += number(t, text)
		}
		if hub != 5*3*10 || math.Abs(all-2*hub) > 1e-5 {
			t.Errorf("%s: %v", command, got[column])
		}
	}
}
