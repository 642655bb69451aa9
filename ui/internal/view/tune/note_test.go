package tune

import (
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

// ranking has s = 50, 60, 70 and 80, of which some are fastest.
func ranking(network string, fastest ...int) *findings {
	f := &findings{Picture: &planner.Picture{}, scenario: &scenario.Scenario{}, fastest: fastest}
	f.scenario.Topology, _ = topology.Parse(network)
	for sent := 50; sent <= 80; sent += 10 {
		f.Curve = append(f.Curve, planner.Measurement{Setting: planner.Setting{Cache: 100, Sent: sent}})
	}
	return f
}

func TestTwoNetworksDifferOnlyIfARangeRulesOutTheOthersBest(t *testing.T) {
	mesh := ranking("full:100", 1, 0)
	for want, got := range map[string]string{
		"Fastest s: 60 here, 70 before: the grid wants a larger s.":         mesh.against(ranking("grid:10x10", 2, 1, 3)),
		"Fastest s: 80 here, 60 before: the ring network wants a larger s.": ranking("ring:100", 3).against(mesh),
		"Fastest s: 60 here, 70 before, which is too close to call.":        ranking("full:100", 1, 2).against(ranking("grid:10x10", 2, 1)),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTwoWordsOfTheModelGiveNoVerdict(t *testing.T) {
	point := planner.Measurement{Setting: planner.Setting{Cache: 100, Sent: 5}}
	point.Outcome.Runs = 128
	v := tuneView{}
	v.found = &findings{Picture: &planner.Picture{Kind: engine.Model, Rough: 0.3, Curve: []planner.Measurement{point}}}
	if note := v.Note(); !strings.Contains(note, "first impressions") {
		t.Error(note)
	}
}

func TestARangeOfGoodValuesHidesNoBadOne(t *testing.T) {
	f := findings{Picture: &planner.Picture{Chances: []experiment.Estimate{{Value: 1}, {Value: 0.9}, {Value: 1}, {Value: 0.96}, {Value: 0.2}}}}
	if got := f.enough(); !slices.Equal(got, []int{2, 3}) {
		t.Error(got)
	}
}
