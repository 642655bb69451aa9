package planner_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

func onNetwork(t *testing.T, network string, items int) engine.Config {
	t.Helper()
	spec, err := topology.Parse(network)
	if err != nil {
		t.Fatal(err)
	}
	net, err := spec.Build(t.Context(), topology.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return engine.Config{Network: net, Params: model.Params{Items: items}, Origin: engine.RandomOrigin, Seed: 1}
}

func question(t *testing.T, network string, items, within int) planner.Question {
	t.Helper()
	return planner.Question{
		Config: onNetwork(t, network, items),
		Goal:   experiment.Goal{Coverage: 0.99, MaxRounds: within}, Success: 0.9, Minimise: planner.Cache,
	}
}

func quick(t *testing.T, within int) planner.Question {
	t.Helper()
	q := question(t, "grid:4x4", 40, within)
	q.Runs = 200
	return q
}

func search(t *testing.T, q planner.Question) *planner.Answer {
	t.Helper()
	answer, err := planner.Search(t.Context(), q, planner.Options{Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestAnAnswerIsConfirmedAndDoesNotDependOnJobs(t *testing.T) {
	for loss, kind := range map[float64]engine.Kind{0: engine.Model, 0.05: engine.Tracer} {
		q := quick(t, 30)
		q.Config.Loss = loss
		var stages []planner.Stage
		watch := func(a *planner.Answer) { stages = append(stages, a.Stage) }
		watched, err := planner.Search(t.Context(), q, planner.Options{Jobs: 5, Update: watch})
		a := search(t, q)
		if err != nil || !reflect.DeepEqual(a, watched) {
			t.Errorf("loss %g: five jobs gave %v, %v; one gave %v", loss, watched.Best, err, a.Best)
		}
		stages = slices.Compact(stages)
		begins := stages[0] == planner.Searching && stages[1] == planner.Confirming
		if !begins || stages[len(stages)-1] != planner.Finishing || a.Stage != planner.Done {
			t.Errorf("loss %g: stages %v, then %s", loss, stages, a.Stage)
		}
		confirmed := a.Best.Kind == engine.Protocol && a.Best.Outcome.Runs == q.Runs && a.Best.Success.Low >= q.Success
		if a.Kind != kind || !confirmed {
			t.Errorf("loss %g: searched with the %s, and confirmed %v in %d runs of the %s",
				loss, a.Kind, a.Best.Success, a.Best.Outcome.Runs, a.Best.Kind)
		}
		last := a.Best.Setting
		for _, m := range a.Frontier {
			if m.Cache <= last.Cache || m.Sent >= last.Sent || m.Success.Value < q.Success {
				t.Errorf("loss %g: %v, with %v, follows %v on the frontier", loss, m.Setting, m.Success, last)
			}
			last = m.Setting
		}
	}
}

func TestLimitsHold(t *testing.T) {
	q := quick(t, 60)
	q.Caches, q.Sents = planner.Range{Least: 25, Most: 25}, planner.Range{Least: 3, Most: 20}
	a := search(t, q)
	if a.Best == nil || a.Caches != q.Caches || a.Sents != q.Sents {
		t.Fatalf("best %v among %v and %v", a.Best, a.Caches, a.Sents)
	}
	for _, p := range append(a.Tried, planner.Probe{Setting: a.Best.Setting}) {
		if p.Cache != 25 || p.Sent < 3 || p.Sent > 20 {
			t.Errorf("tried %v", p.Setting)
		}
	}
}

// With time to spare, the answer is the least cache in which all items fit.
func TestAnEasyQuestion(t *testing.T) {
	q := question(t, "full:4", 12, 2000)
	q.Runs = 100
	if best := search(t, q).Best; best == nil || best.Setting != (planner.Setting{Cache: 3, Sent: 1}) {
		t.Errorf("best %v", best)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	a, err := planner.Search(ctx, quick(t, 30), planner.Options{Update: func(a *planner.Answer) {
		if a.Stage == planner.Confirming {
			cancel()
		}
	}})
	answered := a.Best != nil || a.Nearest != nil
	if !errors.Is(err, context.Canceled) || answered || a.Edge == nil || a.Stage != planner.Confirming {
		t.Errorf("%v, with %+v", err, a)
	}
}

func TestBadQuestions(t *testing.T) {
	for want, change := range map[string]func(*planner.Question){
		"success = 1:":     func(q *planner.Question) { q.Success = 1 },
		"success = 0:":     func(q *planner.Question) { q.Success = 0 },
		"minimise = time:": func(q *planner.Question) { q.Minimise = "time" },
		"runs = 35:":       func(q *planner.Question) { q.Runs = 35 },
		"rounds = 0:":      func(q *planner.Question) { q.Goal.MaxRounds = 0 },
		"c = 9:5:":         func(q *planner.Question) { q.Caches = planner.Range{Least: 9, Most: 5} },
		"c = 41:":          func(q *planner.Question) { q.Caches.Most = 41 },
		"c = 50:":          func(q *planner.Question) { q.Caches.Least = 50 },
		"n = 40:":          func(q *planner.Question) { q.Caches.Most = 2 },
		"n = 0:":           func(q *planner.Question) { q.Config.Params.Items = 0 },
		"s = 41:":          func(q *planner.Question) { q.Sents.Least = 41 },
		"s = 11:":          func(q *planner.Question) { q.Caches.Most, q.Sents.Least = 10, 11 },
		"loss = 2:":        func(q *planner.Question) { q.Config.Loss = 2 },
		"engine = model:":  func(q *planner.Question) { q.Kind = engine.Model },
		"topology = nil:":  func(q *planner.Question) { q.Config.Network = nil },
	} {
		q := quick(t, 30)
		change(&q)
		_, err := planner.Search(t.Context(), q, planner.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

// Eight caches of 20 hold each of 160 items once. The model, which knows nothing of
// that, copies d where the protocol has no room for it.
func TestTheModelIsNotTrustedWithScarceCopies(t *testing.T) {
	q := question(t, "ring:8", 160, 50)
	q.Runs = 400
	a := search(t, q)
	if a.Kind == engine.Model || a.Best == nil {
		t.Fatalf("searched with the %s, rejected %d, and found one: %t", a.Kind, len(a.Rejected), a.Best != nil)
	}
	smaller := planner.Setting{Cache: a.Best.Cache * 2 / 3, Sent: a.Best.Sent * 2 / 3}
	if success(t, q, a.Best.Setting, 500).Value < q.Success ||
		smaller.Cache >= 20 && success(t, q, smaller, 500).Value > q.Success {
		t.Errorf("%v is not near the frontier", a.Best.Setting)
	}
}

// With s = 3, a cache of 7 succeeds in about 96% of runs, and one of 60 in 98%.
func TestAnSIsNotGivenUpAfterOneCache(t *testing.T) {
	if testing.Short() {
		t.Skip("makes two full searches")
	}
	q := question(t, "grid:6x6", 80, 300)
	q.Success, q.Minimise = 0.95, planner.Traffic
	for _, q.Config.Seed = range []uint64{1, 3} {
		if best := search(t, q).Best; best == nil || best.Sent != 3 {
			t.Errorf("seed %d: %v", q.Config.Seed, best)
		}
	}
}

func TestARivalIsPlayedThroughout(t *testing.T) {
	q := quick(t, 30)
	shuffle := search(t, q).Best
	q.Kind = "evict-any"
	a := search(t, q)
	if a.Kind != q.Kind || a.Best.Kind != q.Kind || a.Best.Cache <= shuffle.Cache {
		t.Fatalf("the %s confirmed %v, where the shuffle needs %v", a.Best.Kind, a.Best.Setting, shuffle.Setting)
	}
	if other := success(t, q, a.Best.Setting, 500); other.Value < q.Success {
		t.Errorf("%v succeeds in %v of other runs", a.Best.Setting, other)
	}
}
