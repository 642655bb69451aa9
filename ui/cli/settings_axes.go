package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

const mostPoints = 100_000

// An axis is a field and the values that it takes.
type axis struct {
	field  scenario.Field
	values []string
}

// readAxes sets the fields that have one value, and lists the others, s last.
func (s *settings) readAxes(cmd *cobra.Command, flags *scenarioFlags) (base scenario.Scenario, err error) {
	if base, err = flags.base(); err != nil {
		return base, err
	}
	s.typed = map[string][]string{}
	count := float64(len(s.kinds))
	for _, field := range flags.fields {
		s.typed[field.Name] = flags.given(field)
		a, err := s.readAxis(cmd, field, base)
		if err != nil {
			return base, err
		}
		for _, value := range a.values {
			// A number that is merely out of range is skipped later, with its points.
			_, notNumber := strconv.ParseFloat(value, 64)
			canSkip := len(a.values) > 1 && notNumber == nil && report.IsNumber(field)
			if err := field.Set(&base, value); err != nil && !canSkip {
				return base, err
			}
		}
		if len(a.values) > 1 {
			s.axes, count = append(s.axes, a), count*float64(len(a.values))
		}
	}
	if i := slices.IndexFunc(s.axes, func(a axis) bool { return a.field.Name == "s" }); i >= 0 {
		sent := s.axes[i]
		s.axes = append(slices.Delete(s.axes, i, i+1), sent)
	}
	if count > mostPoints {
		return base, tooManyPoints(count)
	}
	if err := flags.checkOutages(base); err != nil {
		return base, err
	}
	return base, s.checkCommas(&base)
}

func tooManyPoints(count float64) error {
	return fmt.Errorf("this command needs %.0f points, over the limit of %d; split it into several", count, mostPoints)
}

func (s *settings) readAxis(cmd *cobra.Command, field scenario.Field, base scenario.Scenario) (a axis, err error) {
	a.field = field
	for _, text := range s.typed[field.Name] {
		values := []string{text}
		if report.IsNumber(field) {
			values, err = expandList(text, numbersOf(field))
			if err != nil && s.mostlyOne && field.Set(&base, text) == nil {
				values, err = []string{field.Text(base)}, nil
			}
		} else if field.Name == "origin" && dashedRange.MatchString(text) && !s.isLabel(cmd, base, text) {
			values, err = scenario.Expand(strings.Replace(text, "-", ":", 1))
		}
		if err != nil {
			return a, model.Reject(field.Name, text, err.Error())
		}
		a.values = append(a.values, values...)
		if len(a.values) > mostPoints {
			return a, tooManyPoints(float64(len(a.values)))
		}
	}
	meaning := canonical(field)
	if field.Name == "origin" && !s.readsAFile(base) {
		meaning = func(text string) string { return canonicalNumber(canonical(field)(text)) } // 07 is node 7
	}
	a.values = distinct(cmd, field.Name, a.values, meaning)
	return a, nil
}

func (s *settings) readsAFile(base scenario.Scenario) bool {
	return base.Topology.Path() != "" || slices.ContainsFunc(s.typed["topology"], func(text string) bool {
		spec, _ := topology.Parse(text)
		return spec.Path() != ""
	})
}

// isLabel reports whether a file among the networks has such a node.
func (s *settings) isLabel(cmd *cobra.Command, base scenario.Scenario, label string) bool {
	topologies := slices.DeleteFunc(slices.Clone(s.axes), func(a axis) bool { return a.field.Name != "topology" })
	for at, err := range combinations(base, topologies) {
		if err != nil || at.Topology.Path() == "" {
			continue
		}
		net, err := buildNetwork(cmd, at)
		if err != nil {
			return false // it is reported when the points are laid out
		}
		if _, found := net.Find(label); found {
			return true
		}
	}
	return false
}

// checkCommas refuses a list such as -n 1,500, of which a part could never be
// run although the whole, as one number, could. With mostlyOne it takes that number.
func (s *settings) checkCommas(base *scenario.Scenario) error {
	for i, a := range s.axes {
		cannotRun := func(value string) bool {
			axes := slices.Clone(s.axes)
			axes[i].values = []string{value}
			for at, err := range combinations(*base, axes) {
				if err == nil && at.Check(s.kinds[0]) == nil {
					return false
				}
			}
			return true
		}
		for _, text := range s.typed[a.field.Name] {
			one, parts := numbersOf(a.field).withoutCommas(text), strings.Split(text, ",")
			mayBeOne := report.IsNumber(a.field) && len(parts) > 1 && !strings.ContainsAny(one, ",:")
			if !mayBeOne || cannotRun(one) || !slices.ContainsFunc(parts, cannotRun) {
				continue
			}
			if s.mostlyOne && len(s.typed[a.field.Name]) == 1 && a.field.Set(base, text) == nil {
				s.axes = slices.Delete(s.axes, i, i+1)
				return s.checkCommas(base)
			}
			for j, part := range parts {
				parts[j] = report.Flag(a.field.Name, part)
			}
			return model.Reject(a.field.Name, text, ambiguous(one, strings.Join(parts, " ")).Error())
		}
	}
	return nil
}
