package lesson

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"shufflescope/engine/internal/tomlfile"
	"shufflescope/engine/scenario"
)

// Texts are limited so that every step fits an 80×24 screen.
const (
	longestLine  = 70
	longestText  = 600
	longestRecap = 150
	mostChoices  = 5
)

var (
	views    = []string{"explore", "exchange", "lost-reply", "tune", "theory"}
	overlays = []string{"previous", "average", "finite", "runs"}
)

// A parser carries what a step inherits.
type parser struct {
	dir      string
	scenario scenario.Scenario
	source   scenario.Source
	staging  Staging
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
	readers := p.staging.readers()
	readers["title"] = prose(&lesson.Title, longestLine)
	readers["summary"] = prose(&lesson.Summary, longestLine)
	if err := p.read(sections[0], "scenario", readers, "title"); err != nil {
		return lesson, err
	}
	for _, section := range sections[1:] {
		if section.Name != "step" {
			cause := tomlfile.Unknown("table", section.Name, []string{"step"})
			return lesson, fmt.Errorf("line %d: %s", section.Line, cause)
		}
		step, err := p.step(section, lesson.Steps)
		if err != nil {
			return lesson, err
		}
		if doubt := step.doubt(section); doubt != nil && sections[0].Version >= 3 {
			return lesson, doubt
		} else if doubt != nil {
			lesson.Warnings = append(lesson.Warnings, doubt.Error())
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
		*into, err = strconv.Atoi(text)
		if err != nil || *into < least || *into > most {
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
