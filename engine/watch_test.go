package engine_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

func watchedConfig(t *testing.T, spec string) engine.Config {
	parsed, err := topology.Parse(spec)
	if err != nil {
		t.Fatal(err)
	}
	net, err := parsed.Build(t.Context(), topology.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return engine.Config{Network: net, Params: model.Params{Items: 21, Cache: 11, Sent: 7}, Seed: 3}
}

func TestAWatchedRoundIsTheSameRoundAndItsMeetingsAddUp(t *testing.T) {
	for _, spec := range []string{"ring:5", "grid:4x4", "full:101"} {
		for _, kind := range engine.Kinds() {
			for _, loss := range []float64{0, 0.02} {
				config := watchedConfig(t, spec)
				config.Loss, config.Outages = loss, []engine.Outage{{Round: 150, Down: true, Nodes: []int{1}}}
				plain, err := engine.New(t.Context(), kind, config, nil)
				if err != nil {
					t.Fatal(err)
				}
				watched, holds := plain.Clone(), make([]model.Pair, config.Network.Nodes())
				holds[plain.Origin()] = 1
				for range 200 {
					plain.Step()
					engine.Watch(watched, func(m engine.Meeting) {
						if m.Before != 2*holds[m.A]+holds[m.B] {
							t.Fatalf("%s, %s: %+v does not follow from the meetings before", spec, kind, m)
						}
						holds[m.A], holds[m.B] = m.After>>1, m.After&1
					})
					if plain.Counts() != watched.Counts() || !slices.Equal(plain.States(), watched.States()) {
						t.Fatalf("%s, %s, loss %v: %+v watched, and %+v not", spec, kind, loss, watched.Counts(),
							plain.Counts())
					}
				}
			}
		}
	}
}

func TestTheCensusCountsEveryCache(t *testing.T) {
	config := watchedConfig(t, "grid:4x4")
	config.Loss = 0.3
	sim, err := engine.New(t.Context(), engine.Protocol, config, nil)
	if err != nil {
		t.Fatal(err)
	}
	for range 30 {
		sim.Step()
	}
	want := make([]int, config.Params.Items)
	for node := range 16 {
		for _, item := range sim.(engine.Inspector).Cache(node) {
			want[item]++
		}
	}
	if got := engine.Census(sim); !slices.Equal(got, want) || got[engine.D] != sim.Counts().Copies {
		t.Errorf("got %v, want %v", got, want)
	}
}

func ExampleWatch() {
	spec, _ := topology.Parse("ring:8")
	net, _ := spec.Build(context.Background(), topology.Options{})
	// With room for every item and all of them sent, each meeting with a holder copies d.
	config := engine.Config{Network: net, Params: model.Params{Items: 3, Cache: 3, Sent: 3}, Seed: 1}
	sim, _ := engine.New(context.Background(), engine.Protocol, config, nil)
	meetings, copied := 0, 0
	engine.Watch(sim, func(m engine.Meeting) {
		meetings++
		if m.After != m.Before {
			copied++
		}
	})
	fmt.Println(meetings, "meetings; the census agrees:", engine.Census(sim)[engine.D] == 1+copied)
	// Output: 8 meetings; the census agrees: true
}
