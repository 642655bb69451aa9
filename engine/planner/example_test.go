package planner_test

import (
	"context"
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// How small a cache gets d to all of 25 nodes within 30 rounds, nine times in ten?
func ExampleSearch() {
	spec, _ := topology.Parse("grid:5x5")
	net, _ := spec.Build(context.Background(), topology.Options{})
	answer, err := planner.Search(context.Background(), planner.Question{
		Config:  engine.Config{Network: net, Params: model.Params{Items: 20}, Origin: engine.RandomOrigin, Seed: 1},
		Goal:    experiment.Goal{Coverage: 1, MaxRounds: 30},
		Success: 0.9, Minimise: planner.Cache, Runs: 400,
	}, planner.Options{Jobs: 2})
	if err != nil || answer.Best == nil {
		return // answer.Nearest says why nothing will do
	}
	best := answer.Best
	fmt.Println("c =", best.Cache, "is confirmed:", best.Success.Low >= 0.9)
	// Output: c = 11 is confirmed: true
}
