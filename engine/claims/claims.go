// Package claims repeats the experiments of Bakhshi, Gavidia, Fokkink and van
// Steen, and judges each of their claims from the data. A verdict needs evidence
// either way, so few runs leave a claim undecided.
package claims

// A Verdict is what the data say about a claim.
type Verdict string

// The verdicts.
const (
	Holds     Verdict = "holds"
	Fails     Verdict = "does not hold"
	Undecided Verdict = "undecided"
)

// A Claim is one of the paper's statements, and how it fared.
type Claim struct {
	Says     string
	Measured string
	Rule     string // how the verdict is reached
	Verdict  Verdict
}

func judge(confirmed, refuted bool) Verdict {
	switch {
	case refuted:
		return Fails
	case confirmed:
		return Holds
	}
	return Undecided
}
