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

// rivalNames is worked out when it is needed, as a program may register rivals.
func rivalNames() string {
	names := []string{noRival}
	for _, kind := range engine.Rivals() {
		names = append(names, string(kind))
	}
	return strings.Join(names, ", ")
}

func rivalField() Field {
	return Field{
		Name: "rival", Key: "rival", quoted: true, since: 2,
		Help: "what the explorer shows in the model's place: " + rivalNames(),
		get:  func(s *Scenario) string { return cmp.Or(string(s.Rival), noRival) },
		set: func(s *Scenario, text string) error {
			s.Rival = ParseKind(text)
			if s.Rival == noRival || s.Rival == engine.Model {
				s.Rival = ""
			} else if _, known := s.Rival.Rival(); !known {
				return errors.New("this program has no such protocol; the rival must be one of " + rivalNames())
			}
			return nil
		},
	}
}

// ParseKind spells an engine's name as package engine does. It does not check it.
func ParseKind(text string) engine.Kind {
	name := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", "-")
	if name == "rumor" {
		return engine.Rumour
	}
	return engine.Kind(name)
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
