package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/figure"
)

// figure shows what the findings go by: the share of runs that succeed, and
// medians in which a failure counts as never.
func (s *sweep) figure(command string) figure.Figure {
	measures := []struct {
		label string
		of    func(experiment.Summary) experiment.Estimate
	}{
		{"share of runs that succeed", func(s experiment.Summary) experiment.Estimate { return s.Success }},
		{"median rounds", func(s experiment.Summary) experiment.Estimate { return s.Rounds.Median }},
		{"median items sent per node", func(s experiment.Summary) experiment.Estimate { return s.Cost.Median }},
	}
	panels := make([]figure.Panel, len(measures))
	places := s.places()
	colours := s.rivalColours(places)
	for i, m := range measures {
		panel := figure.Panel{XLabel: s.across.label(), XNames: s.across.names, YLabel: m.label, Chance: i == 0}
		lines := map[string]int{}
		for j, summary := range s.summaries {
			name := places[j].series
			if _, known := lines[name]; !known {
				line := figure.Nth(len(lines), name)
				if line.Marked = true; colours != nil {
					line.Colour = colours[len(lines)]
				}
				lines[name], panel.Lines = len(lines), append(panel.Lines, line)
			}
			e, line := m.of(summary), &panel.Lines[lines[name]]
			point := figure.Point{X: places[j].x, Y: e.Value, Low: e.Low, High: e.High}
			if e.Low == 0 && math.IsInf(e.High, 1) {
				point = figure.At(point.X, point.Y)
			}
			line.Points = append(line.Points, point)
		}
		for _, line := range panel.Lines {
			slices.SortStableFunc(line.Points, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
		}
		panels[i] = panel
	}
	return figure.Figure{Title: s.title(), Rows: [][]figure.Panel{panels}, Caption: s.caption(), Command: command}
}

// rivalColours are those of the series, as in run's figure, or nil if none is a rival's.
func (s *sweep) rivalColours(places []place) []theme.Colour {
	if !slices.ContainsFunc(s.kinds, figure.IsRival) || s.across.field.Name == engineAxis.Name {
		return nil
	}
	var kinds []engine.Kind
	seen := map[string]bool{}
	for i, at := range places {
		if !seen[at.series] {
			seen[at.series], kinds = true, append(kinds, s.points[i].plan.Kind)
		}
	}
	return figure.EngineColours(kinds)
}

func (s *sweep) title() string {
	kinds, configs := make([]engine.Kind, len(s.points)), make([]engine.Config, len(s.points))
	for i, p := range s.points {
		kinds[i], configs[i] = p.plan.Kind, p.plan.Config
	}
	return strings.TrimSuffix(fmt.Sprintf("Reaching %s%% coverage: %s", widget.Digits(100*s.goal.Coverage, 6), figure.DescribeFor(kinds, configs)), ": ")
}

func (s *sweep) caption() string {
	runs := fmt.Sprint(s.runs, " runs a point")
	if s.runs == 1 {
		runs = "one run a point"
	}
	if s.networks > 1 {
		runs += fmt.Sprintf(" on each of %d networks", s.networks)
	}
	text := fmt.Sprintf("A run succeeds if it gets there within %d rounds; in the medians a failure counts as never. Bars are 95%% intervals, from %s", s.goal.MaxRounds, runs)
	if slices.ContainsFunc(s.summaries, func(at experiment.Summary) bool {
		return at.Rounds.Median.Low == 0 && math.IsInf(at.Rounds.Median.High, 1)
	}) {
		text += ", too few to bound a median"
	}
	if s.mixesCosts() {
		text += ". An epidemic's cost " + epidemicsCost
	}
	if len(s.summaries) < len(s.points) {
		text += fmt.Sprintf(". Interrupted after %d of %d points", len(s.summaries), len(s.points))
	}
	return text + "."
}
