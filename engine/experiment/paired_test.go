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
				reached := network > 0 && random.IntN(10) > 0
				samples[i].Add(Trial{Network: network, Reached: reached, Rounds: int(rounds), Cost: rounds})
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
		summaries := []Summary{samples[0].Summary(), samples[1].Summary(), samples[2].Summary(), samples[3].Summary()}
		if slices.Contains(Rank(summaries, Fastest), 3) {
			keptSlowUnpaired++
		}
	}
	t.Log(lostEqual, keptSlow, keptSlowUnpaired)
	if lostEqual > 0.05*repeats+2*math.Sqrt(0.05*repeats) || keptSlow > keptSlowUnpaired/2 {
		t.Errorf("of %d: an equal lost %v times; the slow one kept %v times, and %v without pairing", repeats,
			lostEqual, keptSlow, keptSlowUnpaired)
	}
}

// succeeding has 100 runs on each network, of which so many succeed.
func succeeding(successes ...int) *Sample {
	s := new(Sample)
	for network, count := range successes {
		for run := range 100 {
			s.Add(Trial{Network: network, Reached: run < count, Rounds: 1})
		}
	}
	return s
}

// Leads of 0.2, 0.3 and 0.4 give t = 5.2. The tabled t(2) is 4.30 at the level of one
// comparison, and 6.21 at that of two.
func TestAPairedLeadMustClearTheLevelForAllTheComparisons(t *testing.T) {
	best, worse, nearly := succeeding(70, 60, 80), succeeding(50, 30, 40), succeeding(68, 58, 78)
	if got := RankPaired([]*Sample{best, worse}, MostReliable); !slices.Equal(got, []int{0}) {
		t.Errorf("of two: %v", got)
	}
	if got := RankPaired([]*Sample{best, worse, best}, MostReliable); !slices.Equal(got, []int{0, 1, 2}) {
		t.Errorf("of three: %v", got)
	}
	if got := RankPaired([]*Sample{best, nearly}, MostReliable); !slices.Equal(got, []int{0, 1}) {
		t.Errorf("a lead that is small, but by luck the same on every network: %v", got)
	}
}
