package lesson

import (
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/model"
)

// version1 must mean the same in every release.
const version1 = `version = 1
title = "T"
summary = "S"
[scenario]
items = 200
[[step]]
predict = "P"
choices = ["a", "b"]
answer = 2
try = "T"
explain = """x is {x}
  at {round}"""
set = { sent = 10, round = 5 }
until = 9
[[step]]
show = "theory"
overlays = ["previous", "finite"]
predict = "P"
choices = ["a", "b"]
answer = 1
try = "T"
explain = "{copies} after {before.copies}, α {alpha}"
claims = ["copies > before.copies", "x = 0.2 within 0.01"]
[step.set]
cache = 50
`

func TestAVersion1LessonOpensWhole(t *testing.T) {
	lesson, err := parse(version1, ".")
	if err != nil || lesson.Title != "T" || lesson.Summary != "S" || len(lesson.Steps) != 2 {
		t.Fatalf("got %+v, %v", lesson, err)
	}
	first, second := lesson.Steps[0], lesson.Steps[1]
	if first.Scenario.Params != (model.Params{Items: 200, Cache: 100, Sent: 10}) || first.Scenario.Round != 5 ||
		first.Until != 9 ||
		first.Answer != 1 {
		t.Errorf("step 1 is %+v", first)
	}
	if second.Scenario.Params != (model.Params{Items: 200, Cache: 50, Sent: 10}) || second.Scenario.Round != 0 ||
		second.Show != "theory" ||
		len(second.Overlays) != 2 {
		t.Errorf("step 2 is %+v", second)
	}
	moment := func(copies int) Moment {
		return Moment{Params: second.Scenario.Params, Nodes: 2500, Protocol: engine.Counts{Round: 9, Copies: copies}}
	}
	if got, want := first.Explain(
		moment(3),
		Moment{},
	)+"; "+second.Explain(
		moment(100),
		moment(3),
	), "x is 0.12% at 9; 100 after 3, α 0.0842"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	held, failed := second.Check(moment(100), moment(3))
	if !slices.Equal(held, []string{"copies > before.copies"}) ||
		!slices.Equal(failed, []string{"x = 0.2 within 0.01"}) {
		t.Errorf("held %q, failed %q", held, failed)
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for _, tc := range [][3]string{
		{"version = 1", "version = 7", "line 1: version = 7"},
		{`title = "T"`, "", "line 1: title is missing"},
		{"items = 200", "itmes = 200", `line 5: unknown key "itmes"; did you mean items?`},
		{"answer = 2", "anser = 2", `line 9: unknown key "anser"; did you mean answer?`},
		{"answer = 2", "answer = 3", "line 9: answer = 3: it must be a whole number from 1 to 2"},
		{"{round}", "{round", "line 11: a brace is not part of a {reading}"},
		{version1, "title = 'T'\n[step]\npredict = 'P'", "line 3: this stands under [step]"},
		{`try = "T"`, "", "line 6: try is missing"},
		{`try = "T"`, `try = "{x}"`, "line 10: only explain can quote"},
		{"{round}", "{rnd}", `line 11: unknown reading "rnd"`},
		{"{round}", "{before.x}", "line 11: before.x has no meaning in the first step"},
		{"sent = 10", "sent = 101", "line 13: sent = 101: s cannot exceed"},
		{"until = 9", "until = 2", "line 14: until = 2: the step starts at round 5"},
		{`"theory"`, `"teory"`, `line 16: unknown view "teory"; did you mean theory?`},
		{"copies > before", "copies >> before", "line 23: \"copies >> before.copies\" is not a claim"},
		{"[[step]]", "[[steps]]", `line 6: unknown table "steps"`},
	} {
		if _, err := parse(
			strings.Replace(version1, tc[0], tc[1], 1),
			".",
		); err == nil ||
			!strings.HasPrefix(err.Error(), tc[2]) {
			t.Errorf("%s: got %v, want %q", tc[1], err, tc[2])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(version1)
	f.Add(version2)
	f.Fuzz(func(t *testing.T, text string) {
		lesson, err := parse(text, ".")
		if err != nil {
			return
		}
		moment := Moment{Params: model.Params{Items: 4, Cache: 2, Sent: 1}, Nodes: 4}
		for _, step := range lesson.Steps {
			step.Check(moment, moment)
			step.Explain(moment, moment)
			if step.Answer >= len(step.Choices) || step.Until < step.Scenario.Round {
				t.Fatalf("%+v ends before it starts", step)
			}
		}
	})
}
