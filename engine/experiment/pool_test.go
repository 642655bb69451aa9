package experiment

import (
	"fmt"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

func TestPoolsShareTheirNetworksAndEndInOneSampleEach(t *testing.T) {
	var scenarios []scenario.Scenario
	var plans []Plan
	built := map[string]*topology.Network{}
	for i, spec := range []string{"regular:20", "ring:20", "regular:20"} {
		s := scenario.Default()
		s.Topology, _ = topology.Parse(spec)
		s.Params.Sent += i
		if built[spec] == nil {
			built[spec], _ = s.Network(t.Context(), nil)
		}
		config, err := s.Config(engine.Model, built[spec])
		if err != nil {
			t.Fatal(err)
		}
		config.Run = 5
		scenarios, plans = append(scenarios, s), append(plans, Plan{engine.Model, config, 2})
	}
	pools, err := Pools(t.Context(), scenarios, plans, 3, nil)
	if err != nil {
		t.Fatal(err)
	}
	third := pools[0][2].Config
	if third.Network != pools[2][2].Config.Network || third.Network == pools[0][1].Config.Network {
		t.Error("the pools of one topology should have the same three networks")
	}
	if third.Seed != NetworkSeed(1, 2) || third.Run != 5 {
		t.Errorf("the third network has seed %d and starts at run %d", third.Seed, third.Run)
	}
	var got []string
	err = Workers{Jobs: 2}.Samples(t.Context(), pools, Goal{0.5, 100}, func(pool int, _ Trial, whole *Sample) error {
		if whole != nil {
			summary := whole.Summary()
			got = append(got, fmt.Sprintf("%d: %d on %d", pool, summary.Outcome.Runs, summary.Networks))
		}
		return nil
	})
	if want := "[0: 6 on 3 1: 2 on 1 2: 6 on 3]"; err != nil || fmt.Sprint(got) != want {
		t.Errorf("got %v, %v; want %s", got, err, want)
	}
}
