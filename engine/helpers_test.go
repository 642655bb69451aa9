package engine

import (
	"testing"

	"shufflescope/engine/topology"
	"shufflescope/model"
)

var (
	defaults = model.Params{Items: 500, Cache: 100, Sent: 50}
	small    = model.Params{Items: 40, Cache: 10, Sent: 5}
	kinds    = []Kind{Protocol, Model}
)

func configFor(tb testing.TB, text string, params model.Params) Config {
	tb.Helper()
	spec, err := topology.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	net, err := spec.Build(tb.Context(), topology.Options{Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	return Config{Network: net, Params: params, Seed: 1, Origin: net.Centre()}
}

func start(tb testing.TB, kind Kind, config Config) Simulation {
	tb.Helper()
	sim, err := New(tb.Context(), kind, config, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return sim
}

func play(sim Simulation, rounds int) Simulation {
	for range rounds {
		sim.Step()
	}
	return sim
}
