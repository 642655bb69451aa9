package stage

import (
	"math"
	"testing"

	"shufflescope/ui/internal/draw/widget"
)

func TestMissingNodesFallByOneMarkForEachPowerOfTen(t *testing.T) {
	curve := missing(widget.Sampled([]float64{0, 1, 2, 3}, []float64{0, 0.99, 0.999, 1}), 1000)
	for round, want := range map[float64]float64{0: 4, 0.5: 3, 1: 2, 2: 1, 3: 0} {
		if got := curve(round, round); !(math.Abs(got-want) < 1e-6) {
			t.Errorf("round %v is at %v, want %v", round, got, want)
		}
	}
	if !math.IsNaN(curve(3.5, 3.5)) || countAt(0)+countAt(1)+countAt(4) != "011000" {
		t.Error("the curve goes on, or a mark is wrong")
	}
}
