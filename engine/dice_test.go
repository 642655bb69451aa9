package engine

import (
	"math"
	"math/bits"
	"testing"

	"shufflescope/engine/internal/random"
)

// Rounding to 64ths must not show, even in a chance far below one of them.
func TestDiceHaveTheChanceAskedFor(t *testing.T) {
	const rolls = 100_000
	rng := random.New(1, 0, 0, random.Tracers)
	for number, p := range []float64{0, 0.0005, 1. / 3, 0.5, 0.999, 1} {
		var d dice
		var ones, both float64
		for range rolls {
			rng = d.roll(rng)
			toss := d.toss(d.round(p, uint(number)))
			other := bits.RotateLeft64(d.toss(d.round(0.3, uint(number+1)%6)), 8)
			ones += float64(bits.OnesCount64(toss))
			both += float64(bits.OnesCount64(toss & other))
		}
		allowed := 4.5 * math.Sqrt(2*p*(1-p)/(rolls*Lanes)) // the shared rounding at most doubles the variance
		ones, both = ones/(rolls*Lanes), both/(rolls*Lanes)
		if math.Abs(ones-p) > allowed || math.Abs(both-0.3*p) > 0.001 {
			t.Errorf("a chance of %v gave %v, and %v together with 0.3", p, ones, both)
		}
	}
}
