package model

// A Pair says which of two gossiping nodes hold d: the initiator A is the high
// bit, and the contacted node B the low one.
type Pair uint8

// The four states of a pair.
const (
	Neither Pair = iota // 00
	OnlyB               // 01
	OnlyA               // 10
	Both                // 11
)

// String gives the two bits, A's first.
func (p Pair) String() string {
	return [...]string{"00", "01", "10", "11"}[p&Both]
}

// Transition is the one-bit model's chance that an exchange takes a pair from
// one state to another.
func (p Params) Transition(from, to Pair) float64 {
	sel, drop := p.PSelect(), p.PDrop()
	// The conversion forbids a fused multiply-add, whose rounding would differ
	// between processors and so change a seed's run.
	loseOne := float64(sel * (1 - sel) * drop)
	switch {
	case from == Neither && to == Neither:
		return 1
	case from == Neither || to == Neither:
		return 0
	case from == Both && to == Both:
		return 1 - loseOne - loseOne
	case from == Both:
		return loseOne
	case to == from:
		return 1 - sel
	case to == Both:
		return float64(sel * (1 - drop))
	default:
		return float64(sel * drop)
	}
}
