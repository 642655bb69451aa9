package model_test

import (
	"fmt"

	"shufflescope/model"
)

func Example() {
	p := model.Params{Items: 500, Cache: 100, Sent: 50}
	fmt.Printf("α = %.4f, best s = %d\n", p.Alpha(), p.BestSent())
	fmt.Printf("x(50) = %.4f, y(50) = %.4f\n", p.Replication(2500, 50), p.Coverage(2500, 50))
	// Output:
	// α = 0.1111, best s = 53
	// x(50) = 0.0683, y(50) = 0.3403
}

func ExampleParams_Finite() {
	p := model.Params{Items: 500, Cache: 100, Sent: 50}
	at := p.Finite(2500, []float64{50})[0]
	fmt.Printf("x = %.2f ± %.2f, y = %.2f\n", at.X, at.XSD, at.Y)
	// Output: x = 0.06 ± 0.04, y = 0.35
}
