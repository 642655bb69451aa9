package report

import (
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
)

// A Grid is every valid combination of some fields' values, in each of some engines.
type Grid struct {
	Kinds  []engine.Kind
	Varied []scenario.Field // the last varies fastest
	Points []Point
}

// A Point is the runs of one scenario in one engine.
type Point struct {
	Scenario scenario.Scenario
	experiment.Plan
}

// Nodes is the size of the point's network.
func (p Point) Nodes() int { return p.Config.Network.Nodes() }

// Setting is what the point's rows end with.
func (p Point) Setting() Setting { return NewSetting(p.Scenario, p.Kind, p.Nodes()) }

// Columns are those that tell the points apart.
func (g Grid) Columns() (names []string) {
	if len(g.Kinds) > 1 {
		names = []string{"engine"}
	}
	for _, field := range g.Varied {
		names = append(names, Column(field))
	}
	return names
}

// Name tells a point from the others of its engine, in parts such as "s = 5". It leaves
// out the field named without, and any that the engine ignores.
func (g Grid) Name(p Point, without, equals string) (parts []string) {
	for _, field := range g.Varied {
		if field.Name != without && !Ignores(p.Kind, field.Name) {
			parts = append(parts, Phrase(field, p.Scenario, equals))
		}
	}
	return parts
}

// Phrase gives a field's value to people, with its name unless it speaks for itself.
func Phrase(field scenario.Field, s scenario.Scenario, equals string) string {
	switch {
	case field.Name == "topology":
		return field.Text(s)
	case field.Name == "rates" && s.Rates:
		return "measured rates"
	case field.Name == "rates":
		return "perfect links"
	}
	return field.Name + equals + field.Text(s)
}

// Ignores reports a field that makes no difference to an engine.
func Ignores(kind engine.Kind, field string) bool {
	if field == "patience" {
		return !Tires(kind)
	}
	return kind.IsEpidemic() && slices.Contains([]string{"n", "c", "s", "warmup"}, field)
}

// Tires reports an engine whose nodes stop spreading d.
func Tires(kind engine.Kind) bool {
	rival, _ := kind.Rival()
	return rival.Tires
}

// EngineName is what people call an engine. Flags and data keep the Kind.
func EngineName(kind engine.Kind) string {
	if kind == engine.Protocol {
		return "shuffle"
	}
	return string(kind)
}
