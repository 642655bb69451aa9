package experiment

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var never = math.Inf(1)

func summaryOf(rounds ...float64) Summary {
	var s Sample
	for _, r := range rounds {
		s.Add(Trial{Reached: r != never, Rounds: int(min(r, 1e6)), Cost: 2 * r})
	}
	return s.Summary()
}

// ramp is so many runs that take from, from+1, … rounds, and some failures.
func ramp(from float64, reached, failed int) Summary {
	rounds := slices.Repeat([]float64{never}, failed)
	for i := range reached {
		rounds = append(rounds, from+float64(i))
	}
	return summaryOf(rounds...)
}

// With no failure the bound is 0.025^(1/n); 8 of 10 is a tabled case.
func TestSuccessHasTheExactInterval(t *testing.T) {
	for runs, want := range map[[2]int]Estimate{
		{10, 0}: {1, 0.6915, 1}, {0, 10}: {0, 0, 0.3085}, {8, 2}: {0.8, 0.4439, 0.9748}, {1, 0}: {1, 0.025, 1},
	} {
		got := ramp(1, runs[0], runs[1]).Success
		if math.Abs(got.Value-want.Value)+math.Abs(got.Low-want.Low)+math.Abs(got.High-want.High) > 1e-4 {
			t.Errorf("%v: got %v, want %v", runs, got, want)
		}
	}
}

// The ranks come from the binomial distribution: 2 and 9 of 10, and 40 and 61 of
// 100, for the median; 84 and 96 of 100 for the 90th percentile.
func TestQuantilesCountAFailureAsNever(t *testing.T) {
	for runs, want := range map[[2]int][2]Estimate{
		{100, 0}: {{50, 40, 61}, {90, 84, 96}}, {90, 10}: {{50, 40, 61}, {90, 84, never}},
		{49, 51}: {{never, 40, never}, {never, never, never}},
		{10, 0}:  {{5, 2, 9}, {9, 7, never}}, {5, 0}: {{3, 0, never}, {5, 3, never}},
	} {
		if got := ramp(1, runs[0], runs[1]); got.Rounds.Median != want[0] || got.Rounds.P90 != want[1] ||
			got.Cost.Median.Value != 2*want[0].Value {
			t.Errorf("%v: got %+v, want %v", runs, got.Rounds, want)
		}
	}
	if empty := summaryOf(); !math.IsNaN(empty.Success.Value) || !math.IsNaN(empty.Rounds.Median.Value) ||
		Rank([]Summary{empty}, Fastest) != nil {
		t.Errorf("no runs give %+v", empty)
	}
}

func TestRank(t *testing.T) {
	slow, fast, near, doomed := ramp(500, 100, 0), ramp(100, 80, 20), ramp(105, 85, 15), ramp(1, 10, 90)
	all := []Summary{slow, near, {}, fast, doomed}
	for by, want := range map[Criterion][]int{
		Fastest: {3, 1}, Cheapest: {3, 1}, MostReliable: {0}, FastestTail: {0, 1},
	} {
		if got := Rank(all, by); !slices.Equal(got, want) {
			t.Errorf("criterion %d: got %v, want %v", by, got, want)
		}
	}
	if Rank([]Summary{doomed}, Fastest) != nil || Rank([]Summary{ramp(1, 0, 9)}, MostReliable) != nil ||
		Rank([]Summary{doomed}, MostReliable) == nil {
		t.Error("a setting that does not qualify is ranked, or the reverse")
	}
	if got := Rank([]Summary{summaryOf(1, 2, never), summaryOf(1, 2, 3)}, Fastest); got[0] != 1 {
		t.Errorf("equal medians: got %v", got)
	}
}

// Networks fail from 0 to 30% of the time, and differ in speed as much as their runs do.
func TestPooledIntervalsCoverTheTruth(t *testing.T) {
	const repeats, networks, runs, success, mean, sd = 300, 8, 40, 0.85, 1000, 100
	median := distuv.Normal{Mu: mean, Sigma: sd * math.Sqrt2}.Quantile(0.5 / success)
	random := rand.New(rand.NewPCG(1, 2))
	var covered [2][3]float64
	for range repeats {
		var samples [2]Sample // the second takes all runs for independent
		for network := range networks {
			failure, usual := 0.3*random.Float64(), mean+sd*random.NormFloat64()
			for range runs {
				trial := Trial{
					Reached: random.Float64() > failure, Rounds: int(math.Round(usual + sd*random.NormFloat64())),
				}
				samples[1].Add(trial)
				trial.Network = network
				samples[0].Add(trial)
			}
		}
		for i := range samples {
			s := samples[i].Summary()
			for j, e := range []Estimate{s.Success, s.Rounds.Mean, s.Rounds.Median} {
				if truth := []float64{success, mean, median}[j]; e.Low <= truth && truth <= e.High {
					covered[i][j] += 1.0 / repeats
				}
			}
		}
	}
	least := 0.95 - 3*math.Sqrt(0.95*0.05/repeats)
	t.Log(covered)
	if slices.Min(covered[0][:]) < least || slices.Max(covered[1][:]) > least {
		t.Errorf("coverage with and without the networks: %.3f", covered)
	}
}

