package experiment_test

import (
	"context"
	"fmt"
	"log"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
)

func ExampleWorkers_EachNode() {
	ctx, s := context.Background(), scenario.Default()
	net, err := s.Network(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	config, err := s.Config(engine.Model, net)
	if err != nil {
		log.Fatal(err)
	}
	plan := experiment.Plan{Kind: engine.Model, Config: config, Runs: 1}
	err = experiment.Workers{}.EachNode(ctx, plan, []int{400}, func(spread experiment.Spread) error {
		fmt.Printf("node 0 is %d hops away, and saw d in round %d\n", net.Hops(spread.Origin)[0], spread.FirstRounds[0])
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: node 0 is 50 hops away, and saw d in round 151
}
