package tune

import (
	"fmt"
	"slices"

	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

// findings are a picture, ranked. They are made in the background and never changed.
type findings struct {
	*planner.Picture
	scenario  *scenario.Scenario // its c and s may be stale
	target    float64
	chanceMap chanceMap

	// Indices into the curve: the best, and then those too close to call.
	fastest, cheapest, reliable []int
}

func newFindings(p *planner.Picture, s *scenario.Scenario, target float64) *findings {
	f := &findings{Picture: p, scenario: s, target: target, chanceMap: newChanceMap(p)}
	summaries := make([]experiment.Summary, len(p.Curve))
	for i, m := range p.Curve {
		summaries[i] = m.Summary
	}
	f.fastest = experiment.Rank(summaries, experiment.Fastest)
	f.cheapest = experiment.Rank(summaries, experiment.Cheapest)
	f.reliable = experiment.Rank(summaries, experiment.MostReliable)
	return f
}

func (f *findings) params() model.Params {
	return model.Params{Items: f.scenario.Params.Items, Cache: f.Cache, Sent: 1}
}

// span is the least and the greatest s of some points.
func (f *findings) span(points []int) (least, most int) {
	return f.Curve[slices.Min(points)].Sent, f.Curve[slices.Max(points)].Sent
}

func (f *findings) spanText(points []int) string {
	least, most := f.span(points)
	if least == most {
		return fmt.Sprint(least)
	}
	return fmt.Sprint(least, " to ", most)
}

// tooFew is true while a median has no interval, so that nothing can be ruled out.
// Runs come in words, and it is those that count.
func (f *findings) tooFew() bool {
	const fewWords = 2
	return f.Curve[0].Networks <= fewWords && f.Rough < 1
}

// comparable reports whether only the network sets two findings apart.
func (f *findings) comparable(other *findings) bool {
	a, b := f.scenario, other.scenario
	sameFaults := a.Loss == b.Loss && a.Churn == b.Churn && a.Warmup == b.Warmup
	return sameFaults && !a.SameNetwork(*b) && f.params() == other.params() && f.target == other.target
}

// name tells the network from another's.
func (f *findings) name(other *findings) string {
	spec := f.scenario.Topology
	switch {
	case spec == other.scenario.Topology:
		return fmt.Sprint("seed ", f.scenario.Seed)
	case spec.Kind() == other.scenario.Topology.Kind():
		return spec.String()
	case spec.Kind() == "full":
		return "full mesh"
	}
	return spec.Kind()
}

func (v *tuneView) shownGhost() *findings {
	if v.ghost == nil || v.found == nil || !v.ghost.comparable(v.found) {
		return nil
	}
	return v.ghost
}
