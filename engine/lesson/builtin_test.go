package lesson

import (
	"slices"
	"strings"
	"testing"
)

func TestTheReleasedNamesStillOpen(t *testing.T) {
	for name := range strings.FieldsSeq("exchange share one-bit how-much front chance more-items partition loss") {
		if !slices.ContainsFunc(Builtin(), func(l Lesson) bool { return l.Name == name }) {
			t.Errorf("%s is gone", name)
		}
	}
}

func TestNoTrickBeatsGuessing(t *testing.T) {
	wins, asked := map[string]int{}, 0
	for _, l := range Builtin() {
		var places []int
		for _, step := range l.Steps {
			if step.Tell != "" {
				continue
			}
			asked, places = asked+1, append(places, step.Answer)
			right, others := len(step.Choices[step.Answer]), []int(nil)
			for _, choice := range slices.Delete(slices.Clone(step.Choices), step.Answer, step.Answer+1) {
				others = append(others, len(choice))
			}
			for trick, works := range map[string]bool{
				"first": step.Answer == 0, "second": step.Answer == 1, "last": step.Answer == len(others),
				"longest": right > slices.Max(others), "shortest": right < slices.Min(others),
			} {
				if works {
					wins[trick]++
				}
			}
		}
		if len(slices.Compact(slices.Clone(places))) != len(places) {
			t.Errorf("%s has the right choice in one place twice running: %v", l.Name, places)
		}
	}
	for trick, count := range wins {
		if 5*count > 2*asked {
			t.Errorf("the %s choice is right in %d of %d questions", trick, count, asked)
		}
	}
}

func TestBuiltinTextsGiveNothingAwayAndSuitAnyTheme(t *testing.T) {
	for _, l := range Builtin() {
		if !strings.HasSuffix(l.Summary, "?") {
			t.Errorf("%s: the summary should ask, not tell", l.Name)
		}
		for i, step := range l.Steps {
			if step.Tell == "" && step.Recap == "" {
				t.Errorf("%s, step %d has no recap", l.Name, i+1)
			}
			text := strings.ToLower(step.Predict + " " + step.Try + " " + step.explain)
			for word := range strings.FieldsSeq("bright dark yellow blue green orange pink grey") {
				if strings.Contains(text, word) {
					t.Errorf("%s, step %d says %q", l.Name, i+1, word)
				}
			}
		}
	}
}
