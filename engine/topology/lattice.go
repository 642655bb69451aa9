package topology

// Lattice gives the size of a grid, a torus or a ring (which has one row).
// Their nodes are numbered row by row.
func (net *Network) Lattice() (width, height int, ok bool) {
	return net.spec.width, net.spec.height, net.spec.width > 0
}

func (net *Network) impliedDegree(node int) int {
	if net.spec.kind == full {
		return net.nodes - 1
	}
	_, count := net.around(node)
	return count
}

func (net *Network) impliedNeighbour(node, k int) int {
	if net.spec.kind == full {
		if k >= node {
			return k + 1
		}
		return k
	}
	neighbours, _ := net.around(node)
	return neighbours[k]
}

// around lists a lattice node's neighbours: left, right, up, down.
func (net *Network) around(node int) (neighbours [4]int, count int) {
	width, height := net.spec.width, net.spec.height
	for _, axis := range [2]struct{ at, length, stride int }{{node % width, width, 1}, {node / width, height, width}} {
		// Wrapping an axis of one or two nodes would only repeat a link.
		wraps := net.spec.kind != grid && axis.length > 2
		for _, to := range [2]int{axis.at - 1, axis.at + 1} {
			if wraps {
				to = (to + axis.length) % axis.length
			}
			if to >= 0 && to < axis.length {
				neighbours[count] = node + (to-axis.at)*axis.stride
				count++
			}
		}
	}
	return neighbours, count
}

func (net *Network) edges() int64 {
	switch {
	case net.start != nil:
		return int64(len(net.adjacent) / 2)
	case net.spec.kind == full:
		return net.pairs()
	}
	along := func(length int) int {
		if net.spec.kind != grid && length > 2 {
			return length
		}
		return length - 1
	}
	return int64(along(net.spec.width)*net.spec.height + along(net.spec.height)*net.spec.width)
}

func (net *Network) pairs() int64 { return int64(net.nodes) * int64(net.nodes-1) / 2 }
