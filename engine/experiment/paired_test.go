package experiment

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// onSharedNetworks gives a sample for each time. The first network never works,
// and the others differ in speed more than the settings do.
func onSharedNetworks(random *rand.Rand, times ...float64) (samples []*Sample) {
	for range times {
		samples = append(samples, new(Sample))
	}
	for network := range 10 {
		pace := 0.8 + 0.4*random.Float64()
		for i, time := range times {
			for range 10 {
				rounds := time * pace * (1 + 0.15*random.NormFloat64())
				samples[i].Add(Trial{Network: network, Reached: network > 0 &&
					random.IntN(10) > 0, Rounds: int(rounds), Cost: rounds})
			}
		}
	}
	return samples
}

func TestPairingTellsMoreApartAndKeepsAnEqual(t *testing.T) {
	const repeats = 50
	random := rand.New(rand.NewPCG(1, 2))
	var lostEqual, keptSlow, keptSlowUnpaired float64
	for range repeats {
		samples := onSharedNetworks(random, 1000, 1000, 1000, 1350)
		leaders := RankPaired(samples, Fastest)
		if !slices.Contains(leaders, 0) || !slices.Contains(RankPaired(samples, MostReliable), 0) {
			lostEqual++
		}
		if slices.Contains(leaders, 3) {
			keptSlow++
		}
		if slices.Contains(Rank([]Summary{samples[0].Summary(), samples[1].Summary(), samples[2].Summary(),
			samples[3].Summary()}, Fastest), 3) {
			keptSlowUnpaired++
		}
	}
	t.Log(lostEqual, keptSlow, keptSlowUnpaired)
	if lostEqual > 0.05*repeats+2*math.Sqrt(0.05*repeats) || keptSlow > keptSlowUnpaired/2 {
		t.Errorf("of %d: an equal lost %v times; the slow one kept %v times, and %v without pairing", repeats,
			lostEqual, keptSlow, keptSlowUnpaired)
	}
}
