package claims

import (
	"flag"
	"math/rand/v2"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

var large = flag.Bool("large", false, "judge many more studies, from a larger pool of the protocol's runs")

// A pool is runs of one setting, from which many small studies are drawn.
type pool struct {
	setting
	setup scenario.Scenario
	runs  [][]engine.Counts
}

func (p pool) draw(rng *rand.Rand, runs int) Ensemble {
	var t collector
	order := rng.Perm(len(p.runs))
	for i := range runs {
		pick := order[i]
		if 2*runs > len(p.runs) { // subsets so large would hardly vary
			pick = rng.IntN(len(p.runs))
		}
		t.add(p.runs[pick], p.params, p.setup.Topology.Nodes())
	}
	return t.ensemble(p.setup, p.kind)
}

func TestFewRunsNeverGiveAWrongVerdict(t *testing.T) {
	// Unless there is time, the model stands in for the protocol, and only on the mesh.
	study, trials := Study{Side: 50, GridRounds: 2000, MeshRounds: 1000, Seed: 2, Runs: 16, Jobs: 1},
		map[int]int{8: 100}
	settings := study.meshSettings()
	if *large {
		study.Runs, trials = 100, map[int]int{8: 2000, 100: 200}
		settings = append(settings, study.gridSettings()...)
	}
	var pools []pool
	for _, at := range settings {
		p := pool{setting: at}
		if !*large {
			at.kind = engine.Model
		}
		var err error
		if p.setup, err = study.play(t.Context(), at,
			func(run []engine.Counts) { p.runs = append(p.runs, run) }); err != nil {
			t.Fatal(err)
		}
		pools = append(pools, p)
	}

	truth := []Verdict{Holds, Fails, Holds, Holds, Holds, Holds, Holds, Holds, Fails, Fails, Holds} // claims 5 to 15
	for runs, count := range trials {
		rng, decided := rand.New(rand.NewPCG(1, 1)), make([]int, len(truth))
		for range count {
			var ensembles []Ensemble
			for _, p := range pools {
				ensembles = append(ensembles, p.draw(rng, runs))
			}
			judged := meshClaims(ensembles[:3])
			if *large {
				judged = append(judged, gridClaims(ensembles[3:])...)
			}
			for i, c := range judged {
				if c.Verdict == truth[i] {
					decided[i]++
				} else if c.Verdict != Undecided {
					t.Errorf("%d runs: %+v", runs, c)
				}
			}
		}
		t.Logf("of %d studies of %d runs, claims 5 to 15 were decided in %v", count, runs, decided)
		if decided[1] < count {
			t.Errorf("%d runs: the misprint was caught in only %d studies of %d", runs, decided[1], count)
		}
	}
}

func TestNoiseOnThePlateauRefutesNothing(t *testing.T) {
	// Eight runs that happen to lie close together, 6% under c/n.
	huddle := Ensemble{
		Scenario: scenario.Default(), Points: []experiment.Point{
			{Round: 900, X: experiment.Stat{N: 8, Mean: 0.188, SD: 0.001}},
		},
	}
	if c := formulaClaim("", replication, model.Params.Replication, []Ensemble{huddle}); c.Verdict == Fails {
		t.Errorf("%+v", c)
	}
	if !*large {
		return
	}
	// The runs of this seed do so.
	study := Study{Side: 50, MeshRounds: 1000, Seed: 8958, Runs: 8, Jobs: 2}
	ensembles, err := study.simulate(t.Context(), study.meshSettings())
	if err != nil {
		t.Fatal(err)
	}
	if c := formulaClaim("", replication, model.Params.Replication, ensembles); c.Verdict == Fails {
		t.Errorf("%+v", c)
	}
}

func TestAgreementNeedsEvidenceEitherWay(t *testing.T) {
	for _, tc := range []struct {
		gap, standardError float64
		want               Verdict
	}{{0.05, 0.01, Holds}, {0, 0.2, Undecided}, {0.09, 0.01, Undecided}, {-0.13, 0.01, Undecided},
		{-0.2, 0.01, Fails}} {
		a := newAgreement(100)
		a.add(0, 0, tolerance)
		a.add(tc.gap, tc.standardError, tolerance)
		if a.verdict() != tc.want {
			t.Errorf("%+v: %s", tc, a.verdict())
		}
	}
}

func TestTheFastestVerdictFollowsTheData(t *testing.T) {
	for roundsAt70, want := range map[float64]Verdict{250: Fails, 299: Undecided, 301: Undecided, 350: Holds} {
		var ensembles []Ensemble
		for i, rounds := range []float64{1000, 500, 300, roundsAt70, 400} {
			ensembles = append(ensembles, Ensemble{
				Scenario:  scenario.Scenario{Params: model.Params{Sent: 10 + 20*i}},
				converged: [2]experiment.Stat{coverage: {N: 100, Mean: rounds, SD: 30}},
			})
		}
		if got := fastestClaim("", "", coverage, ensembles).Verdict; got != want {
			t.Errorf("%v rounds at s = 70: %s, want %s", roundsAt70, got, want)
		}
	}
}
