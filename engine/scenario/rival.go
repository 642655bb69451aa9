package scenario

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"shufflescope/engine"
)

// noRival is how a file or a flag says that the model keeps its place.
const noRival = "none"

func rivalField() Field {
	choices := []string{noRival}
	for _, kind := range engine.Rivals() {
		choices = append(choices, string(kind))
	}
	names := strings.Join(choices, ", ")
	return Field{
		Name: "rival", Key: "rival", Help: "what the explorer shows in the model's place: " + names, quoted: true, since: 2,
		get: func(s *Scenario) string { return cmp.Or(string(s.Rival), noRival) },
		set: func(s *Scenario, text string) error {
			s.Rival = ParseKind(text)
			if s.Rival == noRival || s.Rival == engine.Model {
				s.Rival = ""
			} else if _, known := s.Rival.Rival(); !known {
				return errors.New("the rival must be one of " + names)
			}
			return nil
		},
	}
}

// ParseKind spells an engine's name as package engine does. It does not check it.
func ParseKind(text string) engine.Kind {
	spelling := strings.NewReplacer("_", "-", "rumor", string(engine.Rumour))
	return engine.Kind(spelling.Replace(strings.ToLower(strings.TrimSpace(text))))
}

func patienceField() Field {
	field := whole("patience", "patience", "k: a rumour's spreader stops with chance 1/k on telling a node that knew",
		1, engine.MaxPatience, func(s *Scenario) *int { return &s.Patience })
	field.since = 2
	set := field.set
	field.set = func(s *Scenario, text string) error {
		err := set(s, text)
		if s.Patience == engine.DefaultPatience {
			s.Patience = 0 // so that equal scenarios compare equal
		}
		return err
	}
	field.get = func(s *Scenario) string { return strconv.Itoa(cmp.Or(s.Patience, engine.DefaultPatience)) }
	return field
}

// Second is what the explorer shows beside the protocol: the rival, or the model.
func (s Scenario) Second() engine.Kind { return cmp.Or(s.Rival, engine.Model) }
