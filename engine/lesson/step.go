package lesson

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"shufflescope/engine"
	"shufflescope/engine/internal/tomlfile"
)

// question is the keys of a step that asks, apart from its explanation.
var question = []string{"predict", "choices", "answer", "try"}

// step reads the step that follows the earlier ones.
func (p *parser) step(section tomlfile.Section, earlier []Step) (Step, error) {
	step := Step{Show: views[0], Until: -1, Staging: p.staging}
	required := append(slices.Clone(question), "explain")
	if find(section, "tell").Line > 0 {
		required = nil
		for _, key := range question {
			if entry := find(section, key); entry.Line > 0 {
				return step, entry.Fail("a step that tells asks nothing, so it has no " + key)
			}
		}
	}
	if err := p.read(section, "set", step.readers(section, earlier == nil), required...); err != nil {
		return step, err
	}

	step.Scenario = p.scenario
	p.scenario.Round = 0 // each step starts over unless it sets a round
	if step.Tell == "" {
		step.Answer--
	} else {
		step.Predict, step.Try, step.Choices = step.Tell, step.Tell, []string{"Go on"}
	}
	if step.Until >= 0 && step.Until < step.Scenario.Round {
		cause := fmt.Sprintf("until = %d: the step starts at round %d", step.Until, step.Scenario.Round)
		return step, find(section, "until").Fail(cause)
	}
	step.Until = max(step.Until, step.Scenario.Round)
	return step, cmp.Or(
		step.checkReadings(section, earlier),
		step.checkPanels(section),
		p.source.Locate(step.Scenario.Check(engine.Protocol)),
	)
}

// doubt finds a question about a run that is never played. Versions 1 and 2 allowed one.
func (s Step) doubt(section tomlfile.Section) error {
	showsRun := s.Show == "explore" || s.Show == "theory"
	if s.Tell != "" || !showsRun || s.Until > 0 || find(section, "until").Line > 0 {
		return nil
	}
	return fmt.Errorf("line %d: the step asks but has no until, so it would explain round 0; "+
		"give the round to play to, or until = 0", section.Line)
}

func (s *Step) readers(section tomlfile.Section, first bool) map[string]reader {
	readers := map[string]reader{
		"tell":    prose(&s.Tell, longestText),
		"predict": prose(&s.Predict, longestText),
		"try":     prose(&s.Try, longestText),
		"explain": prose(&s.explain, longestText),
		"recap":   prose(&s.Recap, longestRecap),
		"until":   number(&s.Until, 0, engine.MaxRounds),
		"answer":  number(&s.Answer, 1, cmp.Or(len(find(section, "choices").Values), mostChoices)),
		"show": func(e tomlfile.Entry) (err error) {
			if s.Show, err = e.Text(); err != nil {
				return err
			}
			return among(e, "view", views)
		},
		"overlays": func(e tomlfile.Entry) error {
			s.Overlays = e.Values
			return among(e, "overlay", overlays)
		},
		"choices": func(e tomlfile.Entry) error {
			tooLong := func(choice string) bool { return utf8.RuneCountInString(choice) > longestLine }
			s.Choices = e.Values
			if len(e.Values) < 2 || len(e.Values) > mostChoices || slices.ContainsFunc(e.Values, tooLong) {
				return e.Fail(
					fmt.Sprintf("choices must list 2 to %d texts of at most %d characters", mostChoices, longestLine),
				)
			}
			return nil
		},
		"claims": func(e tomlfile.Entry) error {
			for _, text := range e.Values {
				c, err := parseClaim(text, first)
				if err != nil {
					return e.Fail(err.Error())
				}
				s.claims = append(s.claims, c)
			}
			return nil
		},
	}
	maps.Copy(readers, s.Staging.readers())
	return readers
}

// checkReadings requires that each reading stands where it can be filled in, and
// is of an engine that runs.
func (s Step) checkReadings(section tomlfile.Section, earlier []Step) error {
	available := func(r reading) error {
		if r.before {
			return r.availableIn(earlier[len(earlier)-1].Scenario)
		}
		return r.availableIn(s.Scenario)
	}
	if strings.ContainsAny(placeholder.ReplaceAllString(s.explain, ""), "{}") {
		return find(section, "explain").Fail("a brace is not part of a {reading}")
	}
	for _, quoted := range placeholder.FindAllStringSubmatch(s.explain, -1) {
		r, err := parseReading(quoted[1], earlier == nil)
		if err == nil {
			err = available(r)
		}
		if err != nil {
			return find(section, "explain").Fail(err.Error())
		}
	}
	for _, c := range s.claims {
		if err := cmp.Or(available(c.left), available(c.right)); err != nil {
			return find(section, "claims").Fail(err.Error())
		}
	}
	for _, key := range []string{"tell", "predict", "try", "recap"} {
		if entry := find(section, key); entry.Line > 0 && placeholder.MatchString(entry.Values[0]) {
			return entry.Fail("only explain can quote {readings}")
		}
	}
	return nil
}
