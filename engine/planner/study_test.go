package planner_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/topology"
)

func TestASurveyAgreesWithASweep(t *testing.T) {
	for _, loss := range []float64{0, 0.1} {
		q := quick(t, 40)
		q.Config.Loss = loss
		survey := planner.NewSurvey("", q.Config, q.Goal, []planner.Setting{{Cache: 20, Sent: 8}, {Cache: 3, Sent: 3}})
		var first []planner.Measurement
		err := survey.Extend(t.Context(), 3, 200, func(float64) {
			if first == nil {
				first = survey.Measurements()
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		all := survey.Measurements()
		q.Goal.MaxRounds = 20
		got, want := all[0].Within(20), success(t, q, all[0].Setting, 1000)
		if got.Low > want.High || got.High < want.Low || want.High > 0.9 || want.Low < 0.1 {
			t.Errorf("loss %g: by round 20, %v; a sweep gives %v", loss, got, want)
		}
		if first[0].Within(40) != first[0].Success || first[1].Outcome.Runs != 0 {
			t.Errorf("loss %g: the first update changed", loss)
		}
	}
}

func TestGrid(t *testing.T) {
	g := planner.NewGrid(question(t, "full:4", 100, 1).Config, planner.Setting{Cache: 700, Sent: 33}, 5, 3)
	const want = "[20 40 60 80 100] [15 30 45] [{40 15} {40 30} {60 15}]"
	if got := fmt.Sprint(g.Caches, g.Sents, g.Settings[:3]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	edge := []planner.Setting{{Cache: 50, Sent: 10}, {Cache: 30, Sent: 20}}
	if got := fmt.Sprint(g.Outline(edge)); got != "[{30 20} {50 10} {100 10}]" {
		t.Errorf("the outline is %s", got)
	}
}

func study(t *testing.T, s *planner.Study, f planner.Focus) (first, last *planner.Picture) {
	t.Helper()
	if err := s.Run(t.Context(), 2, f, func(p *planner.Picture) { first, last = cmp.Or(first, p), p }); err != nil {
		t.Fatal(err)
	}
	return first, last
}

func TestAStudyKeepsItsRuns(t *testing.T) {
	config, focus := quick(t, 1).Config, planner.Focus{Cache: 10, Map: true, Sharp: true}
	_, want := study(t, planner.NewStudy(config, 0.99), focus)

	s, updates := planner.NewStudy(config, 0.99), 0
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := s.Run(ctx, 1, focus, func(*planner.Picture) {
		updates++
		if updates == 3 {
			cancel()
		}
	})
	first, got := study(t, s, focus)
	if !errors.Is(err, context.Canceled) || len(first.Curve) == 0 || !reflect.DeepEqual(got, want) || got.Rough != 1 {
		t.Errorf("after %v, the study came to another picture", err)
	}

	focus.Within = want.Within / 2
	sooner, _ := study(t, s, focus)
	at := planner.Setting{Cache: 10, Sent: 6}
	if !reflect.DeepEqual(sooner.Curve, want.Curve) || sooner.Chances[5].Value >= want.Chances[5].Value ||
		sooner.Map[at] >= want.Map[at] || want.Map[at] < 0.8 {
		t.Errorf("half the rounds: %v against %v", sooner.Map[at], want.Map[at])
	}

	focus.Within, focus.Include = 40*want.Within, planner.Setting{Cache: 40, Sent: 30}
	_, later := study(t, s, focus)
	if later.Horizon < later.Within || later.Map[planner.Setting{Cache: 39, Sent: 28}] != 1 {
		t.Errorf("a later deadline and a wider map: runs end at %d, and the map is %v", later.Horizon, later.Map)
	}
}

// The advice that matters most: a few deaths must not hide that a large s is faster.
func TestUnderLossAStudyPlaysTracersAndKeepsEveryPoint(t *testing.T) {
	if testing.Short() {
		t.Skip("measures a whole curve sharply")
	}
	config := question(t, "grid:6x6", 100, 1).Config
	config.Loss = 0.02
	_, p := study(t, planner.NewStudy(config, 0.99), planner.Focus{Cache: 20, Sharp: true})
	var summaries []experiment.Summary
	for _, m := range p.Curve {
		summaries = append(summaries, m.Summary)
	}
	fastest := p.Curve[experiment.Rank(summaries, experiment.Fastest)[0]]
	if p.Kind != engine.Tracer || p.Map != nil || fastest.Sent < 10 || fastest.Outcome.Died == 0 {
		t.Errorf("the %s is fastest at %v, with %d deaths", p.Kind, fastest.Setting, fastest.Outcome.Died)
	}
}

// A cell whose first runs all fail must get the rest, and so must one whose words are narrow.
func TestEveryCellOfAMapIsMeasured(t *testing.T) {
	q := question(t, "grid:3x3", 8, 10)
	q.Config.Loss, q.Runs = 0.05, 100
	m, err := planner.MeasureMap(t.Context(), q, search(t, q), 2, nil)
	if err != nil || len(m.Cells) < 30 {
		t.Fatal(len(m.Cells), err)
	}
	for _, cell := range m.Cells {
		// Among so many cells some 95% intervals miss, so each may be twice as wide.
		got, want := cell.Success, success(t, q, cell.Setting, 100)
		if gap := got.Value - want.Value; cell.Outcome.Runs < 300 ||
			gap > 2*math.Hypot(got.Value-got.Low, want.High-want.Value) ||
			-gap > 2*math.Hypot(got.High-got.Value, want.Value-want.Low) {
			t.Errorf("%v: %v in %d runs; a sweep gives %v", cell.Setting, got, cell.Outcome.Runs, want)
		}
	}
}

// One link joins two crowds, so the runs of a word cross it at the same few meetings.
func TestAnIntervalAllowsForRunsThatShareTheirContacts(t *testing.T) {
	const crowd = 10
	graph := topology.Graph{Edges: [][2]int{{0, crowd}}}
	for node := range 2 * crowd {
		graph.Labels = append(graph.Labels, fmt.Sprint(node))
		for other := node / crowd * crowd; other < node; other++ {
			graph.Edges = append(graph.Edges, [2]int{other, node})
		}
	}
	q := quick(t, 15)
	q.Config.Network, _ = topology.New(graph)
	survey := planner.NewSurvey("", q.Config, q.Goal, []planner.Setting{{Cache: 30, Sent: 22}})
	if err := survey.Extend(t.Context(), 1, 60, nil); err != nil {
		t.Fatal(err)
	}
	m := survey.Measurements()[0]
	ifIndependent := 2 * 1.96 * math.Sqrt(m.Success.Value*(1-m.Success.Value)/float64(m.Outcome.Runs))
	if m.Success.High-m.Success.Low < 2*ifIndependent || ifIndependent == 0 {
		t.Errorf("%v from %d runs", m.Success, m.Outcome.Runs)
	}
}
