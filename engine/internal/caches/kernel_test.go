package caches

import (
	"reflect"
	"slices"
	"testing"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

// An outcome is all that an exchange between nodes 0 and 1 decides.
type outcome struct {
	caches, sent [2][]int
	sizes        [2]int
	holders      model.Pair
	count        int
	rng          random.Stream
}

// plainExchange is the slow and obvious twin of every kernel.
func plainExchange(p model.Params, caches [2][]int, replyLost bool, rng random.Stream) (o outcome) {
	choose := func(items []int, count int) (chosen []int) {
		mask := make([]uint64, random.SubsetWords(len(items)))
		rng = rng.Subset(mask, len(items), count)
		for rank, item := range items {
			if bit(mask, rank) == 1 {
				chosen = append(chosen, item)
			}
		}
		return chosen
	}
	without := func(items, others []int) (rest []int) {
		for _, item := range items {
			if _, found := slices.BinarySearch(others, item); !found {
				rest = append(rest, item)
			}
		}
		return rest
	}
	for side, cache := range caches {
		o.sent[side] = choose(cache, min(p.Sent, len(cache)))
		o.count += len(o.sent[side])
	}
	for side, cache := range caches {
		if side == 1 || !replyLost {
			sent, received := o.sent[side], o.sent[1-side]
			cache = slices.Concat(cache, without(received, cache))
			slices.Sort(cache)
			cache = without(cache, choose(without(sent, received), max(0, len(cache)-p.Cache)))
		}
		o.caches[side], o.sizes[side] = cache, len(cache)
		if slices.Contains(cache, D) {
			o.holders |= [...]model.Pair{model.OnlyA, model.OnlyB}[side]
		}
	}
	o.rng = rng
	return o
}

// awkwardCache is full or not, and spread over all the items or packed into a few
// words at either end, where the other side's may be too.
func awkwardCache(p model.Params, rng *random.Stream) (items []int) {
	size := []int{p.Cache, p.Cache, p.Cache, p.Cache - 1, rng.IntN(p.Cache + 1), 0}[rng.IntN(6)]
	span := []int{p.Items, p.Items, size, size + rng.IntN(p.Items-size+1), min(p.Items, 2*size)}[rng.IntN(5)]
	first := rng.IntN(2) * (p.Items - span)
	for _, item := range randomItems(rng, span, size) {
		items = append(items, first+item)
	}
	return items
}

func TestKernelsMatchThePlainTwin(t *testing.T) {
	rng := random.New(1, 0, 0, random.Start)
	oneOf := func(values ...int) int { return values[rng.IntN(len(values))] }
	for range 1500 {
		// The fixed values lie on either side of where a kernel changes its method.
		c := oneOf(1+rng.IntN(30), 1+rng.IntN(128), 100, 64+rng.IntN(2), 127+rng.IntN(3), 1+rng.IntN(400))
		p := model.Params{
			Items: max(c, oneOf(c+rng.IntN(c), 5*c, 1+rng.IntN(64*c), 64*9+rng.IntN(2), 64*indexWords+rng.IntN(2))),
			Cache: c,
			Sent:  max(1, min(c, oneOf(rng.IntN(c+1), c/2, rng.IntN(23), c-rng.IntN(23), 64+rng.IntN(2)))),
		}
		portable, native, listed := newBitsets(p, 2), newBitsets(p, 2), newLists(p, 2)
		for i := range 6 {
			caches, replyLost := [2][]int{awkwardCache(p, &rng), awkwardCache(p, &rng)}, i == 4
			want := plainExchange(p, caches, replyLost, rng)
			check := func(name string, s Store,
				exchange func(int, int, bool, random.Stream) (model.Pair, int, random.Stream)) {
				var got outcome
				s.Set(0, caches[0])
				s.Set(1, caches[1])
				got.holders, got.count, got.rng = exchange(0, 1, replyLost, rng)
				got.sent[0], got.sent[1] = s.Sent()
				got.caches, got.sizes = [2][]int{s.Items(nil, 0), s.Items(nil, 1)}, [2]int{s.Size(0), s.Size(1)}
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("%s, %v, from %v:\ngot  %v\nwant %v", name, p, caches, got, want)
				}
			}
			check("portable", portable, portable.exchangeGo)
			check("native", native, native.Exchange)
			check("lists", listed, listed.Exchange)
		}
	}
}

func TestSpreadMatchesABitAtATime(t *testing.T) {
	rng := random.New(1, 0, 0, random.Start)
	words := func(count, kinds int) []uint64 {
		set := make([]uint64, count)
		for i := range set {
			a, b := rng.Uint64(), rng.Uint64()
			few := a & b & rng.Uint64()
			set[i] = []uint64{0, few & rng.Uint64(), few, a & b, a, a | b, ^uint64(0)}[rng.IntN(kinds)]
		}
		return set
	}
	var s spreader
	for i := range 5000 {
		set, mask := words(1+i%13, 1+i%7), words(15, 7)
		items, want := members(nil, set), make([]uint64, len(set))
		for rank, item := range items {
			want[item/64] |= uint64(bit(mask, rank)) << (item % 64)
		}
		got := slices.Clone(set)
		s.spread(got, got, mask, len(items))
		if !slices.Equal(got, want) {
			t.Fatalf("%x over %x: got %x, want %x", mask, set, got, want)
		}
	}
}
