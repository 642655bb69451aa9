package experiment

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"shufflescope/engine"
	"shufflescope/engine/internal/study"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func smallPlan(t *testing.T, runs int, more ...string) Plan {
	settings := map[string]string{"topology": "grid:6x6", "n": "40", "c": "10", "s": "5"}
	for pair := range slices.Chunk(more, 2) {
		settings[pair[0]] = pair[1]
	}
	return planFor(t, engine.Protocol, runs, settings)
}

func TestRoundsIncludeBothEnds(t *testing.T) {
	for args, want := range map[[2]int][]int{
		{25, 10}: {0, 10, 20, 25}, {20, 10}: {0, 10, 20}, {0, 3}: {0}, {2, math.MaxInt}: {0, 2},
	} {
		if got, err := Rounds(args[0], args[1]); err != nil || !slices.Equal(got, want) {
			t.Errorf("Rounds%v = %v, %v", args, got, err)
		}
	}
}

func TestResultsDoNotDependOnJobsOrOnSplitting(t *testing.T) {
	collect := func(jobs, first, runs int) (all []string) {
		plan := smallPlan(t, runs, "origin", "random")
		plan.Config.Run = first
		check(t,
			Workers{Jobs: jobs}.Each(t.Context(), plan, []int{0, 7, 20}, func(run int, samples []engine.Counts) error {
				all = append(all, fmt.Sprint(run, samples))
				return nil
			}))
		return all
	}
	if whole, split := collect(1, 0, 60), append(collect(3, 0, 25), collect(7, 25, 35)...); len(whole) != 60 ||
		!slices.Equal(whole, split) {
		t.Errorf("got\n%v\nand\n%v", whole, split)
	}
}

