package forecast

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

func raceAll(t *testing.T, jobs int, goal experiment.Goal, plans ...experiment.Plan) [][][]experiment.Trial {
	t.Helper()
	words := make([][][]experiment.Trial, len(plans))
	err := Trials(t.Context(), experiment.Workers{Jobs: jobs}, plans, goal,
		func(plan int, word []experiment.Trial) error {
			words[plan] = append(words[plan], word)
			return nil
		})
	if err != nil {
		t.Fatal(err)
	}
	return words
}

func TestARaceEndsAsTheForecastSays(t *testing.T) {
	config, goal := configFor(t, "grid:7x7", small), experiment.Goal{Coverage: 0.9, MaxRounds: 50}
	lossy := config
	lossy.Loss = 0.1
	const full = 256 * engine.Lanes // so many that a forecast has full words too
	plans := []experiment.Plan{
		{Kind: engine.Model, Config: config, Runs: full},
		{Kind: engine.Protocol, Config: lossy, Runs: 60},
		{Kind: engine.Tracer, Config: lossy, Runs: full},
	}
	raced := raceAll(t, 3, goal, plans...)
	if !reflect.DeepEqual(raced, raceAll(t, 1, goal, plans...)) {
		t.Error("three jobs differ from one")
	}
	for i, plan := range plans {
		var got Arrival
		for word, trials := range raced[i] {
			for _, f := range trials {
				got.add(study.Trial(f))
				lossless := float64(2 * small.Sent * f.Rounds)
				if f.Reached != (f.Coverage >= 0.9) || !f.Reached && !f.Died && f.Rounds != 50 || f.Network != word ||
					f.Cost > lossless || f.Rounds > 3 && f.Cost < lossless*(1-2*plan.Config.Loss) {
					t.Fatalf("plan %d: %+v", i, f)
				}
			}
		}
		request := Request{Config: plan.Config, Kind: plan.Kind, Runs: plan.Runs, Target: 0.9}
		request.Rounds, request.TargetBy = []int{5}, 50
		want := run(t, request)
		if !reflect.DeepEqual(got, want.Arrival) || len(raced[i]) != want.Words ||
			got.Reached == 0 || got.Pending == 0 || (got.Died > 0) != (i > 0) {
			t.Errorf("plan %d: %+v, want %+v, with every end", i, got, want.Arrival)
		}
	}
}

// A run that is cut off from the goal can still lose d, and that counts everywhere.
func TestDyingMeansTheSameInEveryRace(t *testing.T) {
	const runs = 400
	config := configFor(t, "geometric:60:0.16", small)
	config.Loss, config.Origin = 0.2, engine.RandomOrigin
	plans := []experiment.Plan{{Kind: engine.Protocol, Config: config, Runs: runs}}
	goal := experiment.Goal{Coverage: 1, MaxRounds: 15}
	var singly, inWords experiment.Sample
	err := experiment.Workers{}.Trials(t.Context(), plans, goal, func(_ int, trial experiment.Trial) error {
		singly.Add(trial)
		return nil
	})
	for _, trial := range slices.Concat(raceAll(t, 1, goal, plans...)[0]...) {
		inWords.Add(trial)
	}
	a, b := singly.Outcome(), inWords.Outcome()
	if err != nil || a.CutOff != runs || b.CutOff != runs || a.Died < runs/4 ||
		math.Abs(float64(a.Died-b.Died)) > sigmas*math.Sqrt(runs/2) {
		t.Errorf("singly %+v, in words %+v (%v)", a, b, err)
	}
}

// If either kind of run were played on, this would take a hundred million rounds.
func TestARaceStopsWhenItsRunsHaveArrivedOrAreCutOff(t *testing.T) {
	config := configFor(t, "geometric:60:0.16", small)
	share := float64(config.Network.Reach(config.Origin)) / 60
	config.Origin = engine.RandomOrigin
	ends := map[End]float64{}
	plans := []experiment.Plan{{Kind: engine.Model, Config: config, Runs: 640}}
	goal := experiment.Goal{Coverage: share, MaxRounds: engine.MaxRounds}
	err := Race(t.Context(), experiment.Workers{}, plans, goal, func(_ int, word []Finish) error {
		for _, f := range word {
			ends[f.End]++
		}
		return nil
	})
	if err != nil || share == 1 || ends[Reached]+ends[CutOff] != 640 ||
		math.Abs(ends[Reached]/640-share) > sigmas*math.Sqrt(share*(1-share)/640) {
		t.Errorf("ends %v, when the largest piece has a share of %v", ends, share)
	}
}

func TestWidth(t *testing.T) {
	for params, want := range map[model.Params]int{
		defaults: 64, {Items: 500, Cache: 100, Sent: 95}: 64, {Items: 500, Cache: 100, Sent: 99}: 13,
		{Items: 500, Cache: 100, Sent: 100}: 1,
		{Items: 120, Cache: 100, Sent: 85}:  60, {Items: 100, Cache: 100, Sent: 50}: 32,
		{Items: 1, Cache: 1, Sent: 1}: 1,
	} {
		if got := Width(engine.Model, params); got != want || Width(engine.Protocol, params) != 1 {
			t.Errorf("%v: %d, want %d", params, got, want)
		}
	}
}
