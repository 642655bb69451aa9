package topology

// NoPath is the distance to a node in another component.
const NoPath = -1

// Hops gives the number of links on a shortest path from a node to each node, or
// NoPath.
func (net *Network) Hops(from int) []int32 {
	hops := make([]int32, net.nodes)
	for node := range hops {
		hops[node] = NoPath
	}
	hops[from] = 0
	// Stopping when all are found keeps a full mesh linear in N.
	queue := append(make([]int32, 0, net.Reach(from)), int32(from))
	for i := 0; len(queue) < cap(queue); i++ {
		node := int(queue[i])
		for k := range net.Degree(node) {
			if next := net.Neighbour(node, k); hops[next] == NoPath {
				hops[next], queue = hops[node]+1, append(queue, int32(next))
			}
		}
	}
	return hops
}
