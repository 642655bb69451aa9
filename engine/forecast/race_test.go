package forecast

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
)

func raceAll(t *testing.T, jobs int, goal experiment.Goal, plans ...experiment.Plan) [][][]Finish {
	t.Helper()
	words := make([][][]Finish, len(plans))
	err := Race(t.Context(), experiment.Workers{Jobs: jobs}, plans, goal, func(plan int, word []Finish) error {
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
	plans := []experiment.Plan{{Kind: engine.Model, Config: config, Runs: 300}, {Kind: engine.Protocol, Config: lossy, Runs: 60}, {Kind: engine.Model, Config: lossy, Runs: 640}}
	raced := raceAll(t, 3, goal, plans...)
	if !reflect.DeepEqual(raced, raceAll(t, 1, goal, plans...)) {
		t.Error("three jobs differ from one")
	}
	for i, plan := range plans {
		var got Arrival
		for _, f := range slices.Concat(raced[i]...) {
			got.add([]Finish{f})
			lossless := float64(2 * small.Sent * f.Round)
			if (f.End == Reached) != (f.Coverage >= 0.9) || f.End == Late && f.Round != 50 || f.Cost > lossless || f.Cost < lossless*(1-2*plan.Config.Loss) {
				t.Errorf("plan %d: %+v", i, f)
			}
		}
		want := run(t, Request{Config: plan.Config, Kind: plan.Kind, Runs: plan.Runs, Rounds: []int{50}, Target: 0.9})
		if !reflect.DeepEqual(got, want.Arrival) || len(raced[i]) != want.Words || got.Reached == 0 || got.Reached+got.Died == got.Runs || (got.Died > 0) != (i > 0) {
			t.Errorf("plan %d: %+v, want %+v, with every end", i, got, want.Arrival)
		}
	}
}

// If either kind of run were played on, this would take a hundred million rounds.
func TestARaceStopsWhenItsRunsHaveArrivedOrAreCutOff(t *testing.T) {
	config := configFor(t, "geometric:60:0.16", small)
	share := float64(config.Network.Reach(config.Origin)) / 60
	config.Origin = engine.RandomOrigin
	ends := map[End]float64{}
	words := raceAll(t, 1, experiment.Goal{Coverage: share, MaxRounds: engine.MaxRounds}, experiment.Plan{Kind: engine.Model, Config: config, Runs: 640})
	for _, f := range slices.Concat(words[0]...) {
		ends[f.End]++
	}
	if share == 1 || ends[Reached]+ends[CutOff] != 640 || math.Abs(ends[Reached]/640-share) > sigmas*math.Sqrt(share*(1-share)/640) {
		t.Errorf("ends %v, when the largest piece has a share of %v", ends, share)
	}
}

func TestWidth(t *testing.T) {
	for params, want := range map[model.Params]int{
		defaults: 64, {Items: 500, Cache: 100, Sent: 95}: 64, {Items: 500, Cache: 100, Sent: 99}: 13, {Items: 500, Cache: 100, Sent: 100}: 1,
		{Items: 120, Cache: 100, Sent: 85}: 60, {Items: 100, Cache: 100, Sent: 50}: 32, {Items: 1, Cache: 1, Sent: 1}: 1,
	} {
		if got := Width(engine.Model, params); got != want || Width(engine.Protocol, params) != 1 {
			t.Errorf("%v: %d, want %d", params, got, want)
		}
	}
}
