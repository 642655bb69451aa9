package planner

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// Passing a first confirmation must be the same as the printed interval clearing
// the bar. With no failure, 0.95^72 is the first power below 0.025.
func TestAConfirmationAgreesWithItsInterval(t *testing.T) {
	if least := newConfirmation(0, 1, 0.95); least != (confirmation{runs: 72}) {
		t.Errorf("the least confirmation is %+v", least)
	}
	for _, runs := range []int{100, 200, 1000} {
		allowed := newConfirmation(0, runs, 0.95).allowed
		for _, failures := range []int{allowed, allowed + 1} {
			var sample experiment.Sample
			for i := range runs {
				sample.Add(experiment.Trial{Reached: i >= failures})
			}
			if low := sample.Within(1).Low; low >= 0.95 != (failures == allowed) {
				t.Errorf("%d of %d fail, %d may, and the interval starts at %g", failures, runs, allowed, low)
			}
		}
	}
}

// chanceOfPassing follows a confirmation run by run, exactly, with its early stop.
func chanceOfPassing(test confirmation, failure float64) (chance float64) {
	going := []float64{1} // by the failures so far
	for run := 1; run <= test.runs; run++ {
		next := make([]float64, len(going)+1)
		for failures, p := range going {
			next[failures] += p * (1 - failure)
			if p > 0 && !test.lost(failures+1, run) {
				next[failures+1] += p * failure
			}
		}
		going = next
	}
	for _, p := range going {
		chance += p
	}
	return chance
}

func TestAllAttemptsTogetherRiskLessThanFivePercent(t *testing.T) {
	for _, success := range []float64{0.5, 0.9, 0.99} {
		for _, runs := range []int{40, 400} {
			risk := 0.0
			for attempt := range 8 {
				risk += chanceOfPassing(newConfirmation(attempt, runs, success), 1-success)
			}
			if risk >= 0.05 || risk < 0.025 {
				t.Errorf("%d runs pass a setting that just falls short of %g with chance %g", runs, success, risk)
			}
		}
	}
}

// Stopping early may cost a little of the power.
func TestASettingAtTheAimPassesThreeTimesInFour(t *testing.T) {
	for _, runs := range []int{100, 200, 1000} {
		power := chanceOfPassing(newConfirmation(0, runs, 0.95), passable(runs, 0.05))
		if power > 0.7501 || power < 0.73 {
			t.Errorf("%d runs: the aim passes with chance %g", runs, power)
		}
	}
}

var onlySetting = Setting{1, 1}

// twoNodes is a search whose one setting fails with a known chance. In the one round,
// the origin's request must be lost, and the other node's request or its reply.
func twoNodes(t *testing.T, loss, success float64, seed uint64) (_ *search, failure float64) {
	t.Helper()
	net, err := topology.New(topology.Graph{Labels: []string{"a", "b"}, Edges: [][2]int{{0, 1}}})
	if err != nil {
		t.Fatal(err)
	}
	q := Question{
		Config: engine.Config{Network: net, Params: model.Params{Items: 1}, Loss: loss, Seed: seed},
		Goal:   experiment.Goal{Coverage: 1, MaxRounds: 1}, Success: success, Minimise: Cache,
	}
	sp, err := q.space()
	if err != nil {
		t.Fatal(err)
	}
	return newSearch(q, sp, Options{Jobs: 1}), loss * (1 - (1-loss)*(1-loss))
}

func TestASearchMakesEachAttemptStricterAndOnNewRuns(t *testing.T) {
	s, _ := twoNodes(t, 0, 0.95, 1)
	for _, want := range []int{72, 86, 99} { // 0.95 to these powers is below 2.5%, half that, and a quarter
		before := s.player.config.Run
		r, err := s.attempt(t.Context(), onlySetting, 10)
		if err != nil || r.runs() != want || r.Kind != engine.Protocol || s.player.config.Run < before+want {
			t.Errorf("%d runs of the %s from run %d to %d, %v; want %d",
				r.runs(), r.Kind, before, s.player.config.Run, err, want)
		}
	}
}

