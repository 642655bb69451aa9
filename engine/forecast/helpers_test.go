package forecast

import (
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

var (
	defaults = model.Params{Items: 500, Cache: 100, Sent: 50}
	small    = model.Params{Items: 40, Cache: 10, Sent: 5}
)

func configFor(tb testing.TB, text string, params model.Params) engine.Config {
	tb.Helper()
	spec, err := topology.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	net, err := spec.Build(tb.Context(), topology.Options{Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	return engine.Config{Network: net, Params: params, Seed: 1, Origin: net.Centre()}
}

func run(tb testing.TB, request Request) *Result {
	tb.Helper()
	result, err := Run(tb.Context(), request, Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}
