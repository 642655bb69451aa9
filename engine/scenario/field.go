package scenario

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// A Field defines one parameter, for flags, files, sliders and output alike.
type Field struct {
	Name string // on the command line and in a model.ParamError: "s"
	Key  string // in a file: "sent"
	Help string

	quoted bool // in a file
	get    func(*Scenario) string
	set    func(*Scenario, string) error
}

var fields = []Field{
	{
		Name: "topology", Key: "topology", Help: "who neighbours whom", quoted: true,
		get: func(s *Scenario) string { return s.Topology.String() },
		set: func(s *Scenario, text string) (err error) { s.Topology, err = topology.Parse(text); return err },
	},
	decimal("min-weight", "min_weight", "drop a file's links of lower weight (0 keeps all)",
		math.Inf(-1), math.Inf(1), func(s *Scenario) *float64 { return &s.MinWeight }),
	whole("n", "items", "n: distinct items, d included", 1, model.MaxItems, func(s *Scenario) *int { return &s.Params.Items }),
	whole("c", "cache", "c: items that a node keeps", 1, model.MaxItems, func(s *Scenario) *int { return &s.Params.Cache }),
	whole("s", "sent", "s: items that each side sends in an exchange", 1, model.MaxItems, func(s *Scenario) *int { return &s.Params.Sent }),
	{
		Name: "origin", Key: "origin", Help: "where d starts: centre, random, or a node", quoted: true,
		get: func(s *Scenario) string { return s.Origin },
		set: setOrigin,
	},
	whole("warmup", "warmup", "rounds of gossip before d (0 samples full caches directly)",
		0, engine.MaxRounds, func(s *Scenario) *int { return &s.Warmup }),
	decimal("loss", "loss", "chance that a request, or a reply, is lost", 0, 1, func(s *Scenario) *float64 { return &s.Loss }),
	decimal("churn", "churn", "chance each round that a node is replaced", 0, 1, func(s *Scenario) *float64 { return &s.Churn }),
	{
		Name: "outage", Key: "outages", Help: "nodes that go down or come up at a round",
		get: func(s *Scenario) string { return strings.Join(outageTexts(s.Outages), "; ") },
		set: func(s *Scenario, text string) (err error) { s.Outages, err = parseOutages(text); return err },
	},
	{
		Name: "seed", Key: "seed", Help: "decides everything random",
		get: func(s *Scenario) string { return strconv.FormatUint(s.Seed, 10) },
		set: setSeed,
	},
	whole("round", "round", "the round at which the explorer opens", 0, engine.MaxRounds, func(s *Scenario) *int { return &s.Round }),
}

// Fields lists every parameter of a Scenario.
func Fields() []Field { return slices.Clone(fields) }

// Lookup finds a field by its Name.
func Lookup(name string) (Field, bool) {
	i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name })
	if i < 0 {
		return Field{}, false
	}
	return fields[i], true
}

// Text is the field's value, in a form that Set reads back.
func (f Field) Text(s Scenario) string { return f.get(&s) }

// Set parses a value into the scenario, or returns a *model.ParamError and
// changes nothing. Rules that involve other fields are left to Scenario.Config.
func (f Field) Set(s *Scenario, text string) error {
	changed := *s
	if err := f.set(&changed, strings.TrimSpace(text)); err != nil {
		return &model.ParamError{Name: f.Name, Value: text, Rule: err.Error()}
	}
	*s = changed
	return nil
}

// parseDecimal refuses what ParseFloat takes but nobody means: NaN, Inf and hex.
func parseDecimal(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value + 0, err == nil && strings.Trim(text, "0123456789.eE+-") == "" // adding 0 turns −0 into 0
}

func whole(name, key, help string, least, most int, at func(*Scenario) *int) Field {
	return Field{
		Name: name, Key: key, Help: help,
		get: func(s *Scenario) string { return strconv.Itoa(*at(s)) },
		set: func(s *Scenario, text string) error {
			value, ok := parseDecimal(text)
			switch {
			// 1.000 is a thousand in much of the world, so it is not read as 1.
			case !ok || value != math.Trunc(value) || strings.HasSuffix(text, ".000"):
				return fmt.Errorf("%s must be a whole number", name)
			case value < float64(least):
				return fmt.Errorf("%s must be at least %d", name, least)
			case value > float64(most):
				return fmt.Errorf("%s cannot exceed the limit of %d", name, most)
			}
			*at(s) = int(value)
			return nil
		},
	}
}

func decimal(name, key, help string, least, most float64, at func(*Scenario) *float64) Field {
	return Field{
		Name: name, Key: key, Help: help,
		get: func(s *Scenario) string { return strconv.FormatFloat(*at(s), 'g', -1, 64) },
		set: func(s *Scenario, text string) error {
			value, ok := parseDecimal(text)
			switch {
			case !ok:
				return fmt.Errorf("%s must be a number such as 0.1", name)
			case value < least || value > most:
				return fmt.Errorf("%s must be from %g to %g", name, least, most)
			}
			*at(s) = value
			return nil
		},
	}
}

func setOrigin(s *Scenario, text string) error {
	if text == "" {
		return errors.New("the origin must be centre, random, or a node")
	}
	if s.Origin = keyword(text); s.Origin == "" {
		s.Origin = text
	}
	return nil
}

// setSeed stops at 63 bits, the most that a TOML integer holds.
func setSeed(s *Scenario, text string) (err error) {
	if s.Seed, err = strconv.ParseUint(text, 10, 63); err != nil {
		return fmt.Errorf("the seed must be a whole number from 0 to %d", math.MaxInt64)
	}
	return nil
}
