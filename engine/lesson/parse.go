package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"shufflescope/engine"
	"shufflescope/engine/internal/tomlfile"
	"shufflescope/engine/scenario"
)

// Texts are limited so that every step fits an 80×24 screen.
const (
	longestLine = 70
	longestText = 600
	mostChoices = 5
)

var (
	views    = []string{"explore", "exchange", "tune", "theory"}
	overlays = []string{"previous", "average", "finite"}
)

// A parser carries the scenario from one step to the next.
type parser struct {
	dir      string
	scenario scenario.Scenario
	source   scenario.Source
}

// A reader takes the value of one key.
type reader func(tomlfile.Entry) error

func parse(text, dir string) (Lesson, error) {
	var lesson Lesson
	sections, err := tomlfile.Parse(text)
	if err != nil {
		return lesson, err
	}
	p := parser{dir: dir, scenario: scenario.Default()}
	err = p.read(sections[0], "scenario", map[string]reader{
		"title": prose(&lesson.Title, longestLine), "summary": prose(&lesson.Summary, longestLine),
	}, "title")
	if err != nil {
		return lesson, err
	}
	for _, section := range sections[1:] {
		if section.Name != "step" {
			return lesson, fmt.Errorf("line %d: %s", section.Line, tomlfile.Unknown("table", section.Name, []string{"step"}))
		}
		step, err := p.step(section, lesson.Steps == nil)
		if err != nil {
			return lesson, err
		}
		lesson.Steps = append(lesson.Steps, step)
	}
	if lesson.Steps == nil {
		return lesson, errors.New("a lesson needs at least one [[step]]")
	}
	return lesson, nil
}

// read hands each entry to its reader, or to the scenario if it is in the table
// of the given name.
func (p *parser) read(section tomlfile.Section, table string, readers map[string]reader, required ...string) error {
	for _, entry := range section.Entries {
		var err error
		if key, inTable := strings.CutPrefix(entry.Key, table+"."); inTable {
			err = p.source.Apply(&p.scenario, key, entry.Values, entry.Line, p.dir)
		} else if read := readers[entry.Key]; read != nil {
			err = read(entry)
		} else if strings.HasPrefix(entry.Key, "step.") {
			err = entry.Fail("this stands under [step]; a step starts with [[step]], in double brackets")
		} else {
			known := append(slices.Sorted(maps.Keys(readers)), table+".KEY")
			err = entry.Fail(tomlfile.Unknown("key", entry.Key, known))
		}
		if err != nil {
			return err
		}
	}
	for _, key := range required {
		if find(section, key).Line == 0 {
			return fmt.Errorf("line %d: %s is missing", section.Line, key)
		}
	}
	return nil
}

func find(section tomlfile.Section, key string) tomlfile.Entry {
	if i := slices.IndexFunc(section.Entries, func(e tomlfile.Entry) bool { return e.Key == key }); i >= 0 {
		return section.Entries[i]
	}
	return tomlfile.Entry{}
}

func (p *parser) step(section tomlfile.Section, first bool) (Step, error) {
	step := Step{Show: views[0], Until: -1}
	err := p.read(section, "set", map[string]reader{
		"predict": prose(&step.Predict, longestText),
		"try":     prose(&step.Try, longestText),
		"explain": prose(&step.explain, longestText),
		"until":   number(&step.Until, 0, engine.MaxRounds),
		"answer":  number(&step.Answer, 1, cmp.Or(len(find(section, "choices").Values), mostChoices)),
		"show": func(e tomlfile.Entry) (err error) {
			if step.Show, err = e.Text(); err != nil {
				return err
			}
			return among(e, "view", views)
		},
		"overlays": func(e tomlfile.Entry) error {
			step.Overlays = e.Values
			return among(e, "overlay", overlays)
		},
		"choices": func(e tomlfile.Entry) error {
			tooLong := func(choice string) bool { return utf8.RuneCountInString(choice) > longestLine }
			if step.Choices = e.Values; len(e.Values) < 2 || len(e.Values) > mostChoices || slices.ContainsFunc(e.Values, tooLong) {
				return e.Fail(fmt.Sprintf("choices must list 2 to %d texts of at most %d characters", mostChoices, longestLine))
			}
			return nil
		},
		"claims": func(e tomlfile.Entry) error {
			for _, text := range e.Values {
				c, err := parseClaim(text, first)
				if err != nil {
					return e.Fail(err.Error())
				}
				step.claims = append(step.claims, c)
			}
			return nil
		},
	}, "predict", "choices", "answer", "try", "explain")
	if err != nil {
		return step, err
	}

	step.Scenario, p.scenario.Round = p.scenario, 0 // each step starts over unless it sets a round
	step.Answer--
	if step.Until >= 0 && step.Until < step.Scenario.Round {
		return step, find(section, "until").Fail(fmt.Sprintf("until = %d: the step starts at round %d", step.Until, step.Scenario.Round))
	}
	step.Until = max(step.Until, step.Scenario.Round)
	if strings.ContainsAny(placeholder.ReplaceAllString(step.explain, ""), "{}") {
		return step, find(section, "explain").Fail("a brace is not part of a {reading}")
	}
	for _, quoted := range placeholder.FindAllStringSubmatch(step.explain, -1) {
		if _, err := parseReading(quoted[1], first); err != nil {
			return step, find(section, "explain").Fail(err.Error())
		}
	}
	for _, key := range []string{"predict", "try"} {
		if entry := find(section, key); placeholder.MatchString(entry.Values[0]) {
			return step, entry.Fail("only explain can quote {readings}")
		}
	}
	return step, p.source.Locate(step.Scenario.Check(engine.Protocol))
}

// prose reads text whose line breaks and indentation do not matter.
func prose(into *string, longest int) reader {
	return func(e tomlfile.Entry) error {
		text, err := e.Text()
		*into = strings.Join(strings.Fields(text), " ")
		if length := utf8.RuneCountInString(*into); err == nil && (length == 0 || length > longest) {
			return e.Fail(fmt.Sprintf("%s has %d characters; it must have 1 to %d", e.Key, length, longest))
		}
		return err
	}
}

func number(into *int, least, most int) reader {
	return func(e tomlfile.Entry) error {
		text, err := e.Text()
		if err != nil {
			return err
		}
		if *into, err = strconv.Atoi(text); err != nil || *into < least || *into > most {
			return e.Fail(fmt.Sprintf("%s = %s: it must be a whole number from %d to %d", e.Key, text, least, most))
		}
		return nil
	}
}

func among(e tomlfile.Entry, kind string, known []string) error {
	for _, value := range e.Values {
		if !slices.Contains(known, value) {
			return e.Fail(tomlfile.Unknown(kind, value, known))
		}
	}
	return nil
}
