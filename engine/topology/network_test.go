package topology

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func build(tb testing.TB, text string, options Options) (*Network, error) {
	tb.Helper()
	spec, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return spec.Build(tb.Context(), options)
}

func mustBuild(tb testing.TB, text string, seed uint64) *Network {
	tb.Helper()
	net, err := build(tb, text, Options{Seed: seed})
	if err != nil {
		tb.Fatalf("%s: %v", text, err)
	}
	return net
}

func neighbours(net *Network, node int) (all []int) {
	for k := range net.Degree(node) {
		all = append(all, net.Neighbour(node, k))
	}
	slices.Sort(all)
	return all
}

// describe lists the edges by label, and then the isolated nodes.
func describe(net *Network) string {
	var edges, isolated []string
	for node := range net.Nodes() {
		if net.Degree(node) == 0 {
			isolated = append(isolated, net.Label(node))
		}
		for _, other := range neighbours(net, node) {
			if other > node {
				edges = append(edges, net.Label(node)+"-"+net.Label(other))
			}
		}
	}
	return strings.Join(append(edges, isolated...), " ")
}

func requireSimple(t *testing.T, net *Network) {
	t.Helper()
	ends := 0
	for node := range net.Nodes() {
		all := neighbours(net, node)
		for i, other := range all {
			if other == node || i > 0 && all[i-1] == other || !slices.Contains(neighbours(net, other), node) {
				t.Fatalf("%v: node %d has the neighbours %v", net.Spec(), node, all)
			}
		}
		ends += len(all)
	}
	if edges := net.Summary().Edges; int64(ends) != 2*int64(edges) {
		t.Fatalf("%v: %d link ends for %d edges", net.Spec(), ends, edges)
	}
}

func TestSmallNetworksLinkByLink(t *testing.T) {
	for text, want := range map[string]string{
		"grid:3x2":         "0-1 0-3 1-2 1-4 2-5 3-4 4-5",
		"torus:3x2":        "0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5",
		"torus:1x2":        "0-1",
		"ring:4":           "0-1 0-3 1-2 2-3",
		"full:4":           "0-1 0-2 0-3 1-2 1-3 2-3",
		"smallworld:5:2:0": "0-1 0-4 1-2 2-3 3-4",
	} {
		net := mustBuild(t, text, 1)
		requireSimple(t, net)
		if describe(net) != want {
			t.Errorf("%s: got %s", text, describe(net))
		}
	}
}

func TestCentre(t *testing.T) {
	for text, want := range map[string]int{"grid:50x50": 1275, "grid:16x16": 136, "grid:5x3": 7,
		"full:2500": 1275, "full:2": 1} {
		if got := mustBuild(t, text, 1).Centre(); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestRegularGraphsOfEveryDegree(t *testing.T) {
	for nodes := 2; nodes <= 24; nodes++ {
		for degree := 1 + nodes%2; degree < nodes; degree += 1 + nodes%2 {
			net := mustBuild(t, fmt.Sprintf("regular:%d:%d", nodes, degree), 1)
			requireSimple(t, net)
			if net.Summary().MinDegree != degree || net.Summary().MaxDegree != degree {
				t.Errorf("%v: %+v", net.Spec(), net.Summary())
			}
		}
	}
}

func TestRandomNetworksHaveTheirShape(t *testing.T) {
	world := mustBuild(t, "smallworld:2000:4:0.1", 1)
	shortcuts := 0
	for node := range 2000 {
		for _, other := range neighbours(world, node) {
			if gap := other - node; gap > 2 && gap < 1998 {
				shortcuts++
			}
		}
	}
	requireSimple(t, world)
	if world.Summary().Edges != 4000 || math.Abs(float64(shortcuts)-400) > 4.5*math.Sqrt(360) {
		t.Errorf("small world: %d shortcuts, %+v", shortcuts, world.Summary())
	}
	requireSimple(t, mustBuild(t, "smallworld:5:4:1", 1))

	// In a Barabási–Albert graph a share 2/(m+2) of the nodes keeps just its m links.
	hubs, leaves := mustBuild(t, "scalefree:4000:2", 1), 0
	for node := range 4000 {
		if hubs.Degree(node) == 2 {
			leaves++
		}
	}
	if s := hubs.Summary(); s.Edges != 7997 || s.Components != 1 || s.MaxDegree < 50 ||
		math.Abs(float64(leaves)-2000) > 4.5*math.Sqrt(1000) {
		t.Errorf("scale-free: %d leaves, %+v", leaves, s)
	}

	radio := mustBuild(t, "geometric:300:0.1", 1)
	for a := range 300 {
		for b := range a {
			ax, ay, _ := radio.Position(a)
			bx, by, _ := radio.Position(b)
			if inRange := math.Hypot(ax-bx, ay-by) <= 0.1; inRange != slices.Contains(neighbours(radio, a), b) {
				t.Fatalf("geometric: nodes %d and %d, in range: %v", a, b, inRange)
			}
		}
	}
}

func TestTheSeedDecidesARandomNetwork(t *testing.T) {
	for _, text := range []string{"regular:60", "smallworld:60", "scalefree:60", "geometric:60"} {
		first, again, other := mustBuild(t, text, 1), mustBuild(t, text, 1), mustBuild(t, text, 2)
		if describe(first) != describe(again) || describe(first) == describe(other) {
			t.Errorf("%s does not follow its seed", text)
		}
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := first.Spec().Build(ctx, Options{Progress: func(float64) {
			cancel()
		}}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: cancelled with %v", text, err)
		}
	}
}

func TestSpecsReadBackWithTheirDefaults(t *testing.T) {
	for text, want := range map[string]string{
		"GRID:50X40": "grid:50x40", "regular:100": "regular:100:4", "smallworld:100": "smallworld:100:4:0.1",
		"scalefree:1e3": "scalefree:1000:2", "geometric:2500": "geometric:2500:0.04", `file:C:\a b.txt`: `file:C:\a ` +
			`b.txt`,
	} {
		spec, err := Parse(text)
		if again, _ := Parse(spec.String()); err != nil || spec.String() != want || again != spec {
			t.Errorf("%s: got %v, %v", text, spec, err)
		}
	}
}

func TestBadSpecsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"mesh:5": "unknown topology", "net.txt": "put file: before",
		"grid:50": "grid:WxH", "grid:-5x-5": "grid:WxH", "grid:2x2x2": "grid:WxH",
		"full:2.5": "full:N", "full:1": "at least 2", "file:": "file:PATH", "ring:9:2": "ring:N",
		"grid:5000x5000": "25000000 nodes, over the limit", "grid:4294967296x4294967296": "over the limit",
		"regular:5:3": "must be even", "regular:5:5": "from 1 to N-1", "smallworld:9:3": "must be even",
		"smallworld:9:2:NaN": "smallworld:N", "geometric:9:0": "above 0", "geometric:1000000:0.5": "edges, " +
			"over the limit",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
