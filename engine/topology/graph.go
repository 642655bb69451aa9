package topology

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/netfile"
)

// A Graph describes a network for New.
type Graph struct {
	// Labels has a name of its own for each node. Node i is Labels[i].
	Labels []string
	// Edges are pairs of nodes. Each link is listed once, in either direction.
	Edges [][2]int
	// Positions, unless nil, has x and y for each node, in any unit, with y
	// growing upwards. They only say where it is drawn.
	Positions [][2]float64
	// Rates, unless nil, has two delivery rates from 0 to 1 for each edge: from its
	// first node to its second, and back. At least one must be above 0.
	Rates [][2]float64
}

// New builds a network in memory, from a copy of the graph. Its Spec builds this
// very network, so a scenario can use it, but Parse cannot read that spec back.
func New(g Graph) (*Network, error) {
	if err := g.checkSizes(); err != nil {
		return nil, err
	}
	net := newNetwork(Spec{kind: memory, nodes: len(g.Labels)}, len(g.Labels))
	net.spec.built = net
	if err := net.takeNodes(g); err != nil {
		return nil, err
	}
	if err := net.takeEdges(g); err != nil {
		return nil, err
	}
	net.place()
	return net, nil
}

func (g Graph) checkSizes() error {
	switch {
	case len(g.Labels) < 2:
		return errors.New("a network needs at least 2 nodes, each with a label")
	case len(g.Labels) > MaxNodes:
		return fmt.Errorf("%d nodes are over the limit of %d", len(g.Labels), MaxNodes)
	case g.Positions != nil && len(g.Positions) != len(g.Labels):
		return fmt.Errorf("there are %d positions for %d nodes", len(g.Positions), len(g.Labels))
	case g.Rates != nil && len(g.Rates) != len(g.Edges):
		return fmt.Errorf("there are %d pairs of rates for %d edges", len(g.Rates), len(g.Edges))
	}
	return checkEdges(int64(len(g.Edges)))
}

func (net *Network) takeNodes(g Graph) error {
	seen := make(map[string]int, len(g.Labels))
	for node, label := range g.Labels {
		label = norm.NFC.String(label)
		if label == "" {
			return fmt.Errorf("node %d has an empty label", node)
		}
		if other, taken := seen[label]; taken {
			return fmt.Errorf("nodes %d and %d are both labelled %q", other, node, label)
		}
		seen[label], net.labels = node, append(net.labels, label)
	}
	for node, at := range g.Positions {
		if !(max(math.Abs(at[0]), math.Abs(at[1])) <= netfile.Farthest) {
			return fmt.Errorf("node %d is at %v, but a coordinate must be within ±%g", node, at, netfile.Farthest)
		}
		net.file.Places = append(net.file.Places, netfile.Place{X: at[0], Y: at[1]})
	}
	return nil
}

func (net *Network) takeEdges(g Graph) error {
	edges := make([][2]int32, len(g.Edges))
	for i, edge := range g.Edges {
		if slices.Min(edge[:]) < 0 || slices.Max(edge[:]) >= net.nodes {
			return fmt.Errorf("edge %d is %v, but the nodes are numbered from 0 to %d", i, edge, net.nodes-1)
		}
		if edge[0] == edge[1] {
			return fmt.Errorf("edge %d joins node %d to itself", i, edge[0])
		}
		edges[i] = [2]int32{int32(min(edge[0], edge[1])), int32(max(edge[0], edge[1]))}
	}
	net.link(edges)
	if net.dropped.Duplicates > 0 {
		slices.SortFunc(edges, comparePairs)
		for i := 1; ; i++ {
			if edges[i] == edges[i-1] {
				return fmt.Errorf("the link %v is listed twice; one edge stands for both directions", edges[i])
			}
		}
	}
	if g.Rates == nil {
		return nil
	}
	var directions []netfile.Direction
	for i, rates := range g.Rates {
		if best := max(rates[0], rates[1]); !(min(rates[0], rates[1]) >= 0 && best > 0 && best <= 1) {
			return fmt.Errorf("edge %d has the rates %v; each must be from 0 to 1, and one above 0", i, rates)
		}
		a, b := int32(g.Edges[i][0]), int32(g.Edges[i][1])
		directions = append(directions,
			netfile.Direction{From: a, To: b, Rate: rates[0]}, netfile.Direction{From: b, To: a, Rate: rates[1]})
	}
	net.setRates(directions)
	return nil
}
