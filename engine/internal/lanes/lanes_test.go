package lanes

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func TestComparisonsHoldInEveryLane(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for limit := range uint8(128) {
		for range 200 {
			var values, atMost, atLeast uint64
			for shift := 0; shift < 64; shift += 8 {
				value := []uint8{0, 127, limit, uint8(rng.IntN(128))}[rng.IntN(4)]
				values |= uint64(value) << shift
				if value <= limit {
					atMost |= 1 << shift
				}
				if value >= limit {
					atLeast |= 1 << shift
				}
			}
			got := [...]uint64{AtMost(values, limit), AtLeast(values, limit), Push(values, limit), Sum(atMost)}
			want := [...]uint64{atMost, atLeast, (values+atLeast)<<8 | uint64(limit), uint64(bits.OnesCount64(atMost))}
			if got != want {
				t.Fatalf("%016x against %x: got %x, want %x", values, limit, got, want)
			}
		}
		if got := AtMost(128*Ones, limit); got != 0 {
			t.Fatalf("128 is at most %d in lanes %x", limit, got)
		}
	}
}

func TestNthOneFindsEachOneInTurn(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		a, b, c := rng.Uint64(), rng.Uint64(), rng.Uint64()
		for _, set := range []uint64{a & b & c, a, a | b | c, ^uint64(0) << (a % 64)} {
			for rank, left := uint8(0), set; left != 0; rank, left = rank+1, left&(left-1) {
				if got := NthOne(set, Totals(set), rank); got != left&-left {
					t.Fatalf("rank %d of %x: got %x, want %x", rank, set, got, left&-left)
				}
			}
		}
	}
}
