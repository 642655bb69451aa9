package topology_test

import (
	"slices"
	"testing"

	"shufflescope/engine/topology"
)

func TestHops(t *testing.T) {
	from := func(text string, node int) (*topology.Network, []int32) {
		spec, err := topology.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		net, err := spec.Build(t.Context(), topology.Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		return net, net.Hops(node)
	}
	for text, want := range map[string][]int32{
		"grid:3x2": {1, 0, 1, 2, 1, 2}, "ring:6": {1, 0, 1, 2, 3, 2}, "full:4": {1, 0, 1, 1},
	} {
		if _, got := from(text, 1); !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", text, got, want)
		}
	}

	// In pieces: each node is one further than its nearest neighbour, or out of reach.
	net, hops := from("geometric:100:0.12", 0)
	for node := 1; node < net.Nodes(); node++ {
		want := int32(topology.NoPath)
		for k := range net.Degree(node) {
			if h := hops[net.Neighbour(node, k)]; h != topology.NoPath && (want == topology.NoPath || h+1 < want) {
				want = h + 1
			}
		}
		if hops[node] != want {
			t.Errorf("node %d is %d hops away, want %d", node, hops[node], want)
		}
	}
	if slices.Min(hops) != topology.NoPath || slices.Max(hops) < 2 {
		t.Errorf("the network should be in pieces, and not tiny ones: %v", hops)
	}
}
