package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/widget"
)

// findings names the best s of each series, and owns up to unfinished runs.
func (s *sweep) findings() (findings []string) {
	for _, group := range s.along("s") {
		for _, verdict := range group.verdicts() {
			findings = append(findings, strings.TrimPrefix(group.name+": "+verdict, ": "))
		}
	}
	var unreached, died, stopped, points int
	for i, summary := range s.summaries {
		o := summary.Outcome
		unreached, points = unreached+o.Unreached, points+min(1, o.Unreached)
		if rival, _ := s.points[i].plan.Kind.Rival(); rival.Tires {
			stopped += o.Died
		} else {
			died += o.Died
		}
	}
	cause := fmt.Sprint("d died out in ", died)
	if stopped > 0 {
		cause = strings.TrimPrefix(fmt.Sprint(cause, ", and the rumour stopped in ", stopped), "d died out in 0, and ")
	}
	if unreached > 0 {
		findings = append(findings, fmt.Sprintf("runs that never reached the target: %d, at %d of %d points (%s); "+
			"the medians and the ranking count them as never, and the means leave them out", unreached, points, len(s.summaries), cause))
	}
	if s.mixesCosts() {
		findings = append(findings, "an epidemic's cost "+epidemicsCost)
	}
	return findings
}

const epidemicsCost = "counts only the copies of d that it sends, and the others' all n items"

// mixesCosts reports epidemics beside engines that carry every item.
func (s *sweep) mixesCosts() bool {
	return slices.ContainsFunc(s.kinds, engine.Kind.IsEpidemic) && slices.ContainsFunc(s.kinds, func(kind engine.Kind) bool { return !kind.IsEpidemic() })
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

func (g series) verdicts() (verdicts []string) {
	reliable := g.rank(experiment.MostReliable)
	if len(g.at) < 2 {
		return nil
	} else if reliable == nil {
		return []string{"no run reached the target, at any s"}
	}
	fastest := g.rank(experiment.Fastest)
	if fastest == nil {
		return []string{"at no s did half the runs reach the target", g.verdict("most reliable", reliable, g.success(reliable[0]))}
	}
	cheapest := g.rank(experiment.Cheapest)
	verdicts = []string{
		g.verdict("fastest", fastest, g.rounds(fastest[0])),
		g.verdict("cheapest", cheapest, "median "+widget.Digits(g.summaries[cheapest[0]].Cost.Median.Value, 4)+" items sent per node"),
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
		return fmt.Sprintf("the fastest may be less reliable: at s = %g %s, and at s = %g %s; more %s would tell",
			g.at[fastest], g.success(fastest), g.at[best], g.success(best), g.remedy())
	}
	return fmt.Sprintf("the fastest is less reliable: at s = %g %s; %s", g.at[fastest], g.success(fastest),
		g.verdict("most reliable", reliable, g.success(best)+", "+g.rounds(best)))
}

func (g series) success(i int) string {
	e := g.summaries[i].Success
	if e.Low < 0.001 {
		e.Low = 0 // or it would be written with a dozen zeros
	}
	return fmt.Sprintf("%s succeed [%s to %s]", widget.Percent(e.Value), widget.Percent(e.Low), widget.Percent(e.High))
}

func (g series) rounds(i int) string {
	switch rounds := g.summaries[i].Rounds; {
	case math.IsInf(rounds.Median.Value, 1):
		return "median never"
	case math.IsInf(rounds.P90.Value, 1):
		return fmt.Sprintf("median %.0f rounds, 90th percentile never", rounds.Median.Value)
	default:
		return fmt.Sprintf("median %.0f rounds, 90th percentile %.0f", rounds.Median.Value, rounds.P90.Value)
	}
}

func (g series) verdict(title string, leaders []int, evidence string) string {
	text := fmt.Sprintf("%s s = %g (%s)", title, g.at[leaders[0]], evidence)
	if len(leaders) > 1 {
		text += ", but it cannot be told apart from s = " + g.rivals(leaders)
	}
	return text
}

// rivals lists the leaders after the first. Three or more leaders that are
// neighbours among the values swept become a range, which may hold the first.
func (g series) rivals(leaders []int) string {
	order, leads := make([]int, len(g.at)), make([]bool, len(g.at))
	for i := range order {
		order[i] = i
	}
	for _, i := range leaders {
		leads[i] = true
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(g.at[a], g.at[b]) })
	var parts []string
	for len(order) > 0 {
		length := 0
		for length < len(order) && leads[order[length]] {
			length++
		}
		if length >= 3 {
			parts = append(parts, fmt.Sprintf("%g to %g", g.at[order[0]], g.at[order[length-1]]))
		} else if length = 1; leads[order[0]] && order[0] != leaders[0] {
			parts = append(parts, fmt.Sprint(g.at[order[0]]))
		}
		order = order[length:]
	}
	return strings.Join(parts, ", ")
}
