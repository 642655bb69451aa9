package forecast

import (
	"math"
	"slices"
	"testing"

	"shufflescope/engine/experiment"
	"shufflescope/model"
)

// s_front rests on a scaling argument, so measurement has to bear it out: on a
// grid it must clearly beat s*, and no s around it may be more than 2% faster.
func TestSFrontIsTheFastestOnAGrid(t *testing.T) {
	rounds, _ := experiment.Rounds(240, 1)
	for _, params := range []model.Params{defaults, {Items: 1000, Cache: 300}, {Items: 300, Cache: 150}} {
		config := configFor(t, "grid:30x30", params)
		// The area over y(t) is the mean round at which a node first sees d.
		wait := func(s float64) (area float64) {
			config.Params.Sent = int(math.Round(s))
			for _, p := range run(t, Request{Config: config, Runs: 768, Rounds: rounds}).Points {
				area += 1 - p.Y.Mean
			}
			return area
		}
		front, step := params.FrontSent(), 0.1*float64(params.Cache)
		got, star, around := wait(front), wait(params.OptimalSent()), []float64{wait(front - step), wait(front + step)}
		t.Logf("%v: %.1f rounds at s_front, %.1f at s*, %.1f around it", params, got, star, around)
		if got > 0.98*star || got > 1.02*slices.Min(around) {
			t.Fail()
		}
	}
}
