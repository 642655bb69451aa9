package planner_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

// wall is a column of the 4×4 grid.
var wall = []engine.Outage{{Down: true, Nodes: []int{2, 6, 10, 14}}}

func TestWhyNothingWillDo(t *testing.T) {
	if testing.Short() {
		t.Skip("plays many runs to ten times their deadline")
	}
	pieces := filepath.Join(t.TempDir(), "pieces.txt")
	if err := os.WriteFile(pieces, []byte("a b\nb c\nc a\nx y\ny z\nz w\nw x\nw v\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	type question = planner.Question
	for name, c := range map[string]struct {
		change         func(*question)
		reason         planner.Reason
		cause          planner.Cause
		later, limited bool
	}{
		"a short deadline": {func(q *question) { q.Goal.MaxRounds = 2 }, planner.TooFewRounds, "", true, false},
		"a short deadline, and harmless loss": {
			func(q *question) { q.Goal.MaxRounds, q.Config.Loss = 2, 0.01 }, planner.TooFewRounds, "", true, false,
		},
		"heavy loss": {
			func(q *question) { q.Goal.MaxRounds, q.Config.Loss = 12, 0.7 },
			planner.TooFewRounds, planner.Loss, true, false,
		},
		"a long way": {
			func(q *question) { q.Config, q.Goal.MaxRounds = onNetwork(t, "ring:900", 2), 2 },
			planner.TooFewRounds, "", false, false,
		},
		"loss and small caches": {
			func(q *question) { q.Config.Loss, q.Config.Churn, q.Caches.Most, q.Goal.MaxRounds = 0.3, 1e-5, 6, 300 },
			planner.Dies, planner.Loss, false, true,
		},
		"pieces": {
			func(q *question) { q.Config = onNetwork(t, "file:"+pieces, 16) }, planner.InPieces, "", false, false,
		},
		"a wall, and harmless churn": {
			func(q *question) { q.Config.Outages, q.Config.Churn = wall, 0.001 },
			planner.Stalls, planner.Outages, false, false,
		},
		"a wall, behind which d dies in the end": {
			func(q *question) { q.Config.Outages, q.Config.Loss, q.Caches.Most = wall, 0.03, 12 },
			planner.Stalls, planner.Outages, false, false,
		},
		"churn, and a harmless outage": {
			func(q *question) {
				q.Config, q.Sents.Most = onNetwork(t, "full:200", 4), 1
				q.Config.Churn, q.Caches.Least = 0.05, 4
				q.Config.Outages = []engine.Outage{{Down: true, Nodes: []int{3}}, {Round: 2, Nodes: []int{3}}}
			},
			planner.Stalls, planner.Churn, false, true,
		},
	} {
		t.Run(name, func(t *testing.T) {
			q := quick(t, 30)
			c.change(&q)
			a := search(t, q)
			n := a.Nearest
			if a.Best != nil || n.Success.High >= q.Success {
				t.Fatalf("best %v, and nearest %v", a.Best, n)
			}
			causes := slices.DeleteFunc([]planner.Cause{c.cause}, func(c planner.Cause) bool { return c == "" })
			if n.Reason != c.reason || !slices.Equal(n.Diagnosis.Causes, causes) {
				t.Errorf("%s, with %+v", n.Reason, n.Diagnosis)
			}
			if (n.Rounds > 0) != c.later || n.Limited != c.limited || name == "pieces" && n.Coverage != 3.0/8 {
				t.Errorf("it offers %d rounds or coverage %g; limited: %t", n.Rounds, n.Coverage, n.Limited)
			}
			if slices.ContainsFunc(a.Rejected, func(m planner.Measurement) bool { return m.Setting == n.Setting }) {
				t.Errorf("%v has two figures", n.Setting)
			}
			checkOffers(t, q, n)
		})
	}
}

// checkOffers requires what is offered instead to hold on other runs.
func checkOffers(t *testing.T, q planner.Question, n *planner.Nearest) {
	t.Helper()
	later := experiment.Goal{Coverage: q.Goal.Coverage, MaxRounds: n.Rounds}
	lower := experiment.Goal{Coverage: n.Coverage, MaxRounds: q.Goal.MaxRounds}
	for _, q.Goal = range []experiment.Goal{later, lower} {
		if q.Goal.Validate() == nil && success(t, q, n.Setting, 400).Value < q.Success {
			t.Errorf("%v does not meet %+v", n.Setting, q.Goal)
		}
	}
}

func TestAStudyHasTheSameDiagnosis(t *testing.T) {
	config := quick(t, 1).Config
	config.Outages, config.Churn = wall, 0.001
	_, p := study(t, planner.NewStudy(config, 0.99), planner.Focus{Cache: 20})
	d := p.Diagnosis
	if d == nil || d.Reason != planner.Stalls || !slices.Equal(d.Causes, []planner.Cause{planner.Outages}) {
		t.Errorf("%+v", d)
	}
}

func TestAStrayNodeStillLeavesATargetToOffer(t *testing.T) {
	q := question(t, "geometric:60:0.22", 10, 50)
	spec := q.Config.Network.Spec()
	q.Config.Network, _ = spec.Build(t.Context(), topology.Options{Seed: 2}) // one node has no links
	q.Success = 0.95
	if n := search(t, q).Nearest; n == nil || n.Reason != planner.InPieces || n.Coverage != 59.0/60 {
		t.Error("59 of 60 nodes were not offered")
	}
}

// withLeaf is a ring of good links, and a sixth node that hangs from the first.
func withLeaf(t *testing.T, toLeaf, fromLeaf float64) planner.Question {
	t.Helper()
	good := [2]float64{0.95, 0.95}
	net, err := topology.New(topology.Graph{
		Labels: []string{"a", "b", "c", "d", "e", "leaf"},
		Edges:  [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 5}},
		Rates:  [][2]float64{good, good, good, good, good, {toLeaf, fromLeaf}},
	})
	if err != nil {
		t.Fatal(err)
	}
	q := quick(t, 20)
	q.Config.Network, q.Config.Params.Items, q.Config.Loss = net, 6, 0.01
	return q
}

func TestANodeWithBadLinksIsNamed(t *testing.T) {
	const leaf = 5
	for _, c := range []struct {
		toLeaf, fromLeaf float64
		reason           planner.Reason
	}{{0, 1, planner.Stalls}, {1, 0, planner.Stalls}, {0.05, 1, planner.TooFewRounds}} {
		d := search(t, withLeaf(t, c.toLeaf, c.fromLeaf)).Nearest.Diagnosis
		s := d.Straggler
		if d.Reason != c.reason || !slices.Equal(d.Causes, []planner.Cause{planner.Rates}) || s == nil {
			t.Fatalf("%v: %+v", c, d)
		}
		if s.Node != leaf || s.Mute != (c.fromLeaf == 0) || !s.Mute && s.BestRate != c.toLeaf {
			t.Errorf("%v: %+v", c, s)
		}
	}
}

// Of the trace's 20 rounds, a and b meet in all, and c meets b in rounds 7 and 12. So c's
// silences last 4 rounds and 14, and 1 + 11 starts are followed by 4 rounds without a meeting.
func TestANodeThatMeetsNobodyInTimeIsNamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trace.csv")
	if err := os.WriteFile(path, []byte("source,target,start,end\na,b,0,20\nb,c,7,8\nb,c,12,13\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := scenario.Default()
	s.Topology, _ = topology.Parse("file:" + path)
	s.Replay = "1"
	net, err := s.Network(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	for start, alone := range map[int]float64{engine.RandomStart: 0.6, 3: 1, 8: 1} {
		q := quick(t, 4)
		q.Config.Network, q.Config.Params.Items, q.Config.Start = net, 3, start
		d := search(t, q).Nearest.Diagnosis
		if !slices.Equal(d.Causes, []planner.Cause{planner.Contacts}) {
			t.Fatalf("start %d: %+v", start, d)
		}
		if s := d.Straggler; net.Label(s.Node) != "c" || math.Abs(s.Alone-alone)+math.Abs(s.AllAlone-alone) > 1e-9 {
			t.Errorf("start %d: %+v", start, s)
		}
	}
}
