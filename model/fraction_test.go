package model

import (
	"fmt"
	"math"
	"math/big"
	"testing"
)

func TestClosedFormEqualsDoubleSum(t *testing.T) {
	for n := 1; n <= 25; n++ {
		for c := 1; c <= n; c++ {
			for s := 1; s <= c; s++ {
				checkExactForms(t, Params{n, c, s})
			}
		}
	}
	checkExactForms(t, defaults)
}

func checkExactForms(t *testing.T, p Params) {
	t.Helper()
	closed, gamma := p.PDropFraction(), p.GammaFraction()
	if sum := p.PDropDoubleSum(); sum.Cmp(closed) != 0 {
		t.Errorf("%v: double sum %v, closed form %v", p, sum, closed)
	}
	corrected := new(big.Rat).Add(big.NewRat(int64(p.Items-p.Sent), 1), new(big.Rat).Inv(gamma))
	if corrected.Quo(big.NewRat(int64(p.Items-p.Cache), 1), corrected).Cmp(closed) != 0 {
		t.Errorf("%v: (n−c)/(n−s+1/γ) = %v, closed form %v", p, corrected, closed)
	}
	exact, _ := closed.Float64()
	near(t, fmt.Sprint(p, " PDropExact"), p.PDropExact(), exact, 1e-14)
	gammaValue, _ := gamma.Float64()
	near(t, fmt.Sprint(p, " GammaLog10"), p.GammaLog10(), math.Log10(gammaValue), 1e-12)
	if p.Cache < p.Items {
		gap, _ := new(big.Rat).Sub(big.NewRat(int64(p.Items-p.Cache), int64(p.Items-p.Sent)), closed).Float64()
		near(t, fmt.Sprint(p, " PDropGapLog10"), p.PDropGapLog10(), math.Log10(gap), 1e-12)
	}
}

// The fractions were worked out independently of this package.
func TestKnownFractions(t *testing.T) {
	for p, want := range map[Params]string{{6, 4, 2}: "7/15", {10, 4, 2}: "11/15", {20, 10, 5}: "15503/23256"} {
		if got := p.PDropFraction().String(); got != want {
			t.Errorf("%v: P_drop = %s, want %s", p, got, want)
		}
	}
	for n, want := range map[int]string{6: "7/2", 7: "4/1", 8: "9/2"} {
		if got := (Params{n, 4, 2}).GammaFraction().String(); got != want {
			t.Errorf("n = %d: γ = %s, want %s", n, got, want)
		}
	}
}

func TestLogChooseOfLargeArguments(t *testing.T) {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(choose(5000, 2000)).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	near(t, "ln C(5000,2000)", logChoose(5000, 2000), math.Log(fraction)+float64(exponent)*math.Ln2, 1e-8)
}
