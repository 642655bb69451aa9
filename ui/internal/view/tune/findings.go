package tune

import (
	"fmt"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/widget"
)

// findings are a picture, ranked. They are made in the background and never changed.
type findings struct {
	*planner.Picture
	scenario  *scenario.Scenario // its c and s may be stale
	target    float64
	chanceMap chanceMap

	// Indices into the curve: the best, and then those too close to call.
	fastest, cheapest, reliable, likeliest []int
}

func newFindings(p *planner.Picture, s *scenario.Scenario, target float64) *findings {
	f := &findings{Picture: p, scenario: s, target: target, chanceMap: newChanceMap(p)}
	summaries := make([]experiment.Summary, len(p.Curve))
	for i, m := range p.Curve {
		summaries[i] = m.Summary
	}
	f.fastest, f.cheapest = experiment.Rank(summaries, experiment.Fastest), experiment.Rank(summaries, experiment.Cheapest)
	f.reliable = experiment.Rank(summaries, experiment.MostReliable)
	for i := range summaries {
		summaries[i].Success = p.Chances[i]
	}
	f.likeliest = experiment.Rank(summaries, experiment.MostReliable)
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

// enough lists the longest stretch of points that meet the success by the deadline.
// It is told as a range, which must not hide one that does not.
func (f *findings) enough() (points []int) {
	var stretch []int
	for i, chance := range f.Chances {
		if stretch = append(stretch, i); chance.Value < success {
			stretch = nil
		} else if len(stretch) > len(points) {
			points = stretch
		}
	}
	return points
}

// runs is the most at any point of the curve.
func (f *findings) runs() (most int) {
	for _, m := range f.Curve {
		most = max(most, m.Outcome.Runs)
	}
	return most
}

// tooFew is true while a median has no interval, so that nothing can be ruled out.
// The model's runs come in words, and two of those give none either.
func (f *findings) tooFew() bool {
	const twoWords = 128
	return f.runs() < 6 || f.Kind == engine.Model && f.Rough < 1 && f.Curve[0].Outcome.Runs <= twoWords
}

// source says what the curves rest on, at more or less length.
func (f *findings) source() []string {
	count := widget.Plural(f.runs(), string(f.Kind)+" run")
	return []string{"up to " + count + " for each s", "up to " + count, count}
}

// comparable reports whether only the network sets two findings apart.
func (f *findings) comparable(other *findings) bool {
	a, b := f.scenario, other.scenario
	return !a.SameNetwork(*b) && f.params() == other.params() && f.target == other.target && a.Loss == b.Loss && a.Churn == b.Churn && a.Warmup == b.Warmup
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
