package engine_test

import (
	"context"
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

func ExampleKind_Rival() {
	spec, _ := topology.Parse("full:1000")
	net, _ := spec.Build(context.Background(), topology.Options{})
	config := engine.Config{Network: net, Params: model.Params{Items: 500, Cache: 100, Sent: 50}, Seed: 1, Patience: 1}
	for _, kind := range []engine.Kind{engine.Push, engine.Rumour} {
		sim, _ := engine.New(context.Background(), kind, config, nil)
		for range 50 {
			sim.Step()
		}
		rival, _ := kind.Rival()
		fmt.Printf("%s reached %d nodes; %s\n", kind, sim.Counts().Covered, rival.Cost)
	}
	// Output:
	// push reached 1000 nodes; memory without bound
	// rumour reached 799 nodes; some nodes are never reached
}
