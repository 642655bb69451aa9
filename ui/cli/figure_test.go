package cli

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"slices"
	"strings"
	"testing"
)

const few = " --engine model -n 20 -c 10 --rounds 30 --runs 6 --seed 1"

// figureTexts draws a figure, and returns its texts and the command's rows.
func figureTexts(t *testing.T, line string) (texts []string, rows string) {
	t.Helper()
	rows = output(t, line+" --plot f.svg")
	data, err := os.ReadFile("f.svg")
	if err != nil {
		t.Fatal(err)
	}
	for decoder, inText := xml.NewDecoder(strings.NewReader(string(data))), false; ; {
		switch token, _ := decoder.Token(); token := token.(type) {
		case nil:
			return texts, rows
		case xml.StartElement:
			inText = token.Name.Local == "text"
		case xml.CharData:
			if inText {
				texts, inText = append(texts, string(token)), false
			}
		}
	}
}

func TestWhatAFigureSays(t *testing.T) {
	t.Chdir(t.TempDir())
	const sizes = " --topology full:20 --topology full:40" +
		" --topology regular:20:4 --topology regular:40:4 --topology regular:40:6"
	const fast = "run --engine model --topology full:100 -c 400 -s 276 --rounds 9 --runs 2"
	for _, tc := range []struct{ line, has, lacks string }{
		{"sweep --topology grid:4x4 -s 2,5 --loss 0,1" + few,
			"share of runs that succeed|never|loss = 1|s: items sent", ""},
		{"sweep --topology grid:4x4 -s 2,5 --loss 0,0.1 --x-axis loss" + few,
			"s = 2|s = 5|loss: chance of losing a message", "loss = 0"},
		{"sweep -s 5" + sizes + few, "N: nodes|full|regular:N:4|regular:N:6", ""},
		{"sweep -s 2,5 --x-axis N --log xy" + sizes + few, "N: nodes|full, s = 2", ""},
		{"sweep -s 5 --topology grid:4x4 --topology ring:16" + few, "topology|grid:4x4|ring:16", ""},
		{"sweep -s 5 --topology ring:9 --seed 1000000:1000002" + few, "1000000|1000001|1000002", ""},
		{"sweep -s 5 --topology ring:9 --seed 9007199254740992,9007199254740993" + few,
			"9007199254740992|9007199254740993", ""},
		{"run --topology full:40 -s 2,5" + few, "s = 2|s = 5|formula|full:40, N = 40, n = 20, c = 10", ""},
		{"run --topology full:40 -s 2,5 --no-analytic" + few, "s = 2", "formula"},
		{"run --topology grid:4x4 -s 5" + few,
			"formula, for a full mesh without faults (does not apply here)", ""},
		{"run --topology grid:4x4 -s 5 --no-analytic --no-title --no-footer" + few,
			"c/n", "formula|grid:4x4|shufflescope"},
		{"forecast --topology grid:4x4 -s 5 --no-analytic --no-footer" + few, "c/n", "formula|shufflescope"},
		{"run --topology full:40 -s 2" + few, "finite-network formula", "rough"},
		{fast, "finite-network formula (rough here: growth is too fast)", ""},
	} {
		line := tc.line
		texts, _ := figureTexts(t, line)
		for text := range strings.SplitSeq(tc.has, "|") {
			if !slices.Contains(texts, text) {
				t.Errorf("%s: no %q in %q", line, text, texts)
			}
		}
		for text := range strings.SplitSeq(tc.lacks, "|") {
			if text != "" && strings.Contains(strings.Join(texts, "\n"), text) {
				t.Errorf("%s: %q in %q", line, text, texts)
			}
		}
	}
}

func TestAFiguresCommandRepeatsItsRows(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "сеть.csv", "1 2\n2 3\n3 1\n")
	for _, line := range []string{"run -s 5", "run -s 2,5 --origin 1 --origin 2", "sweep -s 2:6:2", "forecast -s 5"} {
		texts, rows := figureTexts(t, line+" --topology file:сеть.csv --loss 1% -n 20 -c 10 --rounds 30 --runs 3")
		start := slices.IndexFunc(texts, func(s string) bool { return strings.HasPrefix(s, "shufflescope") })
		pasted := strings.Join(texts[start:], "\n")
		again := output(t, strings.NewReplacer("shufflescope", "", "\\\n", "", "'", "").Replace(pasted))
		if again != rows {
			t.Errorf("%s: %s gave other rows", line, pasted)
		}
	}
}

func TestRunPlaysEachSettingAsItWouldAlone(t *testing.T) {
	const line = "run --topology grid:4x4" + few
	_, second, _ := strings.Cut(output(t, line+" -s 5"), "\n")
	if output(t, line+" -s 2,5") != output(t, line+" -s 2")+second {
		t.Error("a list changed the rows")
	}
	const large = "run --engine model --rounds 1 --runs 1 --seed 1 --format json -n "
	for typed, plain := range map[string]string{"2,500": "2500", "1,000": "1000"} {
		if output(t, large+typed) != output(t, large+plain) {
			t.Errorf("-n %s is not %s", typed, plain)
		}
	}
}

func TestFigureFlagsThatCannotActAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"run --log x":                           "--plot FILE",
		"forecast --no-title":                   "--plot FILE",
		"sweep --x-axis s":                      "--plot FILE",
		"run --plot f.svg --log z":              "one of x, y, xy",
		"sweep --plot f.svg -s 1,2 --x-axis N":  "varies in this sweep: s",
		"sweep --plot f.svg --seed 1,2 --log x": "has no scale",
	} {
		refused(t, line, want)
	}
}

func TestTheorySaysWhereTheFiniteCurvesAreRough(t *testing.T) {
	for flags, rough := range map[string]bool{"": false, "--nodes 1000 -c 400 -s 276": true} {
		for _, format := range []string{"table", "json", "csv"} {
			var out, notes strings.Builder
			Main(strings.Fields("theory --format "+format+" "+flags), &out, &notes)
			var parsed struct {
				Holds bool `json:"finite_holds"`
			}
			if strings.Contains(out.String()+notes.String(), "only rough here") != rough ||
				format == "json" && (json.Unmarshal([]byte(out.String()), &parsed) != nil || parsed.Holds == rough) {
				t.Errorf("%s%s: %s%s", format, flags, &out, &notes)
			}
		}
	}
}
