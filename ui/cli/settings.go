package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

// settings are every valid combination of some lists of values, in each engine.
type settings struct {
	*batch
	// mostlyOne reads 2,500 as one number wherever it makes no sense as a list.
	mostlyOne bool
	typed     map[string][]string // by field name, as the user wrote them
	axes      []axis              // the fields with several values; the last varies fastest
	points    []point
}

// addLists is addScenario with a list for every flag.
func addLists(cmd *cobra.Command) *scenarioFlags {
	flags := addScenario(cmd, append(report.RunFields(), fieldsNamed("patience")...))
	for _, flag := range flags.flags {
		flag.repeats = true
	}
	return flags
}

// varied are the columns that tell the points apart.
func (s *settings) varied() []string {
	columns := s.engineColumn()
	for _, a := range s.axes {
		columns = append(columns, report.Column(a.field))
	}
	return columns
}

// name tells a point from the others of its engine, leaving out one field and any
// that the engine ignores.
func (s *settings) name(p point, without string) (parts []string) {
	for _, a := range s.axes {
		if ignores(p.plan.Kind, a.field.Name) {
			continue
		}
		if a.field.Name == "topology" && without != "topology" {
			parts = append(parts, a.field.Text(p.scenario))
		} else if a.field.Name != without {
			parts = append(parts, a.field.Name+" = "+a.field.Text(p.scenario))
		}
	}
	return parts
}

// checkOutputs comes before any network is built, which may take long.
func (s *settings) checkOutputs(cmd *cobra.Command, flags *scenarioFlags, base scenario.Scenario) error {
	scenarios := []scenario.Scenario{base}
	for _, text := range s.typed["topology"] {
		if fieldsNamed("topology")[0].Set(&base, text) == nil {
			scenarios = append(scenarios, base)
		}
	}
	return checkOutputs(cmd, flags.inputs(scenarios...), s.out, s.plot)
}

// A point is one of the settings.
type point struct {
	scenario scenario.Scenario
	plan     experiment.Plan
}

// layOut checks the outputs, and makes the points. Those whose numbers break a rule are skipped with a
// note, unless that leaves none.
func (s *settings) layOut(cmd *cobra.Command, flags *scenarioFlags) error {
	base, err := s.readAxes(cmd, flags)
	if err != nil {
		return err
	}
	if err := s.checkOutputs(cmd, flags, base); err != nil {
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
			if errors.As(err, &bad) && flags.flags[bad.Name] != nil && flags.flags[bad.Name].kind == "number" {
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
	// Runs are numbered through all the points, by an int.
	if runs := int64(len(s.points)) * int64(s.runs); runs > math.MaxInt {
		return s.runsFlag.reject(fmt.Sprintf("that makes %d runs in all, over the limit of %d", runs, math.MaxInt))
	}
	noteSkipped(cmd, skipped)
	s.warnOfIgnoredFlags(cmd, flags)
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
