package tune

import (
	"strings"
	"testing"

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
	grid, ring := ranking("grid:10x10", 2, 1, 3), ranking("ring:100", 3)
	for want, got := range map[string]string{
		"Before, the fastest s was 70: the grid wants a larger s.":           mesh.against(grid),
		"Before, the fastest s was 60: the ring network wants a larger s.":   ring.against(mesh),
		"Before, the fastest s was 70; the difference is too close to call.": ranking("full:100", 1, 2).against(grid),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTwoWordsOfTheModelGiveNoVerdict(t *testing.T) {
	point := planner.Measurement{Setting: planner.Setting{Cache: 100, Sent: 5}}
	point.Outcome.Runs, point.Networks = 128, 2
	v := tuneView{}
	v.found = &findings{Picture: &planner.Picture{Rough: 0.3, Curve: []planner.Measurement{point}}}
	if note := v.Note(); !strings.Contains(note, "first impressions") {
		t.Error(note)
	}
}
