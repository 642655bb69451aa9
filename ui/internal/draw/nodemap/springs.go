package nodemap

import (
	"math"
	"math/rand/v2"

	"shufflescope/engine/topology"
)

// bySprings joins every pair of nodes with a spring as long as the path between
// them, and relaxes one spring at a time, ever more gently. Unlike the repelling
// charges of gonum's layout, that keeps a network's pieces and leaves in the picture.
func bySprings(net *topology.Network) [][2]float64 {
	nodes := net.Nodes()
	type spring struct {
		a, b   int
		length float64
	}
	var springs []spring
	longest := 1.0
	for a := range nodes {
		for b, path := range paths(net, a)[:a] {
			springs, longest = append(springs, spring{a, b, path}), max(longest, path)
		}
	}
	rng, places := rand.New(rand.NewPCG(1, uint64(nodes))), circle(nodes)
	const passes, gentlest = 30, 0.05
	for pass := range passes {
		strength := longest * longest * math.Pow(gentlest/(longest*longest), float64(pass)/(passes-1))
		rng.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		for _, s := range springs {
			if s.length == 0 { // in different pieces
				s.length = longest/2 + 1
			}
			a, b := &places[s.a], &places[s.b]
			dx, dy := a[0]-b[0], a[1]-b[1]
			distance := max(math.Sqrt(dx*dx+dy*dy), 1e-9)
			pull := min(1, strength/(s.length*s.length)) * (distance - s.length) / (2 * distance)
			a[0], a[1], b[0], b[1] = a[0]-pull*dx, a[1]-pull*dy, b[0]+pull*dx, b[1]+pull*dy
		}
	}
	return places
}

// paths is the length of a path with the fewest links from a node to each, or 0
// without one. A link between two busy nodes is longer, or the hubs would be one knot.
func paths(net *topology.Network, from int) []float64 {
	lengths := make([]float64, net.Nodes())
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		for k := range net.Degree(node) {
			if next := net.Neighbour(node, k); next != from && lengths[next] == 0 {
				lengths[next] = lengths[node] + math.Pow(float64(min(net.Degree(node), net.Degree(next))), 0.6)
				queue = append(queue, next)
			}
		}
	}
	return lengths
}
