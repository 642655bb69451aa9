package engine

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"testing"

	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

func startWord(tb testing.TB, config Config, lanes int) *Word {
	tb.Helper()
	w, err := NewWord(config, lanes)
	if err != nil {
		tb.Fatal(err)
	}
	return w
}

// A lane sees each pair of a block's exchanges as independent draws from the
// table, however far apart they are: a tail's bit must not come round again.
func TestALanesExchangesFollowTheTableIndependently(t *testing.T) {
	const blocks, sigmas = 1500, 5
	for _, params := range []model.Params{
		defaults, {Items: 500, Cache: 100, Sent: 3}, {Items: 120, Cache: 100, Sent: 97},
		{Items: 4000, Cache: 70, Sent: 31},
		{Items: 100, Cache: 100, Sent: 100}, {Items: 100, Cache: 100, Sent: 37}, {Items: 500, Cache: 100, Sent: 100},
	} {
		w, rng := startWord(t, configFor(t, "ring:64", params), Lanes), random.Stream(1)
		var block []contact
		for i := range blockSize {
			block = append(block, contactOf(2*i, 2*i+1))
		}
		for from := model.Neither; from <= model.Both; from++ {
			var ends [4]int
			var twice [4][blockSize]int // the first exchange and a later one both ended so
			for range blocks {
				for _, c := range block {
					w.holds[c.from()], w.holds[c.to()] = -uint64(from>>1), -uint64(from&1)
				}
				rng = w.exchange(block, rng)
				for to := range ends {
					lanes := func(c contact) uint64 {
						return ^(w.holds[c.from()] ^ -uint64(to>>1)) &^ (w.holds[c.to()] ^ -uint64(to&1))
					}
					ends[to] += bits.OnesCount64(lanes(block[blockSize-1]))
					for i, c := range block {
						twice[to][i] += bits.OnesCount64(lanes(block[0]) & lanes(c))
					}
				}
			}
			check := func(what string, got int, p float64) {
				// Lanes a quarter or a half apart share random bits, which can double the variance.
				trials := float64(blocks * Lanes)
				if math.Abs(float64(got)-trials*p) > sigmas*math.Sqrt(2*trials*p*(1-p)) {
					t.Errorf("%v: %s in a share of %v, want %v", params, what, float64(got)/trials, p)
				}
			}
			for to := range ends {
				p := params.Transition(from, model.Pair(to))
				check(fmt.Sprint(from, " → ", model.Pair(to)), ends[to], p)
				for gap := 1; gap < blockSize; gap++ {
					check(fmt.Sprint(from, " → ", model.Pair(to), " twice, ", gap, " apart"), twice[to][gap], p*p)
				}
			}
		}
	}
}

// At s = c nothing is left to a lane's own luck, so it must be the very run that
// the model engine plays.
func TestWithoutLuckALaneIsTheModelsRun(t *testing.T) {
	outages := []Outage{{0, true, []int{7}}, {3, true, []int{1, 2, 3, 20, 21}}, {12, false, []int{2, 7, 20}}}
	for _, topology := range []string{
		"grid:9x7", "torus:8x8", "ring:40", "full:70", "regular:60", "scalefree:90", "geometric:80:0.12",
	} {
		for _, config := range []Config{
			{}, {Outages: outages}, {Loss: 0.1}, {Churn: 0.02, Loss: 0.01, Outages: outages},
		} {
			for _, items := range []int{10, 40} {
				config.Network, config.Params = configFor(t, topology, small).Network,
					model.Params{Items: items, Cache: 10, Sent: 10}
				config.Run = items
				var w *Word
				for _, lane := range []int{0, 31, 49} {
					config.Origin = RandomOrigin
					w = startWord(t, config, 50)
					config.Origin = w.Origin(lane)
					sim := start(t, Model, config)
					for round := range 25 {
						holds, seen := w.Nodes()
						for node, want := range sim.States() {
							got := State(holds[node]>>lane&1)*Holds | State(seen[node]>>lane&1)*Seen
							if got != want&(Holds|Seen) || w.Joined(node) != (want&Joined != 0) ||
								seen[node]>>50 != 0 || w.Sent() != sim.Counts().Sent {
								t.Fatalf("%s %+v: lane %d differs at round %d, node %d", topology, config, lane, round,
									node)
							}
						}
						w.Step()
						sim.Step()
					}
				}
				if origins := slices.Compact(slices.Sorted(slices.Values(w.origins))); len(origins) < 20 {
					t.Errorf("%s: 50 lanes have only the origins %v", topology, origins)
				}
			}
		}
	}
}

func TestAWordsSeedIsPinned(t *testing.T) {
	config := configFor(t, "grid:20x20", model.Params{Items: 500, Cache: 100, Sent: 61})
	config.Origin, config.Run = RandomOrigin, -1
	w := startWord(t, config, Lanes)
	for range 60 {
		w.Step()
	}
	if got, want := crc32.ChecksumIEEE(fmt.Append(nil, w.holds, w.seen)), uint32(0x8bec9de8); got != want {
		t.Errorf("digest %#x, want %#x", got, want)
	}
}

func TestNewWordRejectsBadInput(t *testing.T) {
	config := configFor(t, "ring:9", small)
	bad := config
	bad.Origin = 9
	for name, tc := range map[string]struct {
		config Config
		lanes  int
	}{"lanes": {config, Lanes + 1}, "origin": {bad, 1}} {
		var rejected *model.ParamError
		if _, err := NewWord(tc.config, tc.lanes); !errors.As(err, &rejected) || rejected.Name != name {
			t.Errorf("got %v, want an error about %s", err, name)
		}
	}
}

func TestAdvanceIsStepUntilItIsCancelled(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range kinds {
		config := configFor(t, "grid:8x8", small)
		config.Loss = 0.01
		sim, twin := start(t, kind, config), play(start(t, kind, config), 1)
		if err := Advance(t.Context(), sim); err != nil || sim.Counts() != twin.Counts() {
			t.Errorf("%s: %+v, %v, want %+v", kind, sim.Counts(), err, twin.Counts())
		}
		if err := Advance(cancelled, sim); !errors.Is(err, context.Canceled) ||
			sim.Counts().Sent != twin.Counts().Sent {
			t.Errorf("%s: a cancelled round gave %+v, %v", kind, sim.Counts(), err)
		}
	}
}

// The digests are of whole rounds drawn in one piece.
func TestContactsDoNotDependOnTheStride(t *testing.T) {
	for topology, want := range map[string]uint32{
		"grid:150x131": 0x7d5bfb25, "ring:20000": 0x17c0ab50, "full:20000": 0x4867407b,
		"geometric:20000:0.005": 0x755231bf,
	} {
		config := configFor(t, topology, small)
		contacts := newSchedule(config.Network).draw(nil, nil, config.stream(1, random.Contacts))
		if got := crc32.ChecksumIEEE(fmt.Append(nil, contacts)); got != want {
			t.Errorf("%s: digest %#x, want %#x", topology, got, want)
		}
	}
}

func BenchmarkWord(b *testing.B) {
	const rounds = 400
	config := configFor(b, "grid:50x50", defaults)
	for b.Loop() {
		config.Run++
		w := startWord(b, config, Lanes)
		for range rounds {
			w.Step()
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rounds*2500), "ns/exchange")
}
