package cli

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const tiny = " --topology grid:6x6 -n 40 -c 10 --seed 1 "

func execute(line string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = Main(strings.Fields(line), &out, &errs)
	return out.String(), errs.String(), code
}

func output(t *testing.T, line string) string {
	t.Helper()
	stdout, stderr, code := execute(line)
	if code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, stderr)
	}
	return stdout
}

// columns reads CSV by column name.
func columns(t *testing.T, text string) map[string][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string][]string{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			byName[rows[0][i]] = append(byName[rows[0][i]], cell)
		}
	}
	return byName
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func write(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestBadValuesExit2WithOneLine(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "s.toml", "items = 50\ncache = 60\n")
	write(t, "bad.txt", "1 2\n3\n")
	for line, want := range map[string]string{
		"run -s 120":                        "-s 120: s cannot exceed the cache size c (100)",
		"-s 120":                            "-s 120: s cannot exceed the cache size c (100)",
		"sweep -s 120":                      "-s 120: s cannot exceed the cache size c (100)",
		"theory -s 120":                     "-s 120: s cannot exceed the cache size c (100)",
		"run -n 1.5":                        "-n 1.5: n must be a whole number",
		"run --loss NaN":                    "--loss NaN: loss must be a number such as 0.1",
		"run --seed -1":                     "--seed -1: the seed must be a whole number from 0",
		"run --runs 0":                      "--runs 0: runs must be at least 1",
		"run --rounds 99999999999999999999": "rounds cannot exceed the limit of 100000000",
		"run --rounds 50000000":             "would need 50000001 rows a run",
		"run --topology full:4":             "lower n to 400 or raise c to 125",
		"run --topology full:9e6 -n 50000 -c 900":     "would need 52.6 GiB",
		"run --topology file:bad.txt":                 "--topology file:bad.txt: line 2: an edge needs two nodes",
		"run --out no/such.csv":                       "--out no/such.csv: cannot write there",
		"run --out .":                                 "--out .: cannot write there",
		"run --plot x.jpg":                            "must end in .svg, .png or .pdf",
		"run --scenario s.toml -c 70":                 "-c 70: c cannot exceed",
		"run --scenario none.toml":                    "none.toml: no such file",
		"sweep -s 9:1":                                "-s 9:1: a range must run upwards",
		"sweep -s 5,x":                                "-s x: s must be a whole number",
		"sweep -s 1:100 -n 100:9000":                  "needs 890100 points",
		"sweep --target 1.5":                          "--target 1.5: the target must be above 0",
		"theory --at -1":                              `"-1" is not a number of rounds`,
		"topology grid:5":                             "grid:5: write it as grid:WxH",
		"learn nothing":                               "no such lesson or file; the lessons are gossip, push-pull",
		"paper":                                       "paper needs --out",
		"paper --out bad.txt":                         "--out bad.txt: cannot write there",
		"--theme blue":                                "--theme blue: use one of auto, dark, light",
		"run -seed 1":                                 "-seed: a long flag takes two dashes, as in --seed",
		"run --topology file:bad.txt --out ./bad.txt": "that would overwrite an input file",
		"sweep --scenario s.toml -n 500 --out s.toml": "that would overwrite an input file",
		"swep":                  "did you mean sweep?",
		"run --origin \x1b[31m": `--origin $'\033''[31m': no such node`,

		"run --scenario s.toml": "s.toml: line 2: cache = 60: c cannot exceed the number of items n (50)",
	} {
		stdout, stderr, code := execute(line)
		if code != 2 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, %q, %q", line, code, stdout, stderr)
		}
	}
}

// Columns and their order are a promise.
func TestColumns(t *testing.T) {
	const settings = "engine,nodes,topology,min_weight,n,c,s,origin,warmup,loss,churn,outage,seed"
	const later = ",columns,range,patience,rates,replay,times,start"
	for line, want := range map[string]string{
		"run --rounds 0":       "round,runs,x_mean,x_sd,y_mean,y_sd,died_share," + settings + ",first_run" + later,
		"run --rounds 0 --raw": "run,round,x,y,copies,covered," + settings + later,
		"sweep --rounds 1": "runs,unreached,rounds_mean,rounds_low,rounds_high," +
			"cost_mean,cost_low,cost_high,died_share," +
			settings + ",first_run,target,max_rounds,success,success_low,success_high," +
			"rounds_median,rounds_median_low,rounds_median_high,rounds_p90,rounds_p90_low,rounds_p90_high," +
			"cost_median,cost_median_low,cost_median_high,cost_p90,cost_p90_low,cost_p90_high,networks" + later,
		"sweep --rounds 1 --raw": "run,reached,died,rounds,cost,last_round," +
			settings + ",target,max_rounds,network" + later,
		"theory --format csv": "t,x,y,x_finite,x_finite_sd,y_finite,nodes,n,c,s",
	} {
		if got, _, _ := strings.Cut(output(t, line), "\n"); got != want {
			t.Errorf("%s: %s", line, got)
		}
	}
}

