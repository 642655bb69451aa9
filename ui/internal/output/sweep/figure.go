package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// Figure shows what the findings go by: the share of runs that succeed, and
// medians in which a failure counts as never.
func (s *Sweep) Figure(axis Axis, command string) figure.Figure {
	places, names := s.places(axis)
	lines, lineOf := s.lines(axis, places)
	var panels []figure.Panel
	roundLength, unit := report.RoundLength(s.Points...)
	labels := []string{"share of runs that succeed", "median " + cmp.Or(unit, "rounds"), "median items sent per node"}
	for i, label := range labels {
		panel := figure.Panel{XLabel: axis.label(), XNames: names, YLabel: label, Chance: i == 0}
		panel.Lines = slices.Clone(lines)
		for j, summary := range s.summaries {
			e := []experiment.Estimate{summary.Success, summary.Rounds.Median, summary.Cost.Median}[i]
			scale := []float64{1, roundLength, 1}[i]
			point := figure.Point{X: places[j].x, Y: scale * e.Value, Low: scale * e.Low, High: scale * e.High}
			if isUnbounded(e) {
				point = figure.At(point.X, point.Y)
			}
			line := &panel.Lines[lineOf[places[j].series]]
			line.Points = append(line.Points, point)
		}
		for _, line := range panel.Lines {
			slices.SortStableFunc(line.Points, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
		}
		panels = append(panels, panel)
	}
	caption := s.figureCaption()
	if slices.ContainsFunc(panels, figure.Panel.BarsOverlap) {
		caption += " Where bars would overlap, the series stand side by side."
	}
	title := strings.TrimSuffix("Reaching "+s.target()+" coverage: "+figure.Describe(s.Points...), ": ")
	return figure.Figure{Title: title, Rows: [][]figure.Panel{panels}, Caption: caption, Command: command}
}

func isUnbounded(e experiment.Estimate) bool { return e.Low == 0 && math.IsInf(e.High, 1) }

// lines has an empty one for each series. Beside a rival their colours are as in run's figure.
func (s *Sweep) lines(axis Axis, places []place) (lines []figure.Line, bySeries map[string]int) {
	var kinds []engine.Kind
	bySeries = map[string]int{}
	for i, at := range places[:len(s.summaries)] {
		if _, known := bySeries[at.series]; !known {
			bySeries[at.series] = len(lines)
			line := figure.Nth(len(lines), at.series)
			line.Marked = true
			lines, kinds = append(lines, line), append(kinds, s.Points[i].Kind)
		}
	}
	if slices.ContainsFunc(s.Kinds, figure.IsRival) && axis.Name != engineAxis.Name {
		for i, colour := range figure.EngineColours(kinds) {
			lines[i].Colour = colour
		}
	}
	return lines, bySeries
}

// Caption says what a table of the points shows.
func (s *Sweep) Caption() string {
	return fmt.Sprintf("A run succeeds if d reaches %s of the nodes within %d rounds, and its cost is the items "+
		"sent per node until then. A failure counts as never. From %s.", s.target(), s.Goal.MaxRounds, s.runs())
}

func (s *Sweep) target() string { return widget.Digits(100*s.Goal.Coverage, 6) + "%" }

func (s *Sweep) runs() string {
	text := widget.Plural(s.Points[0].Runs, "run") + " a point"
	if s.Networks > 1 {
		text += fmt.Sprintf(" on each of %d networks", s.Networks)
	}
	return text
}

func (s *Sweep) figureCaption() string {
	text := fmt.Sprintf("A run succeeds if it gets there within %d rounds; in the medians a failure counts as never. "+
		"Bars are 95%% intervals, from %s", s.Goal.MaxRounds, s.runs())
	if slices.ContainsFunc(s.summaries, func(at experiment.Summary) bool { return isUnbounded(at.Rounds.Median) }) {
		text += ", too few to bound a median"
	}
	if s.restarted > 0 {
		text += ". " + s.restarts()
	}
	if s.mixesCosts() {
		text += ". An epidemic's cost " + epidemicsCost
	}
	if len(s.summaries) < len(s.Points) {
		text += fmt.Sprintf(". Interrupted after %d of %d points", len(s.summaries), len(s.Points))
	}
	return text + "."
}
