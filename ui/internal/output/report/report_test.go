package report

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
)

func written(t *testing.T, format string, example Row, rows []Row, findings ...string) string {
	t.Helper()
	var text strings.Builder
	w := NewWriter(&text, format, "the command", example)
	if len(example) > 3 {
		w.Layout.Results = SweepTable
	}
	for _, row := range rows {
		w.Write(row)
	}
	if err := w.Close(findings...); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestEachFormatWritesMissingNumbersAndUnsafeText(t *testing.T) {
	rows := []Row{
		{Int("k", -3), Float("x", 1.0/3), Text("label", "=1+1")},
		{Int("k", 12345), Float("x", math.NaN()), Text("label", "a,\x1b")},
	}
	for format, want := range map[string]string{
		CSV: "k,x,label\n-3,0.333333333,'=1+1\n12345,,\"a,\\x1b\"\n",
		JSON: `{"command": "the command", "rows": [
  {"k": -3, "x": 0.333333333, "label": "=1+1"},
  {"k": 12345, "x": null, "label": "a,\\x1b"}
], "findings": [
  "so\\n"
]}
`,
		Table: `so\n

      k       x   label
     -3  0.3333    =1+1
  12345       -  a,\x1b

the command
`,
	} {
		if got := written(t, format, rows[0], rows, "so\n"); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", format, got, want)
		}
	}
	empty := written(t, JSON, rows[0], nil)
	if !json.Valid([]byte(empty)) || written(t, CSV, rows[0], nil) != "k,x,label\n" {
		t.Errorf("with no rows: %s", empty)
	}
}

func TestASweepsTableLeadsWithWhatVariesAndSaysNever(t *testing.T) {
	var rows []Row
	for _, sent := range []int{30, 70} {
		var sample experiment.Sample
		sample.Add(experiment.Trial{Reached: true, Rounds: 100, Cost: 12345.6})
		sample.Add(experiment.Trial{Reached: sent == 30, Rounds: 200, Cost: 20000})
		s := scenario.Default()
		s.Params.Sent = sent
		goal := experiment.Goal{Coverage: 0.99, MaxRounds: 500}
		rows = append(rows, NewSetting(s, engine.Model, 2500).Swept(0, goal, sample.Summary()))
	}
	want := `   s  succeed  95% interval  median rounds  95% interval  90% within  median cost
  30     100%   16% to 100%            100    0 to never         200        12346
  70      50%   1.3% to 99%            100    0 to never       never        12346

the command
`
	if got := written(t, Table, rows[0], rows); got != want {
		t.Errorf("got\n%s", got)
	}
	got := written(t, JSON, rows[0], rows[1:])
	if !json.Valid([]byte(got)) || !strings.Contains(got, `"rounds_p90": null`) {
		t.Errorf("got %s", got)
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAWriteErrorIsNotLost(t *testing.T) {
	for _, format := range []string{CSV, JSON, Table} {
		row := Row{Int("k", 1)}
		w := NewWriter(fullDisk{}, format, "", row)
		w.Write(row)
		if !errors.Is(w.Close(), errFull) {
			t.Errorf("%s closes without the error", format)
		}
	}
}

func TestEveryRowCarriesEveryInputAfterItsResults(t *testing.T) {
	setting := NewSetting(scenario.Default(), engine.Protocol, 4)
	for _, row := range []Row{
		setting.Mean(0, experiment.Point{}), setting.Raw(0, engine.Counts{}),
		setting.Swept(0, experiment.Goal{}, experiment.Summary{}), setting.Trial(experiment.Goal{}, experiment.Trial{}),
	} {
		names := row.each(func(c Cell) string { return c.name })
		for _, field := range RunFields() {
			if i := slices.Index(names, Column(field)); i < 1 || !row[i].isSetting {
				t.Errorf("%v lacks %s", names, field.Name)
			}
		}
		if len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
			t.Errorf("%v repeats a name", names)
		}
	}
}

func TestFlagsGiveTheMainFieldsAndWhatDiffers(t *testing.T) {
	s := scenario.Default()
	s.Loss, s.Origin = 0.05, "it's"
	want := `--topology grid:50x50 -n 500 -c 100 -s 10:30 -s 70 --origin 'it'\''s' --loss 0.05 --seed 1`
	if got := Flags(s, map[string][]string{"s": {"10:30", "70"}}); got != want {
		t.Errorf("got %s", got)
	}
}
