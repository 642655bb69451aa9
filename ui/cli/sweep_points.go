package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

const mostPoints = 100_000

// An axis is a field and the values that it takes.
type axis struct {
	field   scenario.Field
	values  []string
	numeric bool
}

// A point is one row of a sweep.
type point struct {
	scenario scenario.Scenario
	plan     experiment.Plan
}

// readAxes sets the fields that have one value, and lists the others, s last.
func (s *sweep) readAxes(flags *scenarioFlags) (base scenario.Scenario, err error) {
	if base, err = flags.base(); err != nil {
		return base, err
	}
	s.typed = map[string][]string{}
	count := float64(len(s.kinds))
	for _, field := range flags.fields {
		a := axis{field: field, numeric: flags.flags[field.Name].kind == "number"}
		s.typed[field.Name] = flags.given(field)
		for _, text := range flags.given(field) {
			values := []string{text}
			if a.numeric {
				if values, err = scenario.Expand(text); err != nil {
					return base, reject(field.Name, text, err.Error())
				}
			}
			a.values = append(a.values, values...)
		}
		for _, value := range a.values {
			// A number that is merely out of range is skipped later, with its points.
			_, notNumber := strconv.ParseFloat(value, 64)
			if err := field.Set(&base, value); err != nil && (len(a.values) == 1 || notNumber != nil) {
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
		return base, fmt.Errorf("this sweep needs %.0f points, over the limit of %d; split it into several", count, mostPoints)
	}
	return base, nil
}

// layOut makes the points. Those whose numbers break a rule are skipped with a
// note, unless that leaves none.
func (s *sweep) layOut(cmd *cobra.Command, flags *scenarioFlags) error {
	base, err := s.readAxes(flags)
	if err != nil {
		return err
	}
	var built networks
	var skipped []*model.ParamError
	for _, kind := range s.kinds {
		err := combine(base, s.axes, nil, func(at scenario.Scenario, err error) error {
			var config engine.Config
			if err == nil {
				config, err = built.configure(cmd, at, kind)
			}
			var bad *model.ParamError
			if errors.As(err, &bad) && flags.flags[bad.Name].kind == "number" {
				skipped = append(skipped, bad)
				return nil
			}
			s.points = append(s.points, point{at, s.plan(kind, config)})
			return err
		})
		if err != nil {
			return flags.blame(err)
		}
	}
	if s.points == nil {
		return flags.blame(skipped[0])
	}
	noteSkipped(cmd, skipped)
	return nil
}

// combine visits every combination of the axes' values, with the first error in
// setting them.
func combine(at scenario.Scenario, axes []axis, failed error, visit func(scenario.Scenario, error) error) error {
	if len(axes) == 0 {
		return visit(at, failed)
	}
	for _, value := range axes[0].values {
		setErr := axes[0].field.Set(&at, value)
		if err := combine(at, axes[1:], cmp.Or(failed, setErr), visit); err != nil {
			return err
		}
	}
	return nil
}

func noteSkipped(cmd *cobra.Command, skipped []*model.ParamError) {
	const mostNotes = 5
	var notes []string
	for _, bad := range skipped {
		if note := describe(bad); len(notes) < mostNotes && !slices.Contains(notes, note) {
			notes = append(notes, note)
			tell(cmd, "skipped "+note)
		}
	}
	if len(skipped) > len(notes) {
		tell(cmd, fmt.Sprintf("skipped %d points in all", len(skipped)))
	}
}
