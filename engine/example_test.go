package engine_test

import (
	"context"
	"fmt"
	"log"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

func Example() {
	ctx := context.Background()
	spec, err := topology.Parse("grid:20x20")
	if err != nil {
		log.Fatal(err)
	}
	net, err := spec.Build(ctx, topology.Options{})
	if err != nil {
		log.Fatal(err)
	}
	config := engine.Config{
		Network: net, Params: model.Params{Items: 500, Cache: 100, Sent: 50}, Seed: 1, Origin: net.Centre(),
	}
	sim, err := engine.New(ctx, engine.Protocol, config, nil)
	if err != nil {
		log.Fatal(err)
	}
	for sim.Counts().Covered < net.Nodes() {
		sim.Step()
	}
	fmt.Println("every node had seen d by round", sim.Counts().Round)
	// Output: every node had seen d by round 195
}
