package engine_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"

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

// ringConfig is 20 nodes in a ring, with n = 40, c = 10 and s = 5.
func ringConfig() engine.Config {
	spec, _ := topology.Parse("ring:20")
	net, _ := spec.Build(context.Background(), topology.Options{})
	return engine.Config{Network: net, Params: model.Params{Items: 40, Cache: 10, Sent: 5}, Seed: 1}
}

// try registers a rival, and plays it on the ring for 30 rounds.
func try(rival engine.Rival) {
	if err := engine.Register(rival); err != nil {
		log.Fatal(err)
	}
	sim, err := engine.New(context.Background(), rival.Kind, ringConfig(), nil)
	for err == nil && sim.Counts().Round < 30 {
		err = engine.Advance(context.Background(), sim)
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%s reached %d nodes\n", rival.Kind, sim.Counts().Covered)
}

// A cache policy changes one of the shuffle's two choices, or both.
func ExampleRegister() {
	try(engine.Rival{
		Kind: "send-newest",
		Send: func(t engine.Turn, cache []engine.Item) []engine.Item {
			return cache[max(0, len(cache)-t.Params.Sent):]
		},
	})
	// Output: send-newest reached 12 nodes
}

// A node keeps what it has just got, if it can.
func ExampleItem() {
	try(engine.Rival{
		Kind: "keep-fresh",
		Drop: func(t engine.Turn, cache []engine.Item, excess int) []engine.Item {
			stale := slices.IndexFunc(cache, func(item engine.Item) bool { return item.Arrived == t.Round })
			t.Rand.Shuffle(stale, func(i, j int) { cache[i], cache[j] = cache[j], cache[i] })
			return cache[:excess]
		},
	})
	// Output: keep-fresh reached 4 nodes
}

// Each node counts how often it has sent each item, and sends those it has sent least.
func ExampleTurn() {
	try(engine.Rival{
		Kind:  "least-sent",
		State: func(p model.Params) int { return p.Items },
		Send: func(t engine.Turn, cache []engine.Item) []engine.Item {
			slices.SortStableFunc(cache, func(a, b engine.Item) int {
				return cmp.Compare(t.State[a.ID], t.State[b.ID])
			})
			chosen := cache[:min(len(cache), t.Params.Sent)]
			for _, item := range chosen {
				t.State[item.ID]++
			}
			return chosen
		},
	})
	// Output: least-sent reached 15 nodes
}

// An epidemic in which a node pushes d five times, and then stops.
func ExampleCall() {
	try(engine.Rival{
		Kind: "five-pushes", Tires: true,
		State: func(model.Params) int { return 1 },
		Rule: func(c engine.Call) {
			pushes := &c.State(c.Caller)[0]
			if c.Push() {
				*pushes++
			}
			if *pushes == 5 {
				c.Stop(c.Caller)
			}
		},
	})
	// Output: five-pushes reached 7 nodes
}

func ExampleRivalError() {
	try(engine.Rival{Kind: "hoard", Drop: func(engine.Turn, []engine.Item, int) []engine.Item { return nil }})
	// Output: protocol hoard, round 1, node 13: it overfills the cache: it drops 0 of 13 items, but c is 10
}
