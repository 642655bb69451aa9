package cli

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

// A horizontal is the axis along which a sweep's figure sets its points.
type horizontal struct {
	field scenario.Field
	size  bool     // the field is the topology, and stands for its N
	names []string // the values, if they are not amounts
}

func (h horizontal) label() string {
	switch {
	case h.size:
		return "N: nodes"
	case h.names != nil:
		return h.field.Name
	}
	meaning := map[string]string{
		"n": "distinct items", "c": "cache size", "s": "items sent", "warmup": "rounds before d",
		"loss": "chance of losing a message", "churn": "chance of replacement", "patience": "a rumour's k",
	}[h.field.Name]
	return strings.TrimSuffix(h.field.Name+": "+meaning, ": ")
}

// isAmount is false for a seed, which is a number only in name.
func (a axis) isAmount() bool { return a.numeric && a.field.Name != "seed" }

// chooseHorizontal takes, unless the flag says otherwise, the amount that varies
// fastest, or else N, or else whatever varies, the engine last.
func (s *sweep) chooseHorizontal(flag *textFlag) error {
	if flag.values != nil && !s.plot.given() {
		return flag.reject(needsPlot)
	}
	var choices []horizontal // the preferred one last
	for _, a := range s.axes {
		if !a.isAmount() {
			choices = append(choices, s.byName(a.field))
		}
	}
	if slices.ContainsFunc(s.points, func(p point) bool { return nodesAt(p) != nodesAt(s.points[0]) }) {
		size := horizontal{field: fieldsNamed("topology")[0], size: true}
		if families := s.families(); len(slices.Compact(slices.Sorted(maps.Values(families)))) < len(families) {
			choices = append(choices, size)
		} else { // it would join no points
			choices = slices.Insert(choices, 0, size)
		}
	}
	for _, a := range s.axes {
		if a.isAmount() {
			choices = append(choices, horizontal{field: a.field})
		}
	}
	if len(s.kinds) > 1 {
		choices = slices.Insert(choices, 0, s.byEngine())
	}
	if choices == nil {
		choices = []horizontal{{field: fieldsNamed("s")[0]}}
	}
	if s.across = choices[len(choices)-1]; flag.values != nil {
		i := slices.IndexFunc(choices, func(h horizontal) bool { return slices.Contains(h.spellings(), flag.String()) })
		if i < 0 {
			var names []string
			for _, h := range choices {
				names = append(names, h.spellings()[0])
			}
			return flag.reject("use one that varies in this sweep: " + strings.Join(names, ", "))
		}
		s.across = choices[i]
	}
	if s.across.names != nil && s.plot.style.options.LogX {
		return s.plot.style.log.reject(fmt.Sprintf("the horizontal axis is the %s, which has no scale; choose another with --x-axis", s.across.field.Name))
	}
	return nil
}

func (h horizontal) spellings() []string {
	if h.size {
		return []string{"N", "nodes"}
	}
	return []string{h.field.Name, h.field.Key}
}

func (s *sweep) byName(field scenario.Field) horizontal {
	h, listed := horizontal{field: field}, map[string]bool{}
	for _, p := range s.points {
		if name := field.Text(p.scenario); !listed[name] {
			h.names, listed[name] = append(h.names, name), true
		}
	}
	return h
}

// engineAxis stands for the engine, which is no field of a scenario.
var engineAxis = scenario.Field{Name: "engine", Key: "engine"}

func (s *sweep) byEngine() horizontal {
	h := horizontal{field: engineAxis}
	for _, kind := range s.kinds {
		h.names = append(h.names, string(kind))
	}
	return h
}

func nodesAt(p point) int { return p.plan.Config.Network.Nodes() }

// families names each topology apart from its size, as in regular:N:4. Where that
// would put two networks at one N, they keep their own names.
func (s *sweep) families() map[topology.Spec]string {
	type member struct {
		family string
		nodes  int
	}
	families, members, mixed := map[topology.Spec]string{}, map[member]topology.Spec{}, map[string]bool{}
	for _, p := range s.points {
		spec := p.scenario.Topology
		family := spec.Kind()
		sized := fmt.Sprint(family, ":", spec.Nodes())
		usual, _ := topology.Parse(sized)
		if rest, ok := strings.CutPrefix(spec.String(), sized+":"); ok && (family != "geometric" || spec != usual) {
			family += ":N:" + rest // the usual range of a geometric network follows from N
		}
		if other, taken := members[member{family, nodesAt(p)}]; taken && other != spec {
			mixed[family] = true
		}
		families[spec], members[member{family, nodesAt(p)}] = family, spec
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

func (s *sweep) places() (all []place) {
	families, positions := s.families(), map[string]int{}
	for i, name := range s.across.names {
		positions[name] = i
	}
	for _, p := range s.points {
		parts, text, byEngine := s.name(p, s.across.field.Name), string(p.plan.Kind), s.across.field.Name == engineAxis.Name
		if !byEngine {
			text = s.across.field.Text(p.scenario)
		}
		x, _ := strconv.ParseFloat(text, 64)
		if s.across.size {
			parts, x = slices.Insert(parts, 0, families[p.scenario.Topology]), float64(nodesAt(p))
		} else if s.across.names != nil {
			x = float64(positions[text])
		}
		if len(s.kinds) > 1 && !byEngine {
			parts = slices.Insert(parts, 0, string(p.plan.Kind))
		}
		all = append(all, place{strings.Join(parts, ", "), x})
	}
	return all
}
