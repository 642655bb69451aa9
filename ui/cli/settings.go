package cli

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/spf13/cobra"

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
}

// addLists is addScenario with a list for every flag.
func addLists(cmd *cobra.Command) *scenarioFlags {
	flags := addScenario(cmd, engineFields())
	for _, flag := range flags.flags {
		flag.repeats = true
	}
	return flags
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

// layOut checks the outputs, and makes the points. Those whose numbers break a rule
// are skipped with a note, unless that leaves none.
func (s *settings) layOut(cmd *cobra.Command, flags *scenarioFlags) (report.Grid, error) {
	grid := report.Grid{Kinds: s.kinds}
	base, err := s.readAxes(cmd, flags)
	if err != nil {
		return grid, err
	}
	if err := s.checkOutputs(cmd, flags, base); err != nil {
		return grid, err
	}
	for _, a := range s.axes {
		grid.Varied = append(grid.Varied, a.field)
	}
	var built networks
	var skipped []*model.ParamError
	for _, kind := range s.kinds {
		for at, err := range combinations(base, s.axes) {
			plan := experiment.Plan{Kind: kind, Runs: s.runs}
			if err == nil {
				plan.Config, err = built.configure(cmd, at, kind)
			}
			var bad *model.ParamError
			switch {
			case err == nil:
				plan.Config.Run = s.firstRun
				grid.Points = append(grid.Points, report.Point{Scenario: at, Plan: plan})
			case errors.As(err, &bad) && flags.flags[bad.Name] != nil && flags.flags[bad.Name].kind == "number":
				skipped = append(skipped, bad)
			default:
				return grid, flags.blame(err)
			}
		}
	}
	if grid.Points == nil {
		return grid, flags.blame(skipped[0])
	}
	// Runs are numbered through all the points, by an int.
	if runs := int64(len(grid.Points)) * int64(s.runs); runs > math.MaxInt {
		rule := fmt.Sprintf("that makes %d runs in all, over the limit of %d", runs, math.MaxInt)
		return grid, s.runsFlag.reject(rule)
	}
	noteSkipped(cmd, skipped)
	flags.warnOfIgnored(s.engineFlag, s.kinds...)
	return grid, nil
}

// combinations gives every combination of the axes' values, with the first error in
// setting them.
func combinations(base scenario.Scenario, axes []axis) iter.Seq2[scenario.Scenario, error] {
	return func(yield func(scenario.Scenario, error) bool) {
		if len(axes) == 0 {
			yield(base, nil)
			return
		}
		last := axes[len(axes)-1]
		for at, err := range combinations(base, axes[:len(axes)-1]) {
			for _, value := range last.values {
				setErr := last.field.Set(&at, value)
				if !yield(at, cmp.Or(err, setErr)) {
					return
				}
			}
		}
	}
}

func noteSkipped(cmd *cobra.Command, skipped []*model.ParamError) {
	const mostNotes = 5
	var notes []string
	for _, bad := range skipped {
		note := describe(bad)
		if len(notes) < mostNotes && !slices.Contains(notes, note) {
			notes = append(notes, note)
			tell(cmd, "skipped "+note)
		}
	}
	if len(skipped) > len(notes) {
		tellf(cmd, "skipped %d points in all", len(skipped))
	}
}
