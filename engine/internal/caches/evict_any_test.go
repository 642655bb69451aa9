package caches

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

func TestEvictingAnyIsTheSameInBothLayouts(t *testing.T) {
	rng := random.New(2, 0, 0, random.Start)
	for range 200 {
		n := 1 + rng.IntN(700)
		c := 1 + rng.IntN(n)
		p := model.Params{Items: n, Cache: c, Sent: 1 + rng.IntN(c)}
		dense, sparse := EvictingAny(newBitsets(p, 3)), EvictingAny(newLists(p, 3))
		for node, size := range []int{c, c, rng.IntN(c + 1)} {
			items := randomItems(&rng, n, size)
			dense.Set(node, items)
			sparse.Set(node, items)
		}
		for i := range 9 {
			a, b, replyLost := i%3, (i+1)%3, i%5 == 4
			describe := func(s Store) string {
				before := s.Items(nil, b)
				pair, sent, after := s.Exchange(a, b, replyLost, rng)
				byA, byB := s.Sent()
				union := slices.Compact(slices.Sorted(slices.Values(append(before, byA...))))
				if got := s.Items(nil, b); len(got) != min(c, len(union)) || len(got) != s.Size(b) {
					t.Fatalf("%v: %d of %d items are kept, and the size is %d", p, len(got), len(union), s.Size(b))
				}
				return fmt.Sprint(pair, sent, after, byA, byB, s.Items(nil, a), s.Items(nil, b), s.Distinct())
			}
			if got, want := describe(dense), describe(sparse); got != want {
				t.Fatalf("%v:\nbitsets %s\nlists   %s", p, got, want)
			}
			dense, sparse = dense.Clone(), sparse.Clone()
			rng.Uint64()
		}
	}
}

func TestEvictingAnySparesNoItem(t *testing.T) {
	const trials = 20_000
	s, rng := EvictingAny(New(model.Params{Items: 8, Cache: 4, Sent: 2}, 2)), random.New(3, 0, 0, random.Start)
	var kept [8]float64
	for range trials {
		s.Set(0, []int{0, 1, 2, 3})
		s.Set(1, []int{4, 5, 6, 7})
		_, _, rng = s.Exchange(0, 1, false, rng)
		for _, item := range s.Items(nil, 0) {
			kept[item]++
		}
	}
	for item, count := range kept {
		// Four of six stay, and each of the other side's items is sent half of the time.
		want := []float64{2.0 / 3, 1.0 / 3}[item/4]
		if math.Abs(count/trials-want) > 4.5*math.Sqrt(want*(1-want)/trials) {
			t.Errorf("item %d is kept with chance %.3f, want %.3f", item, count/trials, want)
		}
	}
}
