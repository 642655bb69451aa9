package sweep

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/report"
)

// Findings name the best s of each series, or else the best --min-weight, and own up to unfinished runs.
func (s *Sweep) Findings() (findings []string) {
	field, _ := scenario.Lookup("s")
	if !slices.Contains(s.Columns(), "s") {
		field, _ = scenario.Lookup("min-weight")
	}
	for _, group := range s.along(field) {
		for _, verdict := range group.verdicts() {
			findings = append(findings, strings.TrimPrefix(group.name+": "+verdict, ": "))
		}
	}
	var unreached, died, stopped, points int
	for i, summary := range s.summaries {
		unreached += summary.Outcome.Unreached
		points += min(1, summary.Outcome.Unreached)
		if report.Tires(s.Points[i].Kind) {
			stopped += summary.Outcome.Died
		} else {
			died += summary.Outcome.Died
		}
	}
	var causes []string
	if died > 0 || stopped == 0 {
		causes = append(causes, fmt.Sprint("d died out in ", died))
	}
	if stopped > 0 {
		causes = append(causes, fmt.Sprint("the rumour stopped in ", stopped))
	}
	if unreached > 0 {
		findings = append(findings, fmt.Sprintf("runs that never reached the target: %d, at %d of %d points (%s); "+
			"the medians and the ranking count them as never, and the means leave them out",
			unreached, points, len(s.summaries), strings.Join(causes, ", and ")))
	}
	if s.restarted > 0 {
		findings = append(findings, s.restarts())
	}
	findings = append(findings, report.Restarts(0, s.Points...)...) // those of the warm-ups
	if s.mixesCosts() {
		findings = append(findings, "an epidemic's cost "+epidemicsCost)
	}
	return findings
}

// A series is the finished points that differ only in one field.
type series struct {
	name, field string
	values      []float64
	summaries   []experiment.Summary
	pooled      []*experiment.Sample // if there are several networks
}

func (s *Sweep) along(field scenario.Field) (all []*series) {
	byName := map[string]*series{}
	for i, summary := range s.summaries {
		p := s.Points[i]
		if report.Ignores(p.Kind, field.Name) {
			continue
		}
		parts := s.Name(p, field.Name, "=")
		if len(s.Kinds) > 1 {
			parts = slices.Insert(parts, 0, report.EngineName(p.Kind))
		}
		name := strings.Join(parts, " ")
		if byName[name] == nil {
			byName[name] = &series{name: name, field: field.Name}
			all = append(all, byName[name])
		}
		g := byName[name]
		value, _ := strconv.ParseFloat(field.Text(p.Scenario), 64)
		if slices.Contains(g.values, value) { // again, at another value of a field that it ignores
			continue
		}
		g.values, g.summaries = append(g.values, value), append(g.summaries, summary)
		if s.pooled[i] != nil {
			g.pooled = append(g.pooled, s.pooled[i])
		}
	}
	return all
}

func (g series) rank(by experiment.Criterion) []int {
	if g.pooled != nil {
		return experiment.RankPaired(g.pooled, by)
	}
	return experiment.Rank(g.summaries, by)
}

// remedy is the flag that would narrow the intervals.
func (g series) remedy() string {
	if g.pooled != nil {
		return "--networks"
	}
	return "--runs"
}

func (g series) verdicts() []string {
	reliable, fastest := g.rank(experiment.MostReliable), g.rank(experiment.Fastest)
	switch {
	case len(g.values) < 2:
		return nil
	case reliable == nil:
		return []string{"no run reached the target, at any " + g.field}
	case fastest == nil:
		mostReliable := g.verdict("most reliable", reliable, g.success(reliable[0]))
		return []string{"at no " + g.field + " did half the runs reach the target", mostReliable}
	}
	cheapest := g.rank(experiment.Cheapest)
	cost := widget.Digits(g.summaries[cheapest[0]].Cost.Median.Value, 4)
	verdicts := []string{
		g.verdict("fastest", fastest, g.rounds(fastest[0])),
		g.verdict("cheapest", cheapest, "median "+cost+" items sent per node"),
	}
	if g.summaries[fastest[0]].Success.Value < g.summaries[reliable[0]].Success.Value {
		verdicts = append(verdicts, g.reliability(fastest[0], reliable))
	}
	if tail := g.rank(experiment.FastestTail); tail != nil && !slices.Contains(tail, fastest[0]) {
		verdicts = append(verdicts, g.verdict("for 90% of runs, the soonest is", tail, g.rounds(tail[0])))
	}
	// Without an upper end to any median's interval, little can be ruled out.
	bounded := func(s experiment.Summary) bool { return !math.IsInf(s.Rounds.Median.High, 1) }
	if len(fastest) > 1 && !slices.ContainsFunc(g.summaries, bounded) {
		verdicts = append(verdicts, "there are too few runs to rank with confidence; raise "+g.remedy())
	}
	return verdicts
}

// reliability is for a fastest setting that failed more often than another.
func (g series) reliability(fastest int, reliable []int) string {
	best := reliable[0]
	if slices.Contains(reliable, fastest) {
		return fmt.Sprintf("the fastest may be less reliable: at %s %s, and at %s %s; more %s would tell",
			g.setting(fastest), g.success(fastest), g.setting(best), g.success(best), g.remedy())
	}
	return fmt.Sprintf("the fastest is less reliable: at %s %s; %s", g.setting(fastest), g.success(fastest),
		g.verdict("most reliable", reliable, g.success(best)+", "+g.rounds(best)))
}

func (g series) setting(i int) string { return fmt.Sprint(g.field, " = ", g.values[i]) }

func (g series) success(i int) string {
	e := g.summaries[i].Success
	return fmt.Sprintf("%s succeed [%s to %s]",
		widget.Percent(e.Value), report.RoughPercent(e.Low), widget.Percent(e.High))
}

func (g series) rounds(i int) string {
	rounds := g.summaries[i].Rounds
	switch {
	case math.IsInf(rounds.Median.Value, 1):
		return "median never"
	case math.IsInf(rounds.P90.Value, 1):
		return fmt.Sprintf("median %.0f rounds, 90th percentile never", rounds.Median.Value)
	default:
		return fmt.Sprintf("median %.0f rounds, 90th percentile %.0f", rounds.Median.Value, rounds.P90.Value)
	}
}

func (g series) verdict(title string, leaders []int, evidence string) string {
	text := fmt.Sprintf("%s %s (%s)", title, g.setting(leaders[0]), evidence)
	if len(leaders) > 1 {
		text += ", but it cannot be told apart from " + g.field + " = " + g.runnersUp(leaders)
	}
	return text
}

// runnersUp lists the leaders after the first. Three or more leaders that are
// neighbours among the values swept become a range, which may hold the first.
func (g series) runnersUp(leaders []int) string {
	leads := map[float64]bool{}
	for _, i := range leaders {
		leads[g.values[i]] = true
	}
	var parts []string
	for rest := slices.Sorted(slices.Values(g.values)); len(rest) > 0; rest = rest[1:] {
		length := 0
		for length < len(rest) && leads[rest[length]] {
			length++
		}
		if length >= 3 {
			parts = append(parts, fmt.Sprintf("%g to %g", rest[0], rest[length-1]))
			rest = rest[length-1:]
		} else if length > 0 && rest[0] != g.values[leaders[0]] {
			parts = append(parts, fmt.Sprint(rest[0]))
		}
	}
	return strings.Join(parts, ", ")
}

// restarts owns up to successes that a trace could give only by repeating itself.
func (s *Sweep) restarts() string {
	return widget.Plural(s.restarted, "run") + " reached the target only after the trace had begun again"
}