func TestRunSummarisesItsRawRowsWhateverTheJobs(t *testing.T) {
	const line = "run -s 5 --engine both --rounds 25 --every 10 --runs 7" + tiny
	text := output(t, line+"--jobs 1")
	means, raw := columns(t, text), columns(t, output(t, line+"--raw"))
	if text != output(t, line+"--jobs 5") || fmt.Sprint(means["round"]) != "[0 10 20 25 0 10 20 25]" {
		t.Fatalf("got\n%s", text)
	}
	for i, mean := range means["y_mean"] {
		sum := 0.0
		for j, text := range raw["covered"] {
			covered, _ := strconv.ParseFloat(text, 64)
			if raw["round"][j] == means["round"][i] && raw["engine"][j] == means["engine"][i] {
				sum += covered
			}
		}
		if got, _ := strconv.ParseFloat(mean, 64); math.Abs(got-sum/7/36) > 1e-9 {
			t.Errorf("row %d: mean y is %v, but the raw rows give %v", i, got, sum/7/36)
		}
	}
}

func TestEveryOutputSaysHowToRepeatIt(t *testing.T) {
	for _, line := range []string{
		"run --topology regular:20 -n 40 -c 10 -s 5 --origin random --warmup 3 --loss 0.1 --churn 0.01 " +
			"--rounds 9 --every 4 --first-run 2 --raw",
		"sweep --engine both --topology ring:9 --topology full:9 -n 20 -c 5 -s 1:6:2 --target 0.5 --rounds 3",
		"sweep --topology regular:20 -n 40 -c 10 -s 3,5 --loss 0.05 --networks 3 --runs 2 --first-run 4 --raw",
		"run --engine push --engine rumour,evict-any --topology ring:9 -n 20 -c 5 -s 2 --patience 1,3 --rounds 4",
	} {
		first := output(t, line+" --format json")
		var parsed struct{ Command string }
		if err := json.Unmarshal([]byte(first), &parsed); err != nil {
			t.Fatal(err)
		}
		if again := output(t, strings.TrimPrefix(parsed.Command, "shufflescope")+" --format json"); again != first {
			t.Errorf("%s gives\n%s\nnot\n%s", parsed.Command, again, first)
		}
	}
}

func TestFlagsOverrideAScenario(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "s.toml", "topology = 'ring:30'\nitems = 40\ncache = 10\nseed = 5\nround = 3\noutages = ['2 down 15']\n")
	for _, command := range []string{"run", "sweep"} {
		got := columns(t, output(t, command+" --scenario s.toml -s 4 -n 50 --rounds 5"))
		row := got["topology"][0] + got["n"][0] + got["c"][0] + got["s"][0] + got["seed"][0] + got["outage"][0]
		if row != "ring:30"+"50"+"10"+"4"+"5"+"2 down 15" {
			t.Errorf("%s: %v", command, got)
		}
	}
}

func TestSweepSkipsInvalidPointsAndOwnsUpToUnfinishedRuns(t *testing.T) {
	stdout, stderr, code := execute("sweep -s 0,1,5,6,10,11 --rounds 300 --runs 20" + tiny)
	got := columns(t, stdout)
	if code != 0 || !slices.Equal(got["s"], []string{"1", "5", "6", "10"}) || got["unreached"][3] == "0" {
		t.Errorf("exit %d:\n%s", code, stdout)
	}
	for _, want := range []string{
		"skipped -s 0:", "skipped -s 11:", "fastest s = ", "cannot be told apart",
		"cheapest s = ", "never reached the target",
	} {
		if !strings.Contains(stderr, want) {
			t.Errorf("no %q in\n%s", want, stderr)
		}
	}
	dead := columns(t, output(t, "sweep -s 5 --churn 0,1"+tiny))
	if fmt.Sprint(dead["died_share"], dead["rounds_mean"][1]) != "[0 1]" {
		t.Errorf("got %v", dead)
	}
}

