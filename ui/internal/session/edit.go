package session

import (
	"math/rand/v2"
	"reflect"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
)

// Open switches to a scenario, at its round.
func (s *Session) Open(next scenario.Scenario) {
	s.round, s.furthest, next.Round = next.Round, next.Round, 0
	s.scenario = &next
}

// Edit changes the scenario and keeps the round, or says why it cannot.
func (s *Session) Edit(change func(*scenario.Scenario)) error {
	next := s.Moment()
	change(&next)
	err := next.Check(engine.Protocol)
	if net := s.Network(); err == nil && net != nil && next.SameNetwork(*s.scenario) {
		err = engine.Protocol.Fits(next.Params, net.Nodes())
	}
	if err == nil && !reflect.DeepEqual(next, s.Moment()) {
		s.Open(next)
	}
	return err
}

// Change is Edit, with a refusal told to the user.
func (s *Session) Change(edit func(*scenario.Scenario)) {
	if err := s.Edit(edit); err != nil {
		s.Warn(err.Error())
	}
}

// NewSeed picks a seed that is short enough to read out in class.
func NewSeed() uint64 { return 1 + rand.Uint64N(9999) }

// Reseed restarts with another seed.
func (s *Session) Reseed() {
	s.Change(func(next *scenario.Scenario) {
		for next.Seed == s.scenario.Seed {
			next.Seed = NewSeed()
		}
		next.Round = 0
	})
}

// Differences gives the values of s that are not those of the other scenario.
func Differences(s, other scenario.Scenario) string {
	var parts []string
	for _, field := range scenario.Fields() {
		switch text := field.Text(s); {
		case text == field.Text(other):
		case field.Name == "topology":
			parts = append(parts, text)
		case field.Name == "outage":
			parts = append(parts, "other outages")
		default:
			parts = append(parts, field.Name+"="+text)
		}
	}
	return strings.Join(parts, " ")
}
