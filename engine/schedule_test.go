package engine

import (
	"math"
	"testing"

	"shufflescope/engine/internal/random"
)

func TestEveryNodeInitiatesOnceInAUniformPlaceWithAUniformNeighbour(t *testing.T) {
	const rounds = 20_000
	for _, topology := range []string{
		"grid:4x3", "grid:1x5", "grid:2x1", "torus:4x3", "torus:2x3", "ring:5", "full:6", "scalefree:9",
		"geometric:12:0.25",
	} {
		config := configFor(t, topology, small)
		net, s := config.Network, newSchedule(config.Network)
		met, placed, active := map[contact]float64{}, map[[2]int]float64{}, net.Nodes()-net.Summary().Isolated
		for round := range rounds {
			initiated := map[int]bool{}
			for place, c := range s.draw(nil, nil, config.stream(round, random.Contacts)) {
				initiated[c.from()] = true
				met[c]++
				placed[[2]int{c.from(), place}]++
			}
			if len(initiated) != active {
				t.Fatalf("%s: %d of %d nodes initiated", topology, len(initiated), active)
			}
		}
		check := func(what string, got float64, choices int) {
			if p := 1 / float64(choices); math.Abs(got-rounds*p) > 4.5*math.Sqrt(rounds*p*(1-p)) {
				t.Errorf("%s: a %s came up %v times, want %v", topology, what, got, rounds*p)
			}
		}
		for c, count := range met {
			check("contact", count, net.Degree(c.from()))
		}
		for _, count := range placed {
			check("place", count, active)
		}
		for node := range net.Nodes() {
			for k := range net.Degree(node) {
				delete(met, contactOf(node, net.Neighbour(node, k)))
			}
		}
		if len(met) > 0 {
			t.Errorf("%s: contacts between strangers: %v", topology, met)
		}
	}
}