func TestAFigureChangesNoRowAndOutNamesTheFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = "run -s 5 --rounds 25 --every 10" + tiny
	output(t, line+"--out rows.json --plot f.svg")
	if got, _ := os.ReadFile("rows.json"); string(got) != output(t, line+"--format json") {
		t.Errorf("got %s", got)
	}
	if table := output(t, "sweep -s 5,11 --format table"+tiny); !strings.Contains(table, "  s  succeed") {
		t.Errorf("a table of one row does not say which s it is:\n%s", table)
	}
}

func TestFigures(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, command := range []string{
		"run -s 5 --rounds 30", "run -s 5 --rounds 0", "sweep -s 2:8:3",
		"sweep -s 5 --rounds 1", "sweep -s 5 --loss 0,0.1",
	} {
		for name, magic := range map[string]string{"f.svg": "<?xml", "f.png": "\x89PNG", "f.PDF": "%PDF"} {
			output(t, command+tiny+"--out rows.csv --plot "+name)
			if data, err := os.ReadFile(name); err != nil || !strings.HasPrefix(string(data), magic) {
				t.Errorf("%s: %s: %v", command, name, err)
			}
		}
	}
	if files, _ := os.ReadDir("."); len(files) != 4 {
		t.Errorf("the directory has %v", files)
	}
}

func TestAFileNetworkWarnsOfPiecesAndKeepsLabelsText(t *testing.T) {
	t.Chdir(t.TempDir())
	const label = "=1+1<b>&"
	write(t, "net.csv", "Source,Target\n"+label+",b\nb,c\nd,e\nb,"+label+"\n")
	stdout, stderr, _ := execute("run --topology file:net.csv --origin " +
		label + " --rounds 300 --every 300 --plot f.svg")
	got := columns(t, stdout)
	if got["origin"][0] != "'"+label || got["y_mean"][1] != "0.6" ||
		!strings.Contains(stderr, "cannot pass 0.6 (3 of 5") {
		t.Errorf("%s%s", stdout, stderr)
	}
	if svg, _ := os.ReadFile("f.svg"); !strings.Contains(string(svg), "=1+1&lt;b&gt;&amp;") {
		t.Error("the label is not escaped in the figure")
	}
	var summary struct {
		Nodes, Edges, Components int
		Dropped                  map[string]int
	}
	if err := json.Unmarshal([]byte(output(t, "topology file:net.csv --format json")), &summary); err != nil ||
		fmt.Sprint(summary) != "{5 3 2 map[below_min_weight:0 duplicates:1 self_loops:0 zero_weight:0]}" {
		t.Errorf("got %v, %v", summary, err)
	}
}

func TestTheoryJSON(t *testing.T) {
	var fields map[string]json.RawMessage
	var curve []map[string]float64
	if err := json.Unmarshal([]byte(output(t, "theory --at 10,50 --format json")), &fields); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"p_select": "0.5", "p_drop": "0.8888", "p_drop_exact": "0.8888", "alpha": "0.1111", "s_optimal": "52.786",
	} {
		if !strings.HasPrefix(string(fields[name]), want) {
			t.Errorf("%s is %s, want %s", name, fields[name], want)
		}
	}
	if err := json.Unmarshal(fields["curve"], &curve); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]float64{
		"t": 50, "x": 0.068, "y": 0.340, "x_finite": 0.057, "x_finite_sd": 0.037, "y_finite": 0.348,
	} {
		if math.Abs(curve[1][name]-want) > 0.0005 || len(curve[1]) != 6 {
			t.Errorf("%s is not %v in %v", name, want, curve[1])
		}
	}
	for _, edge := range []string{
		"-n 1 -c 1 -s 1", "-n 100 -s 100", "-s 100", "-n 9000000 -c 5000 -s 2500 --nodes 1000000000",
	} {
		if text := output(t, "theory --at 0,1e9 --printed-beta --format json "+edge); !json.Valid([]byte(text)) {
			t.Errorf("%s: %s", edge, text)
		}
	}
}
