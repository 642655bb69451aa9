package planner_test

import (
	"cmp"
	"flag"
	"fmt"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
)

var large = flag.Bool("large", false, "compare with exhaustive searches on more cases and seeds")

// A table has the share of successes at every setting, from runs of the protocol
// that package experiment plays and the planner never sees.
type table map[planner.Setting]experiment.Estimate

// exhaust gives every setting a few runs, and those that are in doubt many.
func exhaust(t *testing.T, q planner.Question, runs int) table {
	t.Helper()
	const few = 30
	all := table{}
	for c := (q.Config.Params.Items-1)/q.Config.Network.Nodes() + 1; c <= q.Config.Params.Items; c++ {
		for s := 1; s <= c; s++ {
			at := planner.Setting{Cache: c, Sent: s}
			for _, count := range []int{few, runs / 8, runs} {
				all[at] = success(t, q, at, count)
				if all[at].High < q.Success || all[at].Low > q.Success+0.02 {
					break
				}
			}
		}
	}
	return all
}

func success(t *testing.T, q planner.Question, at planner.Setting, runs int) experiment.Estimate {
	t.Helper()
	plan := experiment.Plan{Kind: cmp.Or(q.Kind, engine.Protocol), Config: q.Config, Runs: runs}
	plan.Config.Params.Cache, plan.Config.Params.Sent = at.Cache, at.Sent
	var sample experiment.Sample
	add := func(_ int, trial experiment.Trial) error {
		sample.Add(trial)
		return nil
	}
	if err := (experiment.Workers{}).Trials(t.Context(), []experiment.Plan{plan}, q.Goal, add); err != nil {
		t.Fatal(err)
	}
	return sample.Within(q.Goal.MaxRounds)
}

// optimum is the least c or s of any setting with so much success.
func (all table) optimum(by planner.Objective, success float64) int {
	least := 1 << 30
	for at, chance := range all {
		if chance.Value >= success {
			least = min(least, size(at, by))
		}
	}
	return least
}

func size(at planner.Setting, by planner.Objective) int {
	if by == planner.Traffic {
		return at.Sent
	}
	return at.Cache
}

// The recommendation must meet the success on other runs, and be within one step of
// the least setting that has the margin which a confirmation needs: half the failures.
func TestAgainstAnExhaustiveSearch(t *testing.T) {
	if testing.Short() {
		t.Skip("measures every setting")
	}
	type trial struct {
		topology      string
		items, within int
		loss, churn   float64
	}
	trials, seeds, runs, success := []trial{{"grid:4x4", 12, 20, 0, 0}, {"grid:4x4", 12, 24, 0.05, 0}}, 1, 800, 0.9
	if *large {
		trials = []trial{
			{"grid:6x6", 30, 40, 0, 0}, {"grid:6x6", 30, 50, 0.05, 0},
			{"ring:16", 24, 60, 0.1, 0}, {"scalefree:40", 30, 40, 0, 0.002},
		}
		seeds, runs, success = 10, 4000, 0.95
	}
	for _, c := range trials {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			q := question(t, c.topology, c.items, c.within)
			q.Config.Loss, q.Config.Churn, q.Success = c.loss, c.churn, success
			if !*large {
				q.Runs = 600
			}
			all := exhaust(t, q, runs)
			for _, q.Minimise = range []planner.Objective{planner.Cache, planner.Traffic} {
				exact, safe := all.optimum(q.Minimise, success), all.optimum(q.Minimise, (1+success)/2)
				var found []string
				for seed := range seeds {
					q.Config.Seed = uint64(seed + 1)
					answer := search(t, q)
					best := answer.Best
					if best == nil {
						t.Fatalf("least %s, seed %d: no answer, though %d will do", q.Minimise, seed+1, safe)
					}
					if all[best.Setting].Value < success || size(best.Setting, q.Minimise) > safe+1 {
						t.Errorf("least %s, seed %d: %v succeeds %.3f on other runs; %d would do with a margin",
							q.Minimise, seed+1, best.Setting, all[best.Setting].Value, safe)
					}
					if off := size(answer.Borderline, q.Minimise) - exact; off < -2 || off > 2 {
						t.Errorf("least %s, seed %d: the borderline is put at %v, and is at %d",
							q.Minimise, seed+1, answer.Borderline, exact)
					}
					found = append(found, fmt.Sprintf("%v %.3f", best.Setting, all[best.Setting].Value))
				}
				t.Logf("least %s: %d, or %d with half the failures; found %v", q.Minimise, exact, safe, found)
			}
		})
	}
}
