package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

// A point is one row of a sweep.
type point struct {
	scenario scenario.Scenario
	plan     experiment.Plan
}

// layOut makes the points. Those whose numbers break a rule are skipped with a
// note, unless that leaves none.
func (s *sweep) layOut(cmd *cobra.Command, flags *scenarioFlags) error {
	base, err := s.readAxes(cmd, flags)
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