// The last bits of a mean or a spread must not depend on whether a processor fuses.
func TestSummariesArePinned(t *testing.T) {
	plan := smallPlan(t, 30, "loss", "0.03")
	points, err := Workers{}.Curves(t.Context(), plan, []int{20})
	check(t, err)
	outcome := sweep(t, Goal{Coverage: 0.5, MaxRounds: 40}, plan)[0]
	const want = "{30 0.45925925925925926 0.1893466019250538} {25 207.1388888888889 73.44939871646805}"
	if got := fmt.Sprint(points[0].Y, outcome.Cost()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCancellingKeepsAPrefixOfTheRuns(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	done := 0.0
	partial, err := Workers{Progress: func(runs float64) {
		done += runs
		if done > 10 {
			cancel()
		}
	}}.Curves(ctx, smallPlan(t, 1000), []int{0, 10})
	if !errors.Is(err, context.Canceled) || len(partial) != 2 {
		t.Fatalf("got %v, %v", partial, err)
	}
	want, err := Workers{}.Curves(t.Context(), smallPlan(t, partial[0].X.N), []int{0, 10})
	check(t, err)
	if !slices.Equal(partial, want) {
		t.Errorf("got %v, want %v", partial, want)
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "boom") {
			t.Errorf("recovered %q", message)
		}
	}()
	workers := Workers{Jobs: 2, Progress: func(float64) { panic("boom") }}
	_, _ = workers.Curves(t.Context(), smallPlan(t, 9), []int{1})
}

func sweep(t *testing.T, goal Goal, plans ...Plan) (all []Outcome) {
	check(t, Workers{Jobs: 2}.Sweep(t.Context(), plans, goal, func(_ int, o Outcome) error {
		all = append(all, o)
		return nil
	}))
	return all
}

func TestSweepAgreesWithTheRunsThemselves(t *testing.T) {
	goal, plan := Goal{Coverage: 0.5, MaxRounds: 15}, smallPlan(t, 40)
	rounds, _ := Rounds(goal.MaxRounds, 1)
	var reached study.Tally
	check(t, Workers{}.Each(t.Context(), plan, rounds, func(_ int, samples []engine.Counts) error {
		if round := slices.IndexFunc(samples, func(c engine.Counts) bool { return c.Covered >= 18 }); round >= 0 {
			reached.Add(float64(round))
		}
		return nil
	}))
	got := sweep(t, goal, smallPlan(t, 3, "s", "2"), plan)[1]
	if got.Unreached == 0 || got.Unreached != 40-reached.Runs || got.Rounds() != statOf(&reached, 1) {
		t.Errorf("got %+v, want %+v", got, reached)
	}
	if cost, want := got.Cost().Mean, 2*5*got.Rounds().Mean; math.Abs(cost-want) > 1e-9 {
		t.Errorf("cost %v, want 2s a round: %v", cost, want)
	}
	if alone := sweep(t, goal, plan)[0]; !reflect.DeepEqual(alone, got) {
		t.Errorf("alone %+v, in company %+v", alone, got)
	}
}

func TestSweepCountsDeaths(t *testing.T) {
	got := sweep(t, Goal{0.99, 100}, smallPlan(t, 5, "churn", "1"))[0]
	if got.Died != 5 || got.Unreached != 5 || !math.IsNaN(got.Rounds().Mean) {
		t.Errorf("got %+v", got)
	}
}

// sweep --raw gives this round as last_round.
func TestARunThatIsCutOffEndsWhenItAlwaysHas(t *testing.T) {
	for _, tc := range []struct {
		kind        engine.Kind
		name, value string
		want        int
	}{
		{engine.Protocol, "origin", "centre", 0}, {engine.Protocol, "origin", "random", 9},
		{engine.Push, "loss", "0.1", 9},
	} {
		plan := smallPlan(t, 1, "topology", "geometric:60:0.1", tc.name, tc.value)
		plan.Kind = tc.kind
		check(t, Workers{}.Trials(t.Context(), []Plan{plan}, Goal{1, 9}, func(_ int, trial Trial) error {
			if !trial.CutOff || trial.Rounds != tc.want {
				t.Errorf("%+v: %+v", tc, trial)
			}
			return nil
		}))
	}
}

func outcomeOf(unreached int, rounds ...float64) Outcome {
	o := Outcome{Runs: len(rounds) + unreached, Unreached: unreached}
	for _, r := range rounds {
		o.rounds.Add(r)
	}
	return o
}

func TestLeadersNameTiesAndPassOverUnfinishedPoints(t *testing.T) {
	outcomes := []Outcome{
		outcomeOf(0, 11, 13, 15), outcomeOf(1, 1, 2), outcomeOf(0, 30, 31, 32), outcomeOf(0, 10, 12, 14),
	}
	if got := Leaders(outcomes, (*Outcome).Rounds); !slices.Equal(got, []int{3, 0}) {
		t.Errorf("got %v, want [3 0]", got)
	}
}

// For 1..5 the mean is 3, the variance 2.5, and the tabled t(4) is 2.7764.
func TestInterval(t *testing.T) {
	o := outcomeOf(0, 1, 2, 3, 4, 5)
	low, high := o.Rounds().Interval()
	if half := 2.7764 * math.Sqrt(0.5); math.Abs(low-(3-half)) > 1e-4 || math.Abs(high-(3+half)) > 1e-4 {
		t.Errorf("got %v to %v", low, high)
	}
}

// Two samples of three with an SD of 1 differ from a gap of t(4)·√(2/3) = 2.27.
func TestWelchsTestAllowsForFewValues(t *testing.T) {
	base := Stat{N: 3, SD: 1}
	if base.Differs(Stat{3, 2.2, 1}) || !base.Differs(Stat{3, 2.3, 1}) {
		t.Error("the limit is not between 2.2 and 2.3")
	}
}

// BenchmarkJobs reports how much faster two workers are than one.
func BenchmarkJobs(b *testing.B) {
	plan := planFor(b, engine.Protocol, 20, nil)
	var spent [3]time.Duration
	for b.Loop() {
		for jobs := 1; jobs <= 2; jobs++ {
			began := time.Now()
			_, err := Workers{Jobs: jobs}.Curves(b.Context(), plan, []int{100})
			check(b, err)
			spent[jobs] += time.Since(began)
		}
	}
	b.ReportMetric(spent[1].Seconds()/spent[2].Seconds(), "x-one-job")
}
