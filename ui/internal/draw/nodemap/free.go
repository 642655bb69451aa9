package nodemap

import (
	"image"
	"math"

	"shufflescope/engine/topology"
)

// freeSide is the squares along the longer side of a Free sheet.
const freeSide = 128

// placeFreely draws by position, as a circle, or by forces.
func (s *Sheet) placeFreely() {
	places, layout := positions(s.net), "by position"
	switch kind := s.net.Spec().Kind(); {
	case places != nil:
	case kind == "ring" || kind == "smallworld" || s.net.Complete() && s.nodes <= mostInMesh:
		places, layout = circle(s.nodes), "as a circle"
	default:
		places, layout = squarer(bySprings(s.net)), "with linked nodes close"
	}
	low, high := bounds(places)
	// A few nodes get a wide margin, for their labels.
	margin := 2 + 60/max(s.nodes, 8)
	scale := float64(freeSide-1-2*margin) / max(high[0]-low[0], high[1]-low[1], 1e-12)
	square := func(at [2]float64) image.Point {
		return image.Pt(margin+int(math.Round(scale*(at[0]-low[0]))), margin+int(math.Round(scale*(at[1]-low[1]))))
	}
	s.Free, s.Size = true, square(high).Add(image.Pt(margin+1, margin+1))
	s.Size.X = max(s.Size.X, s.nodes/s.Size.Y+1) // even if all are in one place
	s.begin(layout)
	for node, at := range places {
		s.put(node, s.nearestFree(square(at)))
	}
	s.ink = s.inkOf(s.links)
}

func bounds(places [][2]float64) (low, high [2]float64) {
	low, high = places[0], places[0]
	for _, at := range places {
		for axis := range at {
			low[axis], high[axis] = min(low[axis], at[axis]), max(high[axis], at[axis])
		}
	}
	return low, high
}

// squarer stretches the shorter side of a layout that stands for no real places, to use the room.
func squarer(places [][2]float64) [][2]float64 {
	const mostStretch = 2
	low, high := bounds(places)
	longer := max(high[0]-low[0], high[1]-low[1])
	for axis := range low {
		stretch := min(mostStretch, longer/max(high[axis]-low[axis], 1e-12))
		for node := range places {
			places[node][axis] *= stretch
		}
	}
	return places
}

// positions is nil for a network that has none.
func positions(net *topology.Network) (places [][2]float64) {
	for node := range net.Nodes() {
		x, y, ok := net.Position(node)
		if !ok {
			return nil
		}
		places = append(places, [2]float64{x, y})
	}
	return places
}

func circle(nodes int) [][2]float64 {
	if nodes == 2 {
		return [][2]float64{{0, 0}, {1, 0}}
	}
	places := make([][2]float64, nodes)
	for node := range places {
		sin, cos := math.Sincos(2 * math.Pi * float64(node) / float64(nodes))
		places[node] = [2]float64{sin, -cos}
	}
	return places
}
