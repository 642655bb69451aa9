package nodemap

import (
	"image"

	"shufflescope/engine/topology"
)

// A bisector places nodes without positions. It orders them breadth first from
// an outlying one, gives each half of the order one half of the area, and
// recurses, so that linked nodes tend to stay together.
type bisector struct {
	*Sheet
	net     *topology.Network
	waiting []bool // in the group being ordered, and not yet reached
	queue   []int32
}

func (s *Sheet) placeByLinks(net *topology.Network) {
	s.begin("with neighbours close")
	nodes := make([]int32, s.nodes)
	for i := range nodes {
		nodes[i] = int32(i)
	}
	b := bisector{Sheet: s, net: net, waiting: make([]bool, s.nodes)}
	b.place(nodes, image.Rectangle{Max: s.Size})
}

func (b *bisector) place(nodes []int32, area image.Rectangle) {
	if len(nodes) == 0 {
		return
	}
	if area.Dx()*area.Dy() == 1 {
		b.put(int(nodes[0]), area.Min)
		return
	}
	// In a large network the last few cuts cost much and are too fine to see.
	if len(nodes) > b.nodes>>12 {
		b.order(nodes)
	}
	first, second := area, area
	if area.Dx() >= area.Dy() {
		first.Max.X = area.Min.X + area.Dx()/2
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = area.Min.Y + area.Dy()/2
		second.Min.Y = first.Max.Y
	}
	cut := min(len(nodes), first.Dx()*first.Dy())
	b.place(nodes[:cut], first)
	b.place(nodes[cut:], second)
}

// order starts from the group's last node, which the cut before left far out.
func (b *bisector) order(nodes []int32) {
	for _, node := range nodes {
		b.waiting[node] = true
	}
	b.queue = b.queue[:0]
	reach := func(node int32) {
		if b.waiting[node] {
			b.waiting[node], b.queue = false, append(b.queue, node)
		}
	}
	for next, root := 0, len(nodes)-1; root >= 0; root-- {
		for reach(nodes[root]); next < len(b.queue); next++ {
			node := int(b.queue[next])
			for k := range b.net.Degree(node) {
				reach(int32(b.net.Neighbour(node, k)))
			}
		}
	}
	copy(nodes, b.queue)
}
