package claims

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"shufflescope/engine/experiment"
)

// Method explains the words that the claims' rules share.
const Method = `Two things *agree* to within a tolerance if the whole 95% interval of their gap lies
inside it. The claim fails if any 99.9999% interval lies wholly outside, a level that
allows for thousands of rounds being compared. x is taken as a share of c/n. A mean time
is *sooner* than another if the 99.9% interval of their difference excludes 0. All the
intervals are Student's, with one degree of freedom fewer than a curve has runs.`

// The chances, on one side, that noise alone passes for evidence.
const (
	// Agreement must be shown at every round at once, so the usual level will do.
	agreeing = 0.025
	// One round in thousands is enough to refute it.
	disagreeing = 0.5e-6
	// Times are compared only a few times over.
	ordering = 0.5e-3
)

// critical is how many standard errors the mean of so many runs strays with that
// chance. For the difference of two such means it errs on the safe side.
func critical(chance float64, runs int) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(runs - 1)}.Quantile(1 - chance)
}

// An agreement gathers the gaps between things that should agree.
type agreement struct {
	near, far        float64 // standard errors that confirm, and that refute
	largest          float64
	doubted, refuted bool
}

func newAgreement(runs int) *agreement {
	return &agreement{near: critical(agreeing, runs), far: critical(disagreeing, runs)}
}

func (a *agreement) add(difference, standardError, tolerance float64) {
	gap := math.Abs(difference)
	a.largest = max(a.largest, gap)
	a.doubted = a.doubted || gap+a.near*standardError > tolerance
	a.refuted = a.refuted || gap-a.far*standardError > tolerance
}

func (a *agreement) verdict() Verdict { return judge(!a.doubted, a.refuted) }

// sooner reports evidence that the first mean is below the second.
func sooner(a, b experiment.Stat) bool {
	return b.Mean-a.Mean > critical(ordering, a.N)*math.Hypot(a.StandardError(), b.StandardError())
}
