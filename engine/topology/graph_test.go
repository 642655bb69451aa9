package topology

import (
	"math"
	"strings"
	"testing"
)

func threeInMemory() Graph {
	return Graph{
		Labels: []string{"c", "a", "b"}, Edges: [][2]int{{2, 0}, {1, 2}},
		Positions: [][2]float64{{0, 0}, {10, 0}, {5, 10}}, Rates: [][2]float64{{0.2, 0.7}, {1, 0}},
	}
}

func TestANetworkFromMemory(t *testing.T) {
	g := threeInMemory()
	net, err := New(g)
	if err != nil {
		t.Fatal(err)
	}
	g.Labels[0] = "changed"
	if _, y, placed := net.Position(2); describe(net) != "c-b a-b" || !placed || y != 0 {
		t.Errorf("%s, with b at y = %g", describe(net), y)
	}
	got := [5]float64{net.Rate(2, 0), net.Rate(0, 2), net.Rate(1, 2), net.Rate(2, 1), net.Rate(0, 1)}
	if got != [5]float64{0.2, 0.7, 1, 0, 0} {
		t.Errorf("rates %v", got)
	}
	if again, err := net.Spec().Build(t.Context(), Options{}); again != net {
		t.Errorf("its spec builds another network: %v", err)
	}
	if _, err := Parse(net.Spec().String()); err == nil || !strings.Contains(err.Error(), "memory") {
		t.Errorf("its spec as text: %v", err)
	}
}

func TestMistakesInAGraphAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*Graph){
		"at least 2 nodes":         func(g *Graph) { g.Labels = nil },
		"2 positions for 3 nodes":  func(g *Graph) { g.Positions = g.Positions[1:] },
		"1 pairs of rates for 2":   func(g *Graph) { g.Rates = g.Rates[1:] },
		"node 1 has an empty":      func(g *Graph) { g.Labels[1] = "" },
		"0 and 2 are both":         func(g *Graph) { g.Labels[2] = "c" },
		"node 1 is at [10 NaN]":    func(g *Graph) { g.Positions[1][1] = math.NaN() },
		"edge 1 is [1 3]":          func(g *Graph) { g.Edges[1][1] = 3 },
		"joins node 1 to itself":   func(g *Graph) { g.Edges[1][1] = 1 },
		"[0 2] is listed twice":    func(g *Graph) { g.Edges[1] = [2]int{0, 2} },
		"has the rates [0.2 70]":   func(g *Graph) { g.Rates[0][1] = 70 },
		"edge 1 has the rates [0 ": func(g *Graph) { g.Rates[1][0] = 0 },
	} {
		g := threeInMemory()
		spoil(&g)
		if _, err := New(g); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
