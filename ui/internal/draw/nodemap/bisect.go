package nodemap

import (
	"cmp"
	"image"
	"slices"
)

// A bisector fills an area with nodes. It puts them in an order that follows
// their links or their positions, gives each half of the order one half of the area, and
// recurses.
type bisector struct {
	*Sheet
	waiting []bool // in the group being ordered, and not yet reached
	tree    []branch
	places  [][2]float64 // by node, if they go by position
}

// A branch is a node of a search tree, with everything that was reached through it.
type branch struct {
	node, parent, size int32
	free               int32 // the place in the order for its next child
}

func (s *Sheet) placeByLinks() {
	s.begin("with neighbours close")
	(&bisector{Sheet: s, waiting: make([]bool, s.nodes)}).placeAll()
}

func (s *Sheet) pack() {
	s.begin("packed by position")
	(&bisector{Sheet: s, places: positions(s.net)}).placeAll()
}

func (b *bisector) placeAll() {
	nodes := make([]int32, b.nodes)
	for i := range nodes {
		nodes[i] = int32(i)
	}
	b.place(nodes, image.Rectangle{Max: b.Size})
}

func (b *bisector) place(nodes []int32, area image.Rectangle) {
	if len(nodes) == 0 {
		return
	}
	if area.Dx()*area.Dy() == 1 {
		b.put(int(nodes[0]), area.Min)
		return
	}
	first, second, axis := area, area, 0
	if area.Dx() >= area.Dy() {
		first.Max.X = area.Min.X + area.Dx()/2
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = area.Min.Y + area.Dy()/2
		second.Min.Y, axis = first.Max.Y, 1
	}
	if b.places != nil {
		slices.SortFunc(nodes, func(i, j int32) int {
			return cmp.Or(cmp.Compare(b.places[i][axis], b.places[j][axis]), cmp.Compare(i, j))
		})
	} else if len(nodes) > b.nodes>>12 { // in a large network the last cuts cost much, and are too fine to see
		b.order(nodes)
	}
	cut := min(len(nodes), first.Dx()*first.Dy())
	b.place(nodes[:cut], first)
	b.place(nodes[cut:], second)
}

// order searches breadth first from the group's last node, then lists the
// search tree branch by branch, which keeps each hub with its followers.
func (b *bisector) order(nodes []int32) {
	for _, node := range nodes {
		b.waiting[node] = true
	}
	b.tree = append(b.tree[:0], branch{}) // a root above all components
	reach := func(node int32, parent int) {
		if b.waiting[node] {
			b.waiting[node] = false
			b.tree = append(b.tree, branch{node: node, parent: int32(parent), size: 1})
		}
	}
	for next, root := 1, len(nodes)-1; root >= 0; root-- {
		reach(nodes[root], 0)
		for ; next < len(b.tree); next++ {
			node := int(b.tree[next].node)
			for k := range b.net.Degree(node) {
				reach(int32(b.net.Neighbour(node, k)), next)
			}
		}
	}
	for _, t := range slices.Backward(b.tree[1:]) {
		b.tree[t.parent].size += t.size
	}
	for i := 1; i < len(b.tree); i++ {
		t, parent := &b.tree[i], &b.tree[b.tree[i].parent]
		nodes[parent.free], t.free = t.node, parent.free+1
		parent.free += t.size
	}
}
