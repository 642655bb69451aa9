package forecast_test

import (
	"context"
	"fmt"
	"log"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/engine/scenario"
)

// defaultConfig is the 50×50 grid with d at its centre.
func defaultConfig() engine.Config {
	s := scenario.Default()
	net, err := s.Network(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	config, err := s.Config(engine.Model, net)
	if err != nil {
		log.Fatal(err)
	}
	return config
}

func ExampleRun() {
	request := forecast.Request{Config: defaultConfig(), Runs: 256, Rounds: []int{140, 400}, Target: 0.99}
	result, err := forecast.Run(context.Background(), request, forecast.Options{Jobs: 2})
	if err != nil {
		log.Fatal(err)
	}
	y := result.Points[0].Y
	fmt.Printf("y(140) = %.2f ± %.2f; four runs in five lie from %.2f to %.2f\n", y.Mean, y.SE, y.P10, y.P90)
	if round, ok := result.Arrival.Percentile(90); ok {
		fmt.Println("nine runs in ten reach 99% by round", round)
	}
	// Output:
	// y(140) = 0.49 ± 0.01; four runs in five lie from 0.31 to 0.66
	// nine runs in ten reach 99% by round 278
}

func ExampleTrials() {
	plan := experiment.Plan{Kind: engine.Model, Config: defaultConfig(), Runs: 128}
	plans := []experiment.Plan{plan, plan}
	plans[1].Config.Params.Sent = 70
	var reached [2]int
	goal := experiment.Goal{Coverage: 0.99, MaxRounds: 220}
	count := func(plan int, word []experiment.Trial) error {
		for _, run := range word {
			if run.Reached {
				reached[plan]++
			}
		}
		return nil
	}
	if err := forecast.Trials(context.Background(), experiment.Workers{Jobs: 2}, plans, goal, count); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("in time: %d of 128 runs with s = 50, and %d with s = 70\n", reached[0], reached[1])
	// Output: in time: 17 of 128 runs with s = 50, and 96 with s = 70
}
