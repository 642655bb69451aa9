package model

import "math"

// PSelect is s/c, the chance that a given cached item is sent.
func (p Params) PSelect() float64 {
	_, c, s := p.floats()
	return s / c
}

// PDrop is (n−c)/(n−s), the simplified chance that an item which was sent, and
// not also received, is overwritten. It is 0 when c = n.
func (p Params) PDrop() float64 {
	if p.Cache == p.Items {
		return 0
	}
	n, c, s := p.floats()
	return (n - c) / (n - s)
}

// PDropExact is PDrop·(1 − 1/C(n,s)). The factor takes out the exchanges in
// which both sides send the very same items, so that nothing can be dropped.
func (p Params) PDropExact() float64 {
	return p.PDrop() * -math.Expm1(-logChoose(p.Items, p.Sent))
}

// PDropGapLog10 is log₁₀(PDrop − PDropExact), or −Inf when c = n. The gap
// itself is usually too small for a float64.
func (p Params) PDropGapLog10() float64 {
	return (math.Log(p.PDrop()) - logChoose(p.Items, p.Sent)) / math.Ln10
}

// GammaLog10 is log₁₀ γ, where γ = (C(n,s) − 1)/(n−s) is the correction factor
// in PDropExact = (n−c)/(n−s + 1/γ). γ itself soon overflows a float64.
func (p Params) GammaLog10() float64 {
	if p.Sent == p.Items {
		// The closed form is 0/0 here; the paper's sum is the harmonic number.
		harmonic := 0.0
		for k := p.Items; k >= 1; k-- {
			harmonic += 1 / float64(k)
		}
		return math.Log10(harmonic)
	}
	ways := logChoose(p.Items, p.Sent)
	return (ways + math.Log(-math.Expm1(-ways)) - math.Log(float64(p.Items-p.Sent))) / math.Ln10
}

// logChoose is ln C(n,k). Short products are summed term by term, because the
// difference of two large log-gammas would lose their digits.
func logChoose(n, k int) float64 {
	k = min(k, n-k)
	if k > 1000 {
		return logFactorial(n) - logFactorial(k) - logFactorial(n-k)
	}
	sum := 0.0
	for i := range k {
		sum += math.Log(float64(n-i) / float64(k-i))
	}
	return sum
}

func logFactorial(n int) float64 {
	value, _ := math.Lgamma(float64(n + 1))
	return value
}
