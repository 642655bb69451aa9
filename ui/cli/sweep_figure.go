package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/figure"
)

// A series is the finished points that differ only along one axis.
type series struct {
	name     string
	at       []float64
	outcomes []experiment.Outcome
}

// along groups the finished points into series along the named field.
func (s *sweep) along(name string) (all []series) {
	field, index := fieldsNamed(name)[0], map[string]int{}
	for i, outcome := range s.outcomes {
		p := s.points[i]
		var parts []string
		if len(s.kinds) > 1 {
			parts = append(parts, string(p.plan.Kind))
		}
		for _, a := range s.axes {
			if a.field.Name != name {
				parts = append(parts, strings.TrimPrefix(a.field.Name+"="+a.field.Text(p.scenario), "topology="))
			}
		}
		label := strings.Join(parts, " ")
		if _, known := index[label]; !known {
			index[label], all = len(all), append(all, series{name: label})
		}
		at, _ := strconv.ParseFloat(field.Text(p.scenario), 64)
		group := &all[index[label]]
		group.at, group.outcomes = append(group.at, at), append(group.outcomes, outcome)
	}
	return all
}

// A measure is one of the two things that a sweep compares.
type measure struct {
	winner, unit string
	of           func(*experiment.Outcome) experiment.Stat
}

var measures = []measure{
	{"fastest", "rounds", (*experiment.Outcome).Rounds},
	{"cheapest", "items sent per node", (*experiment.Outcome).Cost},
}

// findings names the best s of each series, and owns up to unfinished runs.
func (s *sweep) findings() (findings []string) {
	for _, group := range s.along("s") {
		for _, m := range measures {
			if leaders := experiment.Leaders(group.outcomes, m.of); len(group.at) > 1 && leaders != nil {
				findings = append(findings, strings.TrimPrefix(group.name+": "+group.verdict(m, leaders), ": "))
			}
		}
	}
	unreached, points := 0, 0
	for _, outcome := range s.outcomes {
		unreached, points = unreached+outcome.Unreached, points+min(1, outcome.Unreached)
	}
	if unreached > 0 {
		findings = append(findings, fmt.Sprintf("runs that never reached the target: %d, at %d of %d points; "+
			"the means leave them out, and such points are not ranked", unreached, points, len(s.outcomes)))
	}
	return findings
}

func (g series) verdict(m measure, leaders []int) string {
	text := fmt.Sprintf("%s s = %g (%s %s)", m.winner, g.at[leaders[0]], widget.Digits(m.of(&g.outcomes[leaders[0]]).Mean, 4), m.unit)
	var ties []string
	for _, i := range leaders[1:] {
		ties = append(ties, fmt.Sprint(g.at[i]))
	}
	if ties != nil {
		text += ", but it cannot be told apart from s = " + strings.Join(ties, ", ")
	}
	return text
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
			for j, outcome := range group.outcomes {
				stat := m.of(&outcome)
				low, high := stat.Interval()
				if outcome.Unreached > 0 {
					line.Short, stat.Mean = append(line.Short, figure.At(group.at[j], stat.Mean)), math.NaN()
				}
				line.Points = append(line.Points, figure.Point{X: group.at[j], Y: stat.Mean, Low: max(low, 0), High: high})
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
