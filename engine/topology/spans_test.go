package topology

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/netfile"
)

func TestEachRoundHasTheContactsThatOverlapIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		length := float64(rapid.IntRange(1, 9).Draw(t, "length"))
		edges, times := [][2]int32{{1, 0}}, &netfile.Times{Intervals: []netfile.Interval{{}}}
		times.Scale.Form = clock.Number
		for range rapid.IntRange(0, 40).Draw(t, "contacts") {
			start := float64(rapid.IntRange(0, 150).Draw(t, "start"))
			end := start + float64(rapid.IntRange(0, 90).Draw(t, "duration"))
			edges = append(edges, [2]int32{rapid.Int32Range(0, 4).Draw(t, "a"), rapid.Int32Range(0, 4).Draw(t, "b")})
			times.Intervals = append(times.Intervals, netfile.Interval{Start: start, End: end})
		}
		trace, err := newTrace(edges, times, clock.Length{Value: length})
		if err != nil {
			t.Fatal(err)
		}
		for round := range 250 {
			var want [][2]int32
			from := float64(round) * length
			for i, during := range times.Intervals {
				a, b := edges[i][0], edges[i][1]
				if a != b && during.Start < from+length && (during.Start >= from || during.End > from) {
					want = append(want, [2]int32{min(a, b), max(a, b)})
				}
			}
			slices.SortFunc(want, comparePairs)
			want = slices.Compact(want)
			if round >= trace.Rounds() && want == nil {
				continue
			}
			got := trace.AppendLinks([][2]int32{{9, 9}}, round+trace.Rounds())[1:]
			if round >= trace.Rounds() || !slices.Equal(got, want) || trace.Links(round) != len(want) {
				t.Fatalf("round %d of %d: got %v, want %v", round, trace.Rounds(), got, want)
			}
		}
		if trace.Links(trace.Rounds()-1) == 0 {
			t.Fatal("the last round is empty")
		}
	})
}

func TestALongContactIsStoredTwice(t *testing.T) {
	stored := 0
	for _, l := range newSpanIndex([]span{{first: 3, last: 99_998}}, 100_000) {
		stored += len(l.pieces)
	}
	if stored != 2 {
		t.Errorf("%d pieces", stored)
	}
}
