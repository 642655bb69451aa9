package netfile

import (
	"fmt"
	"math"
	"slices"
)

const earthRadius = 6_371_008.8 // the mean, in metres

// Farthest is a coordinate whose square is still finite.
const Farthest = 1e100

// A Place is a node's position in its file's units, with Y growing northwards.
type Place struct{ X, Y, Z float64 }

// Nowhere is the place of a node that has none.
var Nowhere = Place{X: math.NaN()}

// Known is false for Nowhere.
func (p Place) Known() bool { return !math.IsNaN(p.X) }

func (p Place) onEarth() bool { return math.Abs(p.Y) <= 90 && p.X >= -180 && p.X <= 360 }

// inSpace turns a longitude and a latitude into metres from the Earth's centre.
func (p Place) inSpace() Place {
	sinLon, cosLon := math.Sincos(p.X * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p.Y * math.Pi / 180)
	return Place{earthRadius * cosLat * cosLon, earthRadius * cosLat * sinLon, earthRadius * sinLat}
}

// linkInRange links the nodes that are at most Range apart, along the ground if
// the places are geographic.
func (r *reader) linkInRange() error {
	if r.needsWeights() {
		return fmt.Errorf("%s needs weights, but links within a range have no weight", r.weightFlag())
	}
	points, reach, unit := r.Places, min(r.Range, 10*Farthest), ""
	if r.Geographic {
		points, unit = slices.Clone(points), " m"
		for i, place := range points {
			points[i] = place.inSpace()
		}
		reach = 2 * earthRadius * math.Sin(min(reach/earthRadius, math.Pi)/2) // the chord under that arc
	}
	// The margin keeps nodes that are exactly the range apart, such as 0.1 and
	// 0.4 at 0.3, from being parted by rounding.
	if err := r.linkPoints(points, reach*(1+1e-9)); err != nil {
		return err
	}
	r.Source += fmt.Sprintf(", linked within %g%s", r.Range, unit)
	nodes := int64(len(points))
	complete := nodes > 2 && int64(len(r.Edges)) == nodes*(nodes-1)/2
	if !r.Geographic && complete && couldBeDegrees(points) {
		r.warn("all nodes are within range of each other; if the coordinates are degrees, " +
			"name them lat and lon in a header, and the range is in metres")
	}
	return nil
}

// couldBeDegrees asks for small numbers with more than two decimals.
func couldBeDegrees(points []Place) bool {
	return all(points, func(p Place) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= 180 }) &&
		slices.ContainsFunc(points, func(p Place) bool { return math.Abs(p.X*100-math.Round(p.X*100)) > 1e-6 })
}

// linkPoints counts a long list of links before it stores it, so that too many
// are refused in little memory.
func (r *reader) linkPoints(points []Place, reach float64) error {
	const storedUncounted = 1 << 20
	count := 0
	err := r.eachPairInReach(points, reach, func(edge [2]int32) bool {
		count++
		if count <= storedUncounted {
			r.Edges = append(r.Edges, edge)
		}
		return count <= r.MaxEdges
	})
	switch {
	case count > r.MaxEdges:
		return fmt.Errorf("a range of %g makes more than the limit of %d edges", r.Range, r.MaxEdges)
	case err != nil || count == len(r.Edges):
		return err
	}
	r.Edges = make([][2]int32, 0, count)
	return r.eachPairInReach(points, reach, func(edge [2]int32) bool {
		r.Edges = append(r.Edges, edge)
		return true
	})
}

// eachPairInReach files the points in cubes one reach wide, so that each is
// compared only with those in the cubes around it. It stops when visit returns false.
func (r *reader) eachPairInReach(points []Place, reach float64, visit func(edge [2]int32) bool) error {
	var depth int64
	if slices.ContainsFunc(points, func(p Place) bool { return p.Z != 0 }) {
		depth = 1
	}
	along := func(coordinate float64) int64 { return int64(min(max(math.Floor(coordinate/reach), -1<<62), 1<<62)) }
	// Each cube's points form a chain; entries are a point's index plus one.
	latest, before := map[[3]int64]int32{}, make([]int32, len(points))
	for node, p := range points {
		cube := [3]int64{along(p.X), along(p.Y), along(p.Z)}
		for i := range 9 * (1 + 2*depth) {
			nearby := [3]int64{cube[0] + i%3 - 1, cube[1] + i/3%3 - 1, cube[2] + i/9 - depth}
			for entry := latest[nearby]; entry != 0; entry = before[entry-1] {
				q := points[entry-1]
				dx, dy, dz := p.X-q.X, p.Y-q.Y, p.Z-q.Z
				if dx*dx+dy*dy+dz*dz <= reach*reach && !visit([2]int32{int32(node), entry - 1}) {
					return nil
				}
			}
		}
		before[node], latest[cube] = latest[cube], int32(node+1)
		if err := r.step(1, 1); err != nil {
			return err
		}
	}
	return nil
}
