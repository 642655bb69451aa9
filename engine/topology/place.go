package topology

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/engine/internal/netfile"
)

// place fits a file's positions into the unit square. Positions that fewer than
// half of the nodes have, or that are all the same, are no picture of it.
func (net *Network) place() {
	places := slices.Clone(net.file.Places)
	known := slices.DeleteFunc(slices.Clone(places), func(p netfile.Place) bool { return !p.Known() })
	if 2*len(known) < net.nodes {
		if len(known) > 0 {
			net.file.Notes = append(net.file.Notes,
				fmt.Sprintf("only %d of the nodes have a position, so positions are not used", len(known)))
		}
		return
	}
	if net.file.Geographic {
		flatten(places, known)
	}
	low, high := bounds(places)
	extent := max(high.X-low.X, high.Y-low.Y)
	if extent == 0 {
		return
	}
	if missing := net.nodes - len(known); missing > 0 {
		net.placeTheRest(places, low, high)
		net.file.Notes = append(net.file.Notes,
			fmt.Sprintf("nodes without a position (%d) are drawn among their neighbours", missing))
	}
	fit := func(offset float64) int32 { return int32(min(max((0.5+offset/extent)*side, 0), side-1)) }
	net.positions = make([]point, net.nodes)
	for node, p := range places {
		net.positions[node] = point{fit(p.X - (low.X+high.X)/2), fit((low.Y+high.Y)/2 - p.Y)}
	}
}

func bounds(places []netfile.Place) (low, high netfile.Place) {
	low, high = netfile.Place{X: math.Inf(1), Y: math.Inf(1)}, netfile.Place{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, p := range places {
		if p.Known() {
			low.X, low.Y, high.X, high.Y = min(low.X, p.X), min(low.Y, p.Y), max(high.X, p.X), max(high.Y, p.Y)
		}
	}
	return low, high
}

// flatten projects degrees so that shapes are true at the middle latitude. The
// map is cut at the widest gap in longitude, which keeps the Pacific whole.
func flatten(places, known []netfile.Place) {
	longitudes := make([]float64, len(known))
	for i, p := range known {
		longitudes[i] = math.Mod(p.X+360, 360)
	}
	slices.Sort(longitudes)
	west, widest := longitudes[0], longitudes[0]+360-longitudes[len(longitudes)-1]
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest {
			west, widest = longitudes[i], gap
		}
	}
	low, high := bounds(known)
	narrowing := math.Cos((low.Y + high.Y) / 2 * math.Pi / 180)
	for i, p := range places {
		places[i].X = math.Mod(math.Mod(p.X+360, 360)-west+360, 360) * narrowing
	}
}

// placeTheRest works outwards from the nodes that have a place, and puts each
// other node at the mean of its placed neighbours. Those that no link leads to
// are spread along the bottom.
func (net *Network) placeTheRest(places []netfile.Place, low, high netfile.Place) {
	var queue []int
	for node, p := range places {
		if p.Known() {
			queue = append(queue, node)
		}
	}
	for i := 0; i < len(queue); i++ {
		for k := range net.Degree(queue[i]) {
			if node := net.Neighbour(queue[i], k); !places[node].Known() {
				places[node], queue = net.amongNeighbours(node, places), append(queue, node)
			}
		}
	}
	left, extent := net.nodes-len(queue), max(high.X-low.X, high.Y-low.Y)
	for node, done := 0, 0; done < left; node++ {
		if !places[node].Known() {
			done++
			places[node] = netfile.Place{X: (low.X+high.X)/2 + extent*(float64(done)/float64(left+1)-0.5), Y: low.Y}
		}
	}
}

func (net *Network) amongNeighbours(node int, places []netfile.Place) netfile.Place {
	var x, y, count float64
	for k := range net.Degree(node) {
		if p := places[net.Neighbour(node, k)]; p.Known() {
			x, y, count = x+p.X, y+p.Y, count+1
		}
	}
	return netfile.Place{X: x / count, Y: y / count}
}
