package paper

import (
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"shufflescope/engine/claims"
	"shufflescope/ui/internal/output/figure"
)

func TestASmallStudyWritesEverythingAndCatchesTheMisprint(t *testing.T) {
	var saved []string
	var mutex sync.Mutex
	done := 0.0
	study := Study{
		Study: claims.Study{Side: 12, GridRounds: 100, MeshRounds: 200, Seed: 1, Runs: 16, Jobs: 2},
		Save: func(name string, f figure.Figure, csv []byte) error {
			if strings.Count(string(csv), "\n") > 100 {
				saved = append(saved, name)
			}
			const meshColumns = ",seed,first_run,columns,range,x_analytic,y_printed_beta,y_analytic,x_finite,y_finite\n"
			if name == "full" && !strings.Contains(string(csv), meshColumns) {
				t.Errorf("the columns have moved: %.300s", csv)
			}
			_, err := f.Render(".svg")
			return err
		},
	}
	study.Progress = func(share float64) { mutex.Lock(); done += share; mutex.Unlock() }
	text, err := study.Reproduce(t.Context())
	if err != nil || !slices.Equal(saved, []string{"p-drop", "optimal-s", "full", "grid"}) || math.Abs(done-1) > 1e-9 {
		t.Fatalf("saved %v, progress %v, %v", saved, done, err)
	}
	// The last is true of the protocol, but 100 rounds are too few to settle.
	for says, want := range map[string]claims.Verdict{
		"γ it is exact": claims.Holds, "3.5, 4, 4.5": claims.Fails,
		"β as printed": claims.Fails, "settles at 0.2": claims.Fails,
	} {
		i := slices.IndexFunc(study.judged, func(c claims.Claim) bool { return strings.Contains(c.Says, says) })
		if study.judged[i].Verdict != want || !strings.Contains(text, study.judged[i].Measured) {
			t.Errorf("%+v", study.judged[i])
		}
	}
}

func TestTheManualGivesTheRulesThatAreUsed(t *testing.T) {
	study := Study{Study: claims.Study{Side: 5, GridRounds: 1, MeshRounds: 1, Runs: 2}}
	study.Save = func(string, figure.Figure, []byte) error { return nil }
	text, err := study.Reproduce(t.Context())
	manual, readErr := os.ReadFile("../../../../docs/verdicts.md")
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	if _, rules, _ := strings.Cut(text, "## How"); rules == "" || !strings.HasSuffix(string(manual), rules) {
		t.Errorf("docs/verdicts.md should end with\n%s", rules)
	}
}
