package experiment

import (
	"context"
	"fmt"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// Pools repeats each plan, which was made from the scenario of the same index, on so
// many networks of its topology: its own, and then those that NetworkSeed gives. Plans
// that share a network share the others too, so they are compared on the same ground.
// A plan whose topology is not random stays alone in its pool.
//
// A Sample of a pool takes its intervals from the spread between the networks: Korn and
// Graubard's for success, Woodruff's for percentiles, and Student's on one degree of
// freedom fewer than there are networks for means. None is narrower than for independent
// runs. RankPaired also rules out a setting that the best one beats network by network,
// in a paired t-test at 5% shared among the comparisons.
//
// Progress may be nil. A pool that is past a limit is a *model.ParamError.
func Pools(
	ctx context.Context, scenarios []scenario.Scenario, plans []Plan, networks int, progress func(done float64),
) ([][]Plan, error) {
	drawn := map[*topology.Network][]*topology.Network{} // by the first network, the others
	for _, plan := range plans {
		if plan.Config.Network.Spec().Random() {
			drawn[plan.Config.Network] = nil
		}
	}
	if rule := poolLimit(plans, networks, drawn); rule != "" {
		return nil, model.Reject("networks", networks, rule)
	}
	built := 0
	building := func(done float64) {
		if progress != nil {
			progress((float64(built) + done) / float64(len(drawn)*(networks-1)))
		}
	}
	pools := make([][]Plan, len(plans))
	for i, plan := range plans {
		pools[i] = []Plan{plan}
		first, s := plan.Config.Network, scenarios[i]
		for k := 1; k < networks && s.Topology.Random(); k++ {
			s.Seed = NetworkSeed(scenarios[i].Seed, k)
			if len(drawn[first]) < k {
				net, err := s.Network(ctx, building)
				if err != nil {
					return nil, err
				}
				drawn[first] = append(drawn[first], net)
				built++
			}
			config, err := s.Config(plan.Kind, drawn[first][k-1])
			if err != nil {
				return nil, err
			}
			config.Run = plan.Config.Run
			pools[i] = append(pools[i], Plan{Kind: plan.Kind, Config: config, Runs: plan.Runs})
		}
	}
	return pools, nil
}

// poolLimit is the rule that the pools would break, if any. It takes each network to be
// as large as its pool's first.
func poolLimit(plans []Plan, networks int, firsts map[*topology.Network][]*topology.Network) string {
	if networks == 1 {
		return ""
	}
	for _, plan := range plans {
		if runs := int64(plan.Runs) * int64(networks); runs > MaxRuns {
			return fmt.Sprintf("that makes %d runs a point, over the limit of %d", runs, MaxRuns)
		}
	}
	const bytesPerNode, bytesPerEdge = 20, 8
	var memory int64
	for net := range firsts {
		memory += int64(networks) * (bytesPerNode*int64(net.Nodes()) + bytesPerEdge*int64(net.Summary().Edges))
	}
	if memory > engine.MaxMemory {
		return fmt.Sprintf("the networks would need %.1f GiB, over the limit of %d GiB",
			float64(memory)/(1<<30), engine.MaxMemory>>30)
	}
	return ""
}

// Samples is Trials for pools. It sets each trial's Network, and with a pool's last
// trial it gives the Sample of them all; with the others, that is nil.
func (w Workers) Samples(
	ctx context.Context, pools [][]Plan, goal Goal, emit func(pool int, trial Trial, whole *Sample) error,
) error {
	pool, firstPlan, sample := 0, 0, new(Sample)
	return w.Trials(ctx, slices.Concat(pools...), goal, func(plan int, trial Trial) error {
		trial.Network = plan - firstPlan
		sample.Add(trial)
		last := pools[pool][len(pools[pool])-1]
		if trial.Network < len(pools[pool])-1 || trial.Run < last.Config.Run+last.Runs-1 {
			return emit(pool, trial, nil)
		}
		err := emit(pool, trial, sample)
		pool, firstPlan, sample = pool+1, plan+1, new(Sample)
		return err
	})
}
