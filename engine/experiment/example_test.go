package experiment_test

import (
	"context"
	"fmt"
	"log"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
)

func ExampleWorkers_Curves() {
	ctx, s := context.Background(), scenario.Default()
	net, err := s.Network(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	config, err := s.Config(engine.Model, net)
	if err != nil {
		log.Fatal(err)
	}
	plan := experiment.Plan{Kind: engine.Model, Config: config, Runs: 20}
	points, err := experiment.Workers{Jobs: 2}.Curves(ctx, plan, []int{140})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("y(140) = %.1f ± %.1f\n", points[0].Y.Mean, points[0].Y.SD)
	// Output: y(140) = 0.5 ± 0.2
}