// Four networks of 50 runs succeed 30, 40, 45 and 45 times. By hand: the variance of
// the share is 4/3·(10²+0²+5²+5²)/200² = 0.005, as from 0.8·0.2/0.005 = 32 independent
// runs. Korn and Graubard's factor, from the tabled t(199) and t(3), leaves 12.286.
func TestFewNetworksWidenAnInterval(t *testing.T) {
	var s Sample
	for network, successes := range []int{30, 40, 45, 45} {
		for run := range 50 {
			s.Add(Trial{Network: network, Reached: run < successes, Rounds: 1})
		}
	}
	const ratio = 1.97196 / 3.18245
	got, want := s.Summary().Success, proportion(0.8, 32*ratio*ratio)
	if got.Value != 0.8 || math.Abs(got.Low-want.Low)+math.Abs(got.High-want.High) > 1e-4 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNetworksThatAgreeByLuckAreWorthNoMoreThanTheirRuns(t *testing.T) {
	if got := effectiveRuns(0.5, 1e-9, 200, 100); got > 200 || got < 190 {
		t.Errorf("200 runs count as %v", got)
	}
}

// Three networks take 10, 20 and 30 rounds in every run, so there are three values,
// whose error is 10/√3. The tabled t(2) is 4.3027.
func TestAPooledMeanHasTheIntervalOfItsNetworks(t *testing.T) {
	var s, alone Sample
	for run := range 60 {
		s.Add(Trial{Network: run % 3, Reached: true, Rounds: 10 + 10*(run%3)})
		alone.Add(Trial{Network: run % 3, Reached: run%3 == 0, Rounds: run})
	}
	if got := s.Summary().Rounds.Mean; got.Low != 0 || math.Abs(got.High-20-4.3027*10/math.Sqrt(3)) > 1e-3 {
		t.Errorf("got %v", got)
	}
	if got := alone.Summary().Rounds.Mean; !math.IsNaN(got.High) {
		t.Errorf("with one network that succeeds: %v", got)
	}
}

// Every network has 55 runs within the median, but they disagree on how many are below
// it. That doubt leaves too few runs' worth to bound the median.
func TestAQuantileTakesTheMoreDoubtfulSideOfATie(t *testing.T) {
	var s Sample
	for network := range 4 {
		for run := range 100 {
			rounds := max(10, run-44)
			if network < 2 && run < 45 {
				rounds = 5
			}
			s.Add(Trial{Network: network, Reached: true, Rounds: rounds})
		}
	}
	if got := s.Summary().Rounds.Median; got.Value != 10 || got.High != never {
		t.Errorf("got %v", got)
	}
}

// The best median's interval ends at 160, and the others' begin at 154 and 164.
func TestRankKeepsWhateverOverlapsTheBestInterval(t *testing.T) {
	got := Rank([]Summary{ramp(100, 100, 0), ramp(115, 100, 0), ramp(125, 100, 0)}, Fastest)
	if !slices.Equal(got, []int{0, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestASampleAgreesWithSweep(t *testing.T) {
	goal, plan := Goal{Coverage: 0.5, MaxRounds: 15}, smallPlan(t, 40, "loss", "0.2")
	plan.Config.Run = 7
	var sample Sample
	var runs []int
	check(t, Workers{Jobs: 3}.Trials(t.Context(), []Plan{plan}, goal, func(_ int, trial Trial) error {
		sample.Add(trial)
		runs = append(runs, trial.Run)
		return nil
	}))
	got, want := sample.Summary(), sweep(t, goal, plan)[0]
	if got.Outcome != want || want.Died == 0 || got.Success.Value != float64(40-want.Unreached)/40 || runs[0] != 7 ||
		runs[39] != 46 {
		t.Errorf("got %+v from runs %v, want %+v", got, runs, want)
	}
	goal.MaxRounds = 12
	if sooner := sweep(t, goal, plan)[0]; sample.Within(12).Value != float64(40-sooner.Unreached)/40 {
		t.Errorf("within 12 rounds: %v, but a sweep gives %+v", sample.Within(12), sooner)
	}
}

func TestNetworkSeedsArePinned(t *testing.T) {
	if got := fmt.Sprint(NetworkSeed(1, 0), NetworkSeed(1, 1),
		NetworkSeed(2, 1)); got != "1 234293150236135 60968447373996" {
		t.Errorf("got %s", got)
	}
}

func ExampleRank() {
	var slow, fast Sample
	for run := range 50 {
		slow.Add(Trial{Reached: true, Rounds: 480 + run})
		fast.Add(Trial{Reached: run%5 > 0, Rounds: 90 + run})
	}
	summaries := []Summary{slow.Summary(), fast.Summary()}
	fmt.Println("fastest:", Rank(summaries, Fastest), "most reliable:", Rank(summaries, MostReliable))
	fmt.Printf("median %v, 90th percentile %v, success %.2f\n", summaries[1].Rounds.Median,
		summaries[1].Rounds.P90.Value, summaries[1].Success)
	// Output:
	// fastest: [1] most reliable: [0]
	// median {121 112 131}, 90th percentile +Inf, success {0.80 0.66 0.90}
}
