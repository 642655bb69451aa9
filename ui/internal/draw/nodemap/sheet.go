package nodemap

import (
	"image"
	"math"

	"shufflescope/engine/topology"
)

// A Sheet gives every node its own square of a grid. It is immutable.
type Sheet struct {
	Size   image.Point
	Layout string // how the nodes were placed, in words
	// Free means that the squares are only a fine grid of places, mostly empty, for
	// a network that is always drawn with its links.
	Free bool

	net     *topology.Network
	nodes   int
	links   [][2]int32 // only up to MostLinked nodes
	ink     float64    // that they take, on a Free sheet
	labels  []string   // by node, within the same limit
	hasHubs bool
	nodeAt  []int32 // by square, −1 if empty; nil when square i holds node i
	squares []int32 // by node
}

// A network within both limits is drawn with its links.
const (
	MostLinked = 400 // nodes
	mostLinks  = 3000
	mostInMesh = 24 // nodes; the links of a larger full mesh would only fill the circle
)

// NewSheet lays a network out. The layout depends on the network alone.
func NewSheet(net *topology.Network) *Sheet {
	s := &Sheet{net: net, nodes: net.Nodes()}
	if s.nodes <= MostLinked {
		s.listLinks()
		s.listLabels()
	}
	kind := net.Spec().Kind()
	if width, height, ok := net.Lattice(); ok && kind != "ring" {
		s.Size, s.Layout = image.Pt(width, height), "by position"
		return s
	}
	measured := net.HasRates() || net.Trace() != nil // its links matter one by one, however many there are
	sparse := len(s.links) <= mostLinks && (!net.Complete() || s.nodes <= mostInMesh)
	if s.nodes <= MostLinked && (measured || sparse) {
		s.placeFreely()
		return s
	}
	// Random points are spread evenly enough to be packed without holes. With very
	// many, holes are too fine to see, and packing would be slow.
	const mostPacked = 100_000
	if s.positioned() && (kind != "geometric" || s.nodes > mostPacked) && s.placeByPosition() {
		return s
	}
	s.Size.X = int(math.Ceil(math.Sqrt(float64(s.nodes))))
	s.Size.Y = (s.nodes + s.Size.X - 1) / s.Size.X
	switch {
	case s.positioned():
		s.pack()
	case kind == "full":
		s.Layout = "by number"
	case kind == "ring", kind == "smallworld":
		s.placeInRows()
	default:
		s.placeByLinks()
	}
	return s
}

// NodeAt is the node on a square, if there is one.
func (s *Sheet) NodeAt(at image.Point) (node int, ok bool) {
	if !at.In(image.Rectangle{Max: s.Size}) {
		return 0, false
	}
	node = at.Y*s.Size.X + at.X
	if s.nodeAt != nil {
		node = int(s.nodeAt[node])
	}
	return node, node >= 0 && node < s.nodes
}

// Place is a node's square.
func (s *Sheet) Place(node int) image.Point {
	if s.squares != nil {
		node = int(s.squares[node])
	}
	return image.Pt(node%s.Size.X, node/s.Size.X)
}

// NodesIn lists the nodes on a patch of squares.
func (s *Sheet) NodesIn(patch image.Rectangle) (nodes []int) {
	for y := patch.Min.Y; y < patch.Max.Y; y++ {
		for x := patch.Min.X; x < patch.Max.X; x++ {
			if node, ok := s.NodeAt(image.Pt(x, y)); ok {
				nodes = append(nodes, node)
			}
		}
	}
	return nodes
}

func (s *Sheet) begin(layout string) {
	s.Layout, s.nodeAt, s.squares = layout, make([]int32, s.Size.X*s.Size.Y), make([]int32, s.nodes)
	for square := range s.nodeAt {
		s.nodeAt[square] = -1
	}
}

func (s *Sheet) put(node int, at image.Point) {
	square := at.Y*s.Size.X + at.X
	s.nodeAt[square], s.squares[node] = int32(node), int32(square)
}

// placeInRows folds a ring back and forth, so that its neighbours touch.
func (s *Sheet) placeInRows() {
	s.begin("as a folded ring")
	for node := range s.nodes {
		at := image.Pt(node%s.Size.X, node/s.Size.X)
		if at.Y%2 == 1 {
			at.X = s.Size.X - 1 - at.X
		}
		s.put(node, at)
	}
}

// placeByPosition puts each node on the nearest free square. With twice as many
// squares as nodes, that is seldom more than one away.
// It gives up, and reports false, if they lie so close together that it is far.
func (s *Sheet) placeByPosition() bool {
	side := int(math.Ceil(math.Sqrt(2 * float64(s.nodes))))
	s.Size = image.Pt(side, side)
	s.begin("by position")
	squaresLeft := 1_000_000 + 50*int64(s.nodes) // to look at
	for node := range s.nodes {
		x, y, _ := s.net.Position(node)
		wanted := image.Pt(int(x*float64(side)), int(y*float64(side)))
		at := s.nearestFree(wanted)
		gap := at.Sub(wanted)
		squaresLeft -= 2 * int64(gap.X*gap.X+gap.Y*gap.Y)
		if squaresLeft < 0 {
			return false
		}
		s.put(node, at)
	}
	return true
}

func (s *Sheet) nearestFree(to image.Point) image.Point {
	for distance := 0; ; distance++ {
		for dx := -distance; dx <= distance; dx++ {
			dy := distance - max(dx, -dx)
			for _, at := range [2]image.Point{to.Add(image.Pt(dx, dy)), to.Add(image.Pt(dx, -dy))} {
				if _, taken := s.NodeAt(at); !taken && at.In(image.Rectangle{Max: s.Size}) {
					return at
				}
			}
		}
	}
}

func (s *Sheet) positioned() bool {
	_, _, ok := s.net.Position(0)
	return ok
}

// hasHoles reports empty squares among the nodes.
func (s *Sheet) hasHoles() bool { return s.Size.X*s.Size.Y-s.nodes >= s.Size.X }
