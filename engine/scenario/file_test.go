package scenario

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"shufflescope/engine"
	"shufflescope/model"
)

// version1 is what testdata/version1.toml must mean in every release.
var version1 = Scenario{
	Topology: fileSpec(filepath.Join("testdata", "net", "links.csv")), MinWeight: 0.25,
	Params: model.Params{Items: 60, Cache: 12, Sent: 6}, Origin: "node:random", Warmup: 10, Loss: 0.1, Churn: 0.001,
	Outages: []Outage{{3, true, []string{"1", "3", "5", "7", "9", "a, b"}}, {40, false, []string{"5"}}},
	Seed:    math.MaxInt64, Round: 17,
}

func TestAVersion1FileOpensWhole(t *testing.T) {
	if got, _, err := Load("testdata/version1.toml", Default()); err != nil || !reflect.DeepEqual(got, version1) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestASavedFileLoadsTheSameFromAnywhereAndFromWindows(t *testing.T) {
	dir := t.TempDir()
	text := string(version1.Encode(dir))
	wide, _ := unicode.UTF16(unicode.LittleEndian,
		unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
	want := version1
	absolute, _ := filepath.Abs(want.Topology.Path())
	want.Topology = fileSpec(absolute)
	for _, content := range []string{text, "\uFEFF" + text, wide} {
		path := filepath.Join(dir, "s.toml")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, _, err := Load(path, Default()); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v from\n%s", got, err, text)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"\ncahce = 5":                     `line 2: unknown key "cahce"; did you mean cache?`,
		"N = 2500":                        "line 1: unknown key \"N\"; n, the number of items, is items",
		"rounds = 9":                      "give it as --rounds",
		"s = 5":                           "line 1: unknown key \"s\"; in a file it is called sent",
		"[scenario]\nsent = 5":            `line 2: unknown key "scenario.sent"`,
		"sent = 5\nsent = 6":              "line 2: sent is already set on line 1",
		"# hi\nsent = 120":                "line 2: sent = 120: s cannot exceed the cache size c (100)",
		"cache = 20":                      "line 1: sent is left at 50, but s cannot exceed the cache size c (20)",
		"items = 1.000":                   "line 1: items = 1.000: n must be a whole number",
		"items = true":                    "line 1: items = true: n must be a whole number",
		"loss = nan":                      "line 1: loss = nan: loss must be a number",
		"loss = 0,1":                      "a number is written like 1000 or 0.1",
		"sent = [1, 2]":                   "line 1: sent takes one value, not a list",
		"\n\ntopology = grid:5x5":         "line 3: ",
		"topology = “full:9”":             "use straight quotes",
		"origin = 2500":                   "line 1: origin = 2500: no such node",
		"outages = ['5 sideways 1']":      "line 1: outages = 5 sideways 1: write an outage as",
		"future = [[1]]\n":                "line 1: future must be a plain list",
		"version = 4\nfuture = [[1]]\n?":  "line 1: version = 4: this shufflescope reads up to version 3",
		"sent = 5\n[[step]]\nshow = 'x'":  "line 2: a scenario has no [[step]] tables",
		"# nothing":                       "the file sets no parameter",
		"seed = 9223372036854775808\n":    "line 1: ",
		"sent = 5\ncache: 7\nitems = 100": "line 2: ",
	} {
		s, source, err := parse(text, ".", Default())
		if err == nil {
			err = source.Locate(s.Check(engine.Protocol))
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(string(version1.Encode(".")))
	f.Add("items = 1_000\nloss = 1e-3\ntopology = \"geometric:90\"\noutages = '1 up \"\\x1b\"'")
	f.Fuzz(func(t *testing.T, text string) {
		s, _, err := parse(text, ".", Default())
		if err != nil {
			return
		}
		if again, _, err := parse(string(s.Encode(".")), ".", Default()); err != nil ||
			s.Topology.Path() == "" && !reflect.DeepEqual(again, s) {
			t.Fatalf("%+v came back as %+v, %v", s, again, err)
		}
	})
}
