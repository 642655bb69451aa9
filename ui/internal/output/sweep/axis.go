package sweep

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/output/report"
)

// An Axis is what the figure sets its points along.
type Axis struct {
	Name    string
	Ordered bool // its values are amounts, and not names

	alias string // another spelling of the name
	value func(report.Point) string
}

var (
	engineAxis = Axis{Name: "engine", value: func(p report.Point) string { return report.EngineName(p.Kind) }}
	sizeAxis   = Axis{"N", true, "nodes", func(p report.Point) string { return strconv.Itoa(p.Nodes()) }}
)

// fieldAxis takes a seed for a name, though it is written as a number.
func fieldAxis(field scenario.Field) Axis {
	value := func(p report.Point) string { return field.Text(p.Scenario) }
	return Axis{field.Name, report.IsNumber(field) && field.Name != "seed", field.Key, value}
}

func (a Axis) label() string {
	meaning := map[string]string{
		"N": "nodes", "n": "distinct items", "c": "cache size", "s": "items sent", "warmup": "rounds before d",
		"loss": "chance of losing a message", "churn": "chance of replacement", "patience": "a rumour's k",
		"min-weight": "weakest link in use",
	}[a.Name]
	return strings.TrimSuffix(a.Name+": "+meaning, ": ")
}

// Axis finds an axis by name. For no name it takes the amount that varies fastest, or
// else N, or else whatever varies, the engine last.
func (s *Sweep) Axis(name string) (Axis, error) {
	axes := s.axes()
	if name == "" {
		return axes[len(axes)-1], nil
	}
	var names []string
	for _, a := range axes {
		if name == a.Name || name == a.alias {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Axis{}, errors.New("use one that varies in this sweep: " + strings.Join(names, ", "))
}

// axes lists the choices, the preferred one last.
func (s *Sweep) axes() []Axis {
	var fallbacks, named, amounts []Axis
	if len(s.Kinds) > 1 {
		fallbacks = append(fallbacks, engineAxis)
	}
	for _, field := range s.Varied {
		if a := fieldAxis(field); a.Ordered {
			amounts = append(amounts, a)
		} else {
			named = append(named, a)
		}
	}
	families := s.families()
	sizeJoinsPoints := len(slices.Compact(slices.Sorted(maps.Values(families)))) < len(families)
	switch {
	case !slices.ContainsFunc(s.Points, func(p report.Point) bool { return p.Nodes() != s.Points[0].Nodes() }):
	case sizeJoinsPoints:
		named = append(named, sizeAxis)
	default:
		fallbacks = append(fallbacks, sizeAxis)
	}
	if all := slices.Concat(fallbacks, named, amounts); len(all) > 0 {
		return all
	}
	sent, _ := scenario.Lookup("s")
	return []Axis{fieldAxis(sent)}
}

// families names each topology apart from its size, as in regular:N:4. Where that
// would put two networks at one N, they keep their own names.
func (s *Sweep) families() map[topology.Spec]string {
	type member struct {
		family string
		nodes  int
	}
	families, members, mixed := map[topology.Spec]string{}, map[member]topology.Spec{}, map[string]bool{}
	for _, p := range s.Points {
		spec := p.Scenario.Topology
		family := spec.Kind()
		sized := fmt.Sprint(family, ":", spec.Nodes())
		usual, _ := topology.Parse(sized)
		if rest, ok := strings.CutPrefix(spec.String(), sized+":"); ok && (family != "geometric" || spec != usual) {
			family += ":N:" + rest // the usual range of a geometric network follows from N
		}
		if other, taken := members[member{family, p.Nodes()}]; taken && other != spec {
			mixed[family] = true
		}
		families[spec], members[member{family, p.Nodes()}] = family, spec
	}
	for spec, family := range families {
		if mixed[family] {
			families[spec] = spec.String()
		}
	}
	return families
}

// A place is where a point goes in the figure.
type place struct {
	series string
	x      float64
}

// places also lists the axis's values, if they are names.
func (s *Sweep) places(axis Axis) (all []place, names []string) {
	families, positions := s.families(), map[string]int{}
	for _, p := range s.Points {
		parts := s.Name(p, axis.Name, " = ")
		if axis.Name == sizeAxis.Name {
			parts = append([]string{families[p.Scenario.Topology]}, s.Name(p, "topology", " = ")...)
		}
		if len(s.Kinds) > 1 && axis.Name != engineAxis.Name {
			parts = slices.Insert(parts, 0, engineAxis.value(p))
		}
		value := axis.value(p)
		x, _ := strconv.ParseFloat(value, 64)
		if !axis.Ordered {
			if _, listed := positions[value]; !listed {
				positions[value], names = len(names), append(names, value)
			}
			x = float64(positions[value])
		}
		all = append(all, place{strings.Join(parts, ", "), x})
	}
	return all, names
}
