package lesson

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
)

func TestReleasedLessonsMeanWhatTheyDid(t *testing.T) {
	chance, err := Load("testdata/released-chance.toml")
	exchange, otherErr := Load("testdata/released-exchange.toml")
	if err != nil || otherErr != nil {
		t.Fatal(err, otherErr)
	}
	steps := slices.Concat(chance.Steps, exchange.Steps)
	for i, want := range []struct {
		show, network, overlays, answer string
		seed                            uint64
		until, claims                   int
	}{
		{"explore", "full:2500", "", "Its shape will, but it may run early or late", 1, 65, 1},
		{"explore", "full:2500", "average finite", "Behind it", 2, 65, 2},
		{"exchange", "grid:3x3", "", "It drops items that it has just sent", 1, 0, 2},
		{"explore", "grid:3x3", "", "All 12", 1, 60, 2},
	} {
		s := steps[i]
		if s.Show != want.show || s.Scenario.Topology.String() != want.network ||
			strings.Join(s.Overlays, " ") != want.overlays ||
			s.Choices[s.Answer] != want.answer || s.Scenario.Seed != want.seed ||
			s.Until != want.until || len(s.claims) != want.claims ||
			s.Tell != "" || !s.Explains() ||
			s.Scenario.Second() != engine.Model ||
			!reflect.DeepEqual(s.Staging, Staging{}) {
			t.Errorf("step %d is %+v", i, s)
		}
	}
}

const version2 = `version = 2
title = "T"
panels = ["second-map", "coverage"]
sliders = []
formula = false
[[step]]
tell = "Look."
set.rival = "push"
[[step]]
tell = "Watch."
until = 9
speed = 5
sliders = ["round"]
formula = true
explain = "{rival_y} by {rival_last}, {rival_tail} after half; {rival_missed} missed"
claims = ["rival_covered > before.rival_covered"]
recap = "R"
`

func TestAVersion2LessonOpensWhole(t *testing.T) {
	lesson, err := parse(version2, ".")
	if err != nil {
		t.Fatal(err)
	}
	first, second, panels := lesson.Steps[0], lesson.Steps[1], []string{"second-map", "coverage"}
	if !reflect.DeepEqual(first.Staging, Staging{panels, []string{}, true, 0}) || first.Tell != "Look." ||
		first.Explains() ||
		first.Choices[first.Answer] == "" {
		t.Errorf("step 1 is %+v", first)
	}
	if !reflect.DeepEqual(second.Staging, Staging{panels, []string{"round"}, false, 5}) || second.Recap != "R" ||
		second.Scenario.Rival != engine.Push {
		t.Errorf("step 2 is %+v", second)
	}
	now := Moment{Nodes: 10, Model: engine.Counts{Covered: 8}, Rival: RivalRun{Half: 3, Last: 7}}
	if held, _ := second.Check(
		now,
		Moment{},
	); len(held) != 1 ||
		second.Explain(now, Moment{}) != "80% by 7, 4 after half; 20% missed" {
		t.Errorf("%q held: %s", held, second.Explain(now, Moment{}))
	}
}

func TestErrorsInVersion2KeysNameTheLineAndTheCause(t *testing.T) {
	for _, tc := range [][3]string{
		{`"coverage"]`, `"covrage"]`, `line 3: unknown panel "covrage"; did you mean coverage?`},
		{`"coverage"]`, `"second-map"]`, `line 3: panels lists "second-map" twice`},
		{`["second-map", "coverage"]`, `[]`, "line 3: panels must list at least one"},
		{`"second-map", `, `"copies", "survivors", `,
			"line 3: panels must list at least one panel, and at most 2 plots"},
		{`"coverage"]`, `"survivors"]`, "line 6: push follows d alone"},
		{`["round"]`, `["rounds"]`, `line 13: unknown slider "rounds"; did you mean round?`},
		{"formula = false", "formula = 0", "line 5: formula = 0: it must be true or false"},
		{"speed = 5", "speed = 0", "line 12: speed = 0: it must be a whole number from 1 to 600"},
		{"speed = 5", "answer = 1", "line 12: a step that tells asks nothing, so it has no answer"},
		{"speed = 5", "show = 'theory'\npanels = ['map']", `line 13: show = "theory" has panels of its own`},
		{`"Look."`, `"{x}"`, "line 7: only explain can quote"},
		{`"R"`, `"{x}"`, "line 17: only explain can quote"},
		{`"push"`, `"none"`, "line 15: rival_y needs a rival"},
		{"set.rival = \"push\"\n[[step]]", "[[step]]\nset.rival = 'push'", "line 16: rival_covered needs a rival"},
		{"{rival_y}", "{model_y}", "line 15: model_y has no value while push"},
		{"{rival_y}", "{rival_items_left}", "line 15: rival_items_left has no value"},
	} {
		if _, err := parse(
			strings.Replace(version2, tc[0], tc[1], 1),
			".",
		); err == nil ||
			!strings.HasPrefix(err.Error(), tc[2]) {
			t.Errorf("%s: got %v, want %q", tc[1], err, tc[2])
		}
	}
}

const version3 = `version = 3
title = "T"
[[step]]
tell = "Look."
panels = ["missing"]
overlays = ["runs"]
set = { topology = "file:sample:shifts.csv", replay = "2h", rival = "pull" }
explain = "{missing} and {rival_missing}"
[[step]]
tell = "Watch."
show = "lost-reply"
set.loss = 0.1
`

func TestAVersion3LessonOpensWholeInAnyFolder(t *testing.T) {
	lesson, err := parse(version3, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	step := lesson.Steps[0]
	now := Moment{Nodes: 10, Protocol: engine.Counts{Covered: 3}, Model: engine.Counts{Covered: 8}}
	if step.Explain(now, now) != "7 and 2" || step.Panels[0] != "missing" || step.Overlays[0] != "runs" {
		t.Errorf("step 1 is %+v", step)
	}
	if net, err := step.Scenario.Network(t.Context(), nil); err != nil || net.Trace().Rounds() != 8 {
		t.Error(err)
	}
	if saved := string(step.Scenario.Encode(t.TempDir())); !strings.Contains(saved, "'file:sample:shifts.csv'") {
		t.Errorf("the step is saved as\n%s", saved)
	}
	_, err = parse(strings.Replace(version3, "set.loss = 0.1", "", 1), ".")
	if err == nil || !strings.HasPrefix(err.Error(), "line 11: no reply is lost") {
		t.Error(err)
	}
}

func TestAQuestionWithoutUntilIsDoubtedAndFromVersion3Refused(t *testing.T) {
	const text = "title = 'T'\n[[step]]\npredict = 'p'\nchoices = ['a', 'b']\nanswer = 1\ntry = 't'\nexplain = 'e'\n"
	const want = "line 3: the step asks but has no until"
	old, err := parse("version = 2\n"+text, ".")
	if err != nil || old.Steps[0].Until != 0 || len(old.Warnings) != 1 || !strings.HasPrefix(old.Warnings[0], want) {
		t.Errorf("got %+v, %v", old, err)
	}
	if _, err := parse("version = 3\n"+text, "."); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Error(err)
	}
	for _, meant := range []string{"until = 0", "set.round = 5", "show = 'exchange'", "show = 'tune'"} {
		if _, err := parse("version = 3\n"+text+meant, "."); err != nil {
			t.Errorf("%s: %v", meant, err)
		}
	}
}
