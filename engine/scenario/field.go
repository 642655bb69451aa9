package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/internal/numeral"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// A Field defines one parameter, for flags, files, sliders and output alike.
type Field struct {
	Name string // on the command line and in a model.ParamError: "s"
	Key  string // in a file: "sent"
	Help string

	quoted bool // in a file
	since  int  // the version of the file format that added it, if not the first
	get    func(*Scenario) string
	set    func(*Scenario, string) error
}

var fields = []Field{
	{
		Name: "topology", Key: "topology", Help: "who neighbours whom", quoted: true,
		get: func(s *Scenario) string { return s.Topology.String() },
		set: setTopology,
	},
	share("min-weight", "min_weight", "drop a file's links of lower weight (0 keeps all)",
		func(s *Scenario) *float64 { return &s.MinWeight }),
	whole("n", "items", "n: distinct items, d included", 1, model.MaxItems,
		func(s *Scenario) *int { return &s.Params.Items }),
	whole("c", "cache", "c: items that a node keeps", 1, model.MaxItems,
		func(s *Scenario) *int { return &s.Params.Cache }),
	whole("s", "sent", "s: items that each side sends in an exchange", 1, model.MaxItems,
		func(s *Scenario) *int { return &s.Params.Sent }),
	{
		Name: "origin", Key: "origin", Help: "where d starts: centre, random, or a node", quoted: true,
		get: func(s *Scenario) string { return s.Origin },
		set: setOrigin,
	},
	whole("warmup", "warmup", "rounds of gossip before d (0 samples full caches directly)",
		0, engine.MaxRounds, func(s *Scenario) *int { return &s.Warmup }),
	chance("loss", "loss", "chance that a request, or a reply, is lost", func(s *Scenario) *float64 { return &s.Loss }),
	chance("churn", "churn", "chance each round that a node is replaced",
		func(s *Scenario) *float64 { return &s.Churn }),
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
	whole("round", "round", "the round at which the explorer opens", 0, engine.MaxRounds,
		func(s *Scenario) *int { return &s.Round }),
	{
		Name: "columns", Key: "columns", quoted: true, since: 2,
		Help: "a file's columns, as A,B or A,B,WEIGHT, by name or by number from 1",
		get:  func(s *Scenario) string { return s.Columns },
		set: func(s *Scenario, text string) error {
			s.Columns = text
			return topology.Reading{Columns: text}.Validate()
		},
	},
	{
		Name: "range", Key: "range", since: 2,
		Help: "link a file's positions within this distance, in metres for latitude and longitude",
		get:  func(s *Scenario) string { return strconv.FormatFloat(s.Range, 'g', -1, 64) },
		set: func(s *Scenario, text string) (err error) {
			s.Range, err = parseNumber("range", text, numeral.Decimal, "7.5")
			return cmp.Or(err, topology.Reading{Range: s.Range}.Validate())
		},
	},
	rivalField(),
	patienceField(),
	ratesField, replayField, timesField, startField,
}

// Fields lists every parameter of a Scenario.
func Fields() []Field {
	all := slices.Clone(fields)
	all[indexOf("rival")] = rivalField() // its help lists the rivals registered by now
	return all
}

func indexOf(name string) int {
	return slices.IndexFunc(fields, func(f Field) bool { return f.Name == name })
}

// Lookup finds a field by its Name.
func Lookup(name string) (Field, bool) {
	i := indexOf(name)
	if i < 0 {
		return Field{}, false
	}
	return Fields()[i], true
}

// Version is the oldest version of the scenario file that has the field.
func (f Field) Version() int { return max(1, f.since) }

// Text is the field's value, in a form that Set reads back.
func (f Field) Text(s Scenario) string { return f.get(&s) }

// Set parses a value into the scenario, or returns a *model.ParamError and
// changes nothing. Rules that involve other fields are left to Scenario.Config.
func (f Field) Set(s *Scenario, text string) error {
	changed := *s
	if err := f.set(&changed, strings.TrimSpace(text)); err != nil {
		return model.Reject(f.Name, text, err.Error())
	}
	*s = changed
	return nil
}

func whole(name, key, help string, least, most int, at func(*Scenario) *int) Field {
	return Field{
		Name: name, Key: key, Help: help,
		get: func(s *Scenario) string { return strconv.Itoa(*at(s)) },
		set: func(s *Scenario, text string) error {
			value, err := ParseWhole(name, text, int64(least), int64(most))
			*at(s) = int(value)
			return err
		},
	}
}

func decimal(name, key, help string, at func(*Scenario) *float64) Field {
	return Field{
		Name: name, Key: key, Help: help,
		get: func(s *Scenario) string { return strconv.FormatFloat(*at(s), 'g', -1, 64) },
		set: func(s *Scenario, text string) (err error) {
			*at(s), err = parseNumber(name, text, numeral.Decimal, "0.1")
			return err
		},
	}
}

// share is decimal for a number that may also be a percentage.
func share(name, key, help string, at func(*Scenario) *float64) Field {
	field := decimal(name, key, help, at)
	field.set = func(s *Scenario, text string) (err error) {
		*at(s), err = ParseShare(name, text)
		return err
	}
	return field
}

func chance(name, key, help string, at func(*Scenario) *float64) Field {
	field := decimal(name, key, help, at)
	field.set = func(s *Scenario, text string) (err error) {
		if *at(s), err = ParseShare(name, text); err == nil && (*at(s) < 0 || *at(s) > 1) {
			return fmt.Errorf("%s must be from 0 to 1, or from 0%% to 100%%", name)
		}
		return err
	}
	return field
}

func setTopology(s *Scenario, text string) (err error) {
	if s.Topology, err = topology.Parse(text); err != nil || s.Topology.Path() == "" {
		return err
	}
	path, err := ExpandHome(s.Topology.Path())
	s.Topology = fileSpec(path)
	return err
}

func setOrigin(s *Scenario, text string) error {
	if text == "" {
		return errors.New("the origin must be centre, random, or a node")
	}
	s.Origin = keyword(text)
	if s.Origin == "" {
		s.Origin = text
	}
	return nil
}

// setSeed stops at 63 bits, the most that a TOML integer holds.
func setSeed(s *Scenario, text string) error {
	seed, err := ParseWhole("seed", text, 0, math.MaxInt64)
	if err != nil {
		return fmt.Errorf("the seed must be a whole number from 0 to %d", int64(math.MaxInt64))
	}
	s.Seed = uint64(seed)
	return nil
}
