// Package pieces follows which nodes are connected as links are added.
package pieces

// A Partition has, for each node, another of its piece, or else minus the piece's size.
type Partition []int32

// New has each of so many nodes in a piece of its own.
func New(nodes int) Partition {
	p := make(Partition, nodes)
	p.Reset()
	return p
}

// Reset takes all links away.
func (p Partition) Reset() {
	for node := range p {
		p[node] = -1
	}
}

// Join links two nodes. It returns the size of their piece, and whether that was two before.
func (p Partition) Join(a, b int32) (size int32, merged bool) {
	large, small := p.leader(a), p.leader(b)
	if large == small {
		return -p[large], false
	}
	if p[large] > p[small] {
		large, small = small, large
	}
	p[large], p[small] = p[large]+p[small], large
	return -p[large], true
}

func (p Partition) leader(node int32) int32 {
	for p[node] >= 0 {
		node = p[node]
	}
	return node
}