// The setting fails 37.5% of runs, a hair more than is asked for.
func TestASettingThatJustFallsShortIsRarelyPassed(t *testing.T) {
	const seeds, runs, success = 400, 30, 0.626
	passed, failure := 0, 0.0
	for seed := range uint64(seeds) {
		var s *search
		s, failure = twoNodes(t, 0.5, success, seed)
		if _, err := s.attempt(t.Context(), onlySetting, runs); err != nil {
			t.Fatal(err)
		}
		if best := s.answer.Best; best != nil {
			passed++
			if best.Success.Low < success {
				t.Errorf("seed %d passed with %v", seed, best.Success)
			}
		}
	}
	expected := distuv.Binomial{N: seeds, P: chanceOfPassing(newConfirmation(0, runs, success), failure)}
	if math.Abs(float64(passed)-expected.Mean()) > 3*expected.StdDev() {
		t.Errorf("%d of %d passed, where %.1f should", passed, seeds, expected.Mean())
	}
}

// A round fails with chance 0.375, so two rounds fail in 14.06% of runs.
func TestAnOfferedDeadlineHoldsForNearlyEverySeed(t *testing.T) {
	const seeds, runs, success = 200, 60, 0.861 // which two rounds just miss
	tooSoon := 0
	for seed := range uint64(seeds) {
		s, _ := twoNodes(t, 0.5, success, seed)
		s.begin(Finishing, runs)
		s.player.goal.MaxRounds = 200
		rounds, err := s.roundsNeeded(t.Context(), onlySetting, runs)
		if err != nil || rounds == 0 {
			t.Fatal(rounds, err)
		}
		if rounds < 3 {
			tooSoon++
		}
	}
	if tooSoon > seeds/25 {
		t.Errorf("%d of %d seeds offer a deadline that is too soon", tooSoon, seeds)
	}
}

// The lower target is two nodes of three, which a hair too few runs reach.
func TestAnOfferedTargetHoldsForNearlyEverySeed(t *testing.T) {
	const seeds, runs, success = 200, 60, 0.501
	net, err := topology.New(topology.Graph{Labels: []string{"a", "b", "c"}, Edges: [][2]int{{0, 1}, {1, 2}}})
	if err != nil {
		t.Fatal(err)
	}
	tooHigh := 0
	for seed := range uint64(seeds) {
		s, _ := twoNodes(t, 0, success, seed)
		// With the far node down, the middle one calls the origin half the time, so d stays
		// put with chance p·(1 − (1−p)²/2), which is a half.
		s.Config.Network, s.Config.Loss = net, 0.5549
		s.Config.Outages = []engine.Outage{{Down: true, Nodes: []int{2}}}
		s.player.config = s.Config
		s.begin(Finishing, runs)
		_, coverage, err := s.measureNearest(t.Context(), onlySetting, runs)
		if err != nil {
			t.Fatal(err)
		}
		if coverage > 0 {
			tooHigh++
		}
	}
	if tooHigh > seeds/25 {
		t.Errorf("%d of %d seeds offer a target that is too high", tooHigh, seeds)
	}
}

// The setting succeeds in 62.5% of runs, which 100 of them cannot tell from 65%.
func TestANearMissIsTooCloseToCall(t *testing.T) {
	const seeds = 20
	unsure := 0
	for seed := range uint64(seeds) {
		s, _ := twoNodes(t, 0.5, 0.65, seed)
		s.Runs = 400
		if err := s.explain(t.Context(), onlySetting); err != nil {
			t.Fatal(err)
		}
		if s.answer.Nearest.Reason == TooClose {
			unsure++
		}
	}
	if unsure < 16 { // 18.7 are expected
		t.Errorf("only %d of %d seeds are unsure", unsure, seeds)
	}
}

func TestAnotherChoiceIsListedOnlyIfItsOwnRunsSucceed(t *testing.T) {
	s, _ := twoNodes(t, 0, 0.9, 1)
	s.player.config.Params.Items = 40
	s.answer.Best = &Measurement{Setting: Setting{38, 38}}
	s.answer.Edge = []Setting{{38, 38}, {39, 2}, {40, 37}}
	if err := s.measureFrontier(t.Context()); err != nil {
		t.Fatal(err)
	}
	if others := s.answer.Frontier; len(others) != 1 || others[0].Setting != (Setting{40, 37}) {
		t.Errorf("%d are listed", len(others))
	}
}
