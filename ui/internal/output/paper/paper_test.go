package paper

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
	"shufflescope/ui/internal/output/figure"
)

func TestASmallStudyWritesEverythingAndCatchesTheMisprint(t *testing.T) {
	var saved []string
	var mutex sync.Mutex
	done := 0.0
	study := Study{
		Sizes: Sizes{Side: 12, GridRounds: 100, MeshRounds: 200}, Seed: 1, Runs: 8, Jobs: 2,
		Save: func(name string, f figure.Figure, csv []byte) error {
			if strings.Count(string(csv), "\n") > 100 {
				saved = append(saved, name)
			}
			_, err := f.Render(".svg")
			return err
		},
		Progress: func(share float64) { mutex.Lock(); done += share; mutex.Unlock() },
	}
	text, err := study.Reproduce(t.Context())
	if err != nil || !slices.Equal(saved, []string{"p-drop", "optimal-s", "full", "grid"}) || math.Abs(done-1) > 1e-9 {
		t.Fatalf("saved %v, progress %v, %v", saved, done, err)
	}
	// The last is true of the protocol, but 100 rounds are too few to settle.
	for says, want := range map[string]verdict{"γ it is exact": holds, "3.5, 4, 4.5": fails, "β as printed": fails, "settles at 0.2": fails} {
		i := slices.IndexFunc(study.claims, func(c claim) bool { return strings.Contains(c.says, says) })
		if study.claims[i].verdict != want || !strings.Contains(text, study.claims[i].measured) {
			t.Errorf("%+v", study.claims[i])
		}
	}
}

func TestTheFastestVerdictFollowsTheData(t *testing.T) {
	for roundsAt70, want := range map[float64]verdict{250: fails, 299: undecided, 301: undecided, 350: holds} {
		var ensembles []ensemble
		for i, rounds := range []float64{1000, 500, 300, roundsAt70, 400} {
			ensembles = append(ensembles, ensemble{
				config:    engine.Config{Params: model.Params{Sent: gridSent[i]}},
				converged: [2]experiment.Stat{coverage: {N: 100, Mean: rounds, SD: 30}},
			})
		}
		if got := fastestClaim("", "", coverage, ensembles).verdict; got != want {
			t.Errorf("%v rounds at s = 70: %s, want %s", roundsAt70, got, want)
		}
	}
}
