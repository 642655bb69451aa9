package model

import "math/big"

// PDropFraction is PDropExact as an exact fraction.
func (p Params) PDropFraction() *big.Rat {
	if p.Cache == p.Items {
		return new(big.Rat)
	}
	ways := choose(p.Items, p.Sent)
	differing := new(big.Rat).SetFrac(new(big.Int).Sub(ways, big.NewInt(1)), ways)
	return differing.Mul(differing, big.NewRat(int64(p.Items-p.Cache), int64(p.Items-p.Sent)))
}

// PDropDoubleSum evaluates the paper's expression for the exact P_drop, which
// equals PDropFraction but takes O(s²) terms. Of the s items received, k are
// already cached and ŝ of those were also sent; then s−k of the s−ŝ candidates
// are dropped.
func (p Params) PDropDoubleSum() *big.Rat {
	n, c, s := p.Items, p.Cache, p.Sent
	sum := new(big.Rat)
	for k := max(0, s+c-n); k < s; k++ {
		fresh := choose(n-c, s-k)
		for shared := max(0, s+k-c); shared <= k; shared++ {
			ways := new(big.Int).Mul(choose(s, shared), choose(c-s, k-shared))
			term := new(big.Rat).SetInt(ways.Mul(ways, fresh))
			sum.Add(sum, term.Mul(term, big.NewRat(int64(s-k), int64(s-shared))))
		}
	}
	return sum.Quo(sum, new(big.Rat).SetInt(choose(n, s)))
}

// GammaFraction is the correction factor γ as an exact fraction, by the paper's
// sum over j < s of C(n,j) / (s·C(s−1,j)).
func (p Params) GammaFraction() *big.Rat {
	sum := new(big.Rat)
	for j := range p.Sent {
		sum.Add(sum, new(big.Rat).SetFrac(choose(p.Items, j), choose(p.Sent-1, j)))
	}
	return sum.Quo(sum, big.NewRat(int64(p.Sent), 1))
}

func choose(n, k int) *big.Int {
	return new(big.Int).Binomial(int64(n), int64(k))
}
