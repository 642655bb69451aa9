package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/figure"
)

// A measure is one of the two things that a sweep compares.
type measure struct {
	unit string
	of   func(experiment.Summary) experiment.Distribution
}

var measures = []measure{
	{"rounds", func(s experiment.Summary) experiment.Distribution { return s.Rounds }},
	{"items sent per node", func(s experiment.Summary) experiment.Distribution { return s.Cost }},
}

// figure plots against the number that varies fastest, which is s if s varies.
func (s *sweep) figure(command string) figure.Figure {
	field := fieldsNamed("s")[0]
	for _, a := range s.axes {
		if a.numeric {
			field = a.field
		}
	}
	var panels []figure.Panel
	for _, m := range measures {
		panel := figure.Panel{XLabel: field.Name + ": " + strings.TrimPrefix(field.Help, field.Name+": "), YLabel: m.unit}
		for i, group := range s.along(field.Name) {
			line := figure.Nth(i, group.name)
			line.Marked = true
			for j, summary := range group.summaries {
				mean := m.of(summary).Mean
				if summary.Outcome.Unreached > 0 {
					line.Short, mean.Value = append(line.Short, figure.At(group.at[j], mean.Value)), math.NaN()
				}
				line.Points = append(line.Points, figure.Point{X: group.at[j], Y: mean.Value, Low: mean.Low, High: mean.High})
			}
			slices.SortFunc(line.Points, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
			panel.Lines = append(panel.Lines, line)
		}
		panels = append(panels, panel)
	}
	return figure.Figure{
		Title: fmt.Sprintf("Time and cost to reach %s%% coverage", widget.Digits(100*s.goal.Coverage, 6)), Rows: [][]figure.Panel{panels},
		Caption: "Means with 95% intervals; a ring is the mean of only the runs that got there, and a cross on the axis means that none did. " + command,
	}
}
