package caches

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

func randomItems(rng *random.Stream, n, count int) []int {
	mask := make([]uint64, random.SubsetWords(n))
	*rng = rng.Subset(mask, n, count)
	return members(nil, mask)[:count]
}

// lacking counts the items that are not among the others.
func lacking(items, others []int) (count int) {
	for _, item := range items {
		if _, found := slices.BinarySearch(others, item); !found {
			count++
		}
	}
	return count
}

func TestBitsetsAndListsGiveTheSameExchanges(t *testing.T) {
	rng := random.New(1, 0, 0, random.Start)
	for range 400 {
		n := 1 + rng.IntN(700)
		c := 1 + rng.IntN(n)
		p := model.Params{Items: n, Cache: c, Sent: 1 + rng.IntN(c)}
		dense, sparse := newBitsets(p, 3), newLists(p, 3)
		for node, size := range []int{c, c, rng.IntN(c + 1)} {
			items := randomItems(&rng, n, size)
			dense.Set(node, items)
			sparse.Set(node, items)
		}
		for i := range 12 {
			a, b, replyLost := i%3, (i+1)%3, i%5 == 4
			describe := func(s Store) string {
				heldA, heldB := s.Items(nil, a), s.Items(nil, b)
				pair, sent, after := s.Exchange(a, b, replyLost, rng)
				byA, byB := s.Sent()
				want := Overlap{lacking(byA, byB), lacking(byB, heldA), lacking(byA, heldB)}
				if !replyLost && s.Overlap() != want {
					t.Fatalf("%v: %T has the overlap %v, want %v", p, s, s.Overlap(), want)
				}
				return fmt.Sprint(pair, sent, after, byA, byB, s.Items(nil, a), s.Items(nil, b), s.Size(a),
					s.Distinct())
			}
			if got, want := describe(dense), describe(sparse); got != want {
				t.Fatalf("%v:\nbitsets %s\nlists   %s", p, got, want)
			}
			rng.Uint64()
		}
	}
}

// subsets lists the ways to take count items out of a set of bits.
func subsets(set uint64, count int) (all []uint64) {
	items := members(nil, []uint64{set})
	for _, combination := range combin.Combinations(len(items), min(count, len(items))) {
		var subset uint64
		for _, i := range combination {
			subset |= 1 << items[i]
		}
		all = append(all, subset)
	}
	return all
}

// exactOutcomes enumerates every choice that the protocol can make.
func exactOutcomes(p model.Params, a, b uint64) map[[2]uint64]float64 {
	results := func(cache, sent, received uint64) (all []uint64) {
		for _, dropped := range subsets(sent&^received, max(0, bits.OnesCount64(cache|received)-p.Cache)) {
			all = append(all, (cache|received)&^dropped)
		}
		return all
	}
	chances, byA, byB := map[[2]uint64]float64{}, subsets(a, p.Sent), subsets(b, p.Sent)
	for _, sentA := range byA {
		for _, sentB := range byB {
			forA, forB := results(a, sentA, sentB), results(b, sentB, sentA)
			for _, afterA := range forA {
				for _, afterB := range forB {
					chances[[2]uint64{afterA, afterB}] += 1 / float64(len(byA)*len(byB)*len(forA)*len(forB))
				}
			}
		}
	}
	return chances
}

func TestOneExchangeHasTheExactDistribution(t *testing.T) {
	const draws = 100_000
	for _, tc := range []struct {
		params model.Params
		a, b   uint64
	}{
		{model.Params{Items: 6, Cache: 4, Sent: 2}, 0b001111, 0b111100},
		{model.Params{Items: 7, Cache: 4, Sent: 1}, 0b0001111, 0b1111000},
		{model.Params{Items: 8, Cache: 5, Sent: 3}, 0b00011111, 0b11001100}, // B is not full
	} {
		want, tally := exactOutcomes(tc.params, tc.a, tc.b), map[[2]uint64]float64{}
		s, rng := newBitsets(tc.params, 2), random.New(1, 0, 0, random.Exchanges)
		for range draws {
			s.Set(0, members(nil, []uint64{tc.a}))
			s.Set(1, members(nil, []uint64{tc.b}))
			_, _, rng = s.Exchange(0, 1, false, rng)
			tally[[2]uint64(s.bits)]++
		}
		chi2 := 0.0
		for outcome, chance := range want {
			chi2 += (tally[outcome] - draws*chance) * (tally[outcome] - draws*chance) / (draws * chance)
		}
		if p := (distuv.ChiSquared{K: float64(len(want) - 1)}).Survival(chi2); len(tally) != len(want) || p < 1e-4 {
			t.Errorf("%v: %d outcomes of %d, p = %.2g", tc.params, len(tally), len(want), p)
		}
	}
}

func TestFillDrawsEveryOtherItemEquallyOften(t *testing.T) {
	const draws = 20_000
	for _, p := range []model.Params{
		{Items: 65, Cache: 20}, {Items: 130, Cache: 64}, {Items: 200, Cache: 5}, {Items: 300, Cache: 3},
	} {
		s, rng, tally := New(p, 1), random.New(1, 0, 0, random.Start), make([]float64, p.Items)
		for range draws {
			s.Fill(0, &rng)
			for _, item := range s.Items(nil, 0) {
				tally[item]++
			}
		}
		want := distuv.Binomial{N: draws, P: float64(p.Cache) / float64(p.Items-1)}
		low, high := slices.Min(tally[1:]), slices.Max(tally[1:])
		if tally[D] != 0 || low < want.Mean()-5*want.StdDev() || high > want.Mean()+5*want.StdDev() {
			t.Errorf("%v: d drawn %v times, the others %v to %v, want %v", p, tally[D], low, high, want.Mean())
		}
	}
}

func TestBitsetsAndListsFillAlikeWhenSparse(t *testing.T) {
	for _, p := range []model.Params{{Items: 18, Cache: 1}, {Items: 200, Cache: 12}, {Items: 2000, Cache: 100}} {
		dense, sparse := newBitsets(p, 1), newLists(p, 1)
		rng := random.New(1, 0, 0, random.Start)
		for range 200 {
			twin := rng
			dense.Fill(0, &rng)
			sparse.Fill(0, &twin)
			if got, want := dense.Items(nil, 0), sparse.Items(nil, 0); !slices.Equal(got, want) || rng != twin ||
				dense.Size(0) != p.Cache {
				t.Fatalf("%v:\nbitsets %v\nlists   %v", p, got, want)
			}
		}
	}
}
