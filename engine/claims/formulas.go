package claims

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"shufflescope/model"
)

// DropProbability compares the exact P_drop with the simplified one. It returns
// the parameters that it tried, in order of c, n and s.
func DropProbability() (tried []model.Params, _ []Claim) {
	largest := 0.0
	for _, cache := range []int{250, 500} {
		for _, items := range []int{600, 1000, 2000} {
			for sent := 1; sent <= cache; sent++ {
				p := model.Params{Items: items, Cache: cache, Sent: sent}
				tried, largest = append(tried, p), max(largest, p.PDrop()-p.PDropExact())
			}
		}
	}
	return tried, []Claim{{
		"(n−c)/(n−s) is close to the exact P_drop", fmt.Sprintf("the gap is at most %.2g", largest),
		"The gap is under 0.01 for c = 250 and 500, n = 600, 1000 and 2000, and every s.", judge(true, largest >= 0.01),
	}, correctionClaim(), differencesClaim()}
}

func correctionClaim() Claim {
	cases, equal := 0, 0
	for n := 2; n <= 25; n++ {
		for c := 1; c <= n; c++ {
			for sent := 1; sent <= min(c, n-1); sent++ {
				p := model.Params{Items: n, Cache: c, Sent: sent}
				divisor := new(big.Rat).Add(big.NewRat(int64(n-sent), 1), new(big.Rat).Inv(p.GammaFraction()))
				cases++
				if divisor.Quo(big.NewRat(int64(n-c), 1), divisor).Cmp(p.PDropDoubleSum()) == 0 {
					equal++
				}
			}
		}
	}
	return Claim{
		"With the correction factor γ it is exact", fmt.Sprintf("equal in %d of %d cases", equal, cases),
		"(n−c)/(n−s+1/γ) equals the double sum, in exact fractions, for all s ≤ c ≤ n ≤ 25 with s < n.",
		judge(true, equal < cases),
	}
}

func differencesClaim() Claim {
	params := func(n int) model.Params { return model.Params{Items: n, Cache: 4, Sent: 2} }
	e := func(n int) float64 { return 1 / (1/params(n).PDropExact() - 1/params(n).PDrop()) }
	var differences, gammas []string
	for n := 6; n <= 8; n++ {
		differences = append(differences, fmt.Sprintf("%.4g", e(n+1)-e(n)))
		gammas = append(gammas, fmt.Sprintf("%.4g", math.Pow(10, params(n).GammaLog10())))
	}
	const printed = "3.5, 4, 4.5"
	measured := strings.Join(differences, ", ")
	return Claim{
		"The differences of e₄,₂ from n = 6 are " + printed, measured + "; γ itself is " + strings.Join(gammas, ", "),
		"e is 1/(1/exact − 1/simplified) at c = 4, s = 2, and the numbers must be the same.",
		judge(true, measured != printed),
	}
}

// OptimalSent compares s* with a search over every s. It returns the best
// parameters that the search found for each n.
func OptimalSent() (found []model.Params, _ []Claim) {
	const cache = 100
	furthest := 0.0
	for items := cache; items <= 2000; items += 10 {
		best := model.Params{Items: items, Cache: cache, Sent: 1}
		for p := best; p.Sent <= cache; p.Sent++ {
			if p.Alpha() > best.Alpha() {
				best = p
			}
		}
		found, furthest = append(found, best), max(furthest, math.Abs(best.OptimalSent()-float64(best.Sent)))
	}
	return found, []Claim{{
		"s = n − √(n(n−c)) makes copies fastest", fmt.Sprintf("the best whole s is at most %.2f from it", furthest),
		"A search over every s lands less than 1 from the formula, for c = 100 and n up to 2000.",
		judge(true, furthest >= 1),
	}}
}
