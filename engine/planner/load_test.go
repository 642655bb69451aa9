package planner

import (
	"math"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// On a ring every node sends 2s a round. The luckiest of 200 seems to send a tenth more.
func TestTheBusiestNodesLoadIsNotOverstated(t *testing.T) {
	const seeds, sent, tolerance = 16, 5, 0.04 // the tolerance is over three standard errors
	spec, _ := topology.Parse("ring:200")
	net, err := spec.Build(t.Context(), topology.Options{})
	if err != nil {
		t.Fatal(err)
	}
	most := 0.0
	for seed := range uint64(seeds) {
		config := engine.Config{Network: net, Params: model.Params{Items: 20}, Seed: seed}
		p := player{config: config, goal: experiment.Goal{Coverage: 1, MaxRounds: 5}}
		load, err := p.measureLoad(t.Context(), Setting{10, sent})
		if err != nil || math.Abs(load.Mean-2*sent) > 1e-9 {
			t.Fatal(load, err)
		}
		most += load.Most / seeds
	}
	if math.Abs(most/(2*sent)-1) > tolerance {
		t.Error(most)
	}
}
