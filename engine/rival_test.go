package engine

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/exp/golden"

	"shufflescope/model"
)

func faulty(t *testing.T, topology string) Config {
	config := configFor(t, topology, small)
	config.Origin, config.Loss, config.Churn = RandomOrigin, 0.1, 0.005
	config.Outages = []Outage{{2, true, []int{1, 2, 3}}, {9, false, []int{2}}}
	return config
}

// A seed's run is a promise. If this fails, mend the code and not the file.
func TestRivalsSeedsArePinned(t *testing.T) {
	var report strings.Builder
	sparse := configFor(t, "ring:200", model.Params{Items: 1500, Cache: 10, Sent: 7})
	sparse.Patience, sparse.Warmup = 5, 3
	for _, config := range []Config{configFor(t, "full:500", defaults), faulty(t, "smallworld:300"), sparse} {
		for _, kind := range []Kind{Push, Pull, PushPull, Rumour, EvictAny} {
			sim := play(start(t, kind, config), 10)
			digest := crc32.NewIEEE()
			_, _ = digest.Write(stateBytes(sim.States()))
			if inspector, ok := sim.(Inspector); ok {
				for node := range sim.States() {
					_, _ = fmt.Fprint(digest, inspector.Cache(node))
				}
			}
			fmt.Fprintf(&report, "%v %s origin %d %+v %08x\n",
				config.Network.Spec(), kind, sim.Origin(), sim.Counts(), digest.Sum32())
		}
	}
	golden.RequireEqual(t, []byte(report.String()))
}

func worldOf(sim Simulation) *world {
	switch sim := sim.(type) {
	case *epidemic:
		return &sim.world
	case *policyRun:
		return &sim.world
	}
	return &sim.(*protocol).world
}

func TestRivalsMeetTheShufflesContactsAndFaults(t *testing.T) {
	for _, topology := range []string{"grid:6x6", "full:30", "scalefree:40", "geometric:40"} {
		for _, kind := range Rivals() {
			config := faulty(t, topology)
			shuffle, rival := start(t, Protocol, config), start(t, kind, config)
			if _, inspects := rival.(Inspector); inspects != kind.HasCaches() || inspects == kind.IsEpidemic() {
				t.Fatalf("%s is not what it says", kind)
			}
			for range 20 {
				twin := rival.Clone()
				a, b := worldOf(play(shuffle, 1)), worldOf(play(rival, 1))
				if a.origin != b.origin || !slices.Equal(a.contacts, b.contacts) || !slices.Equal(a.fates, b.fates) ||
					!slices.EqualFunc(a.states, b.states, func(a, b State) bool { return (a^b)&(Down|Joined) == 0 }) {
					t.Fatalf("%s on %s parts from the shuffle in round %d", kind, topology, a.counts.Round)
				}
				twin.Step()
				if twin.Counts() != rival.Counts() || !slices.Equal(twin.States(), rival.States()) {
					t.Fatalf("%s on %s: a clone plays another round", kind, topology)
				}
			}
		}
	}
}

func TestEpidemicsGoOneHopARoundAndForgetNothing(t *testing.T) {
	config := configFor(t, "ring:60", small)
	hops := config.Network.Hops(config.Origin)
	for _, kind := range []Kind{Push, Pull, PushPull} {
		sim := start(t, kind, config)
		for round := 1; round <= 100; round++ {
			sim.Step()
			for node, state := range sim.States() {
				if state&Seen != 0 && (state&Holds == 0 || int(hops[node]) > round) {
					t.Fatalf("%s, round %d: node %d, %d hops away, has state %b", kind, round, node, hops[node], state)
				}
			}
		}
		if got := sim.Counts().Covered; got != 60 {
			t.Errorf("%s reached %d nodes of 60", kind, got)
		}
	}
}

// Two nodes, so that every call is known. N·c < n, which an epidemic does not mind.
func TestEpidemicsCountTheCopiesOfDThatTheySend(t *testing.T) {
	for _, tc := range []struct {
		kind Kind
		loss float64
		want Counts
	}{
		{Push, 0, Counts{3, 2, 2, 1 + 2 + 2}},
		{Pull, 0, Counts{3, 2, 2, 1}},
		{Rumour, 0, Counts{3, 0, 2, 1 + 2}},
		{Push, 1, Counts{3, 1, 1, 3}},
		{Pull, 1, Counts{3, 1, 1, 0}},
		{PushPull, 1, Counts{3, 1, 1, 3}},
		{Rumour, 1, Counts{3, 1, 1, 3}},
	} {
		config := configFor(t, "full:2", defaults)
		config.Loss, config.Patience = tc.loss, 1
		if got := play(start(t, tc.kind, config), 3).Counts(); got != tc.want {
			t.Errorf("%s with loss %v: %+v, want %+v", tc.kind, tc.loss, got, tc.want)
		}
	}
}

func TestEvictAnyStartsAsTheShuffleAndLosesItems(t *testing.T) {
	config := configFor(t, "grid:4x4", small)
	config.Warmup = 10
	shuffle, careless := start(t, Protocol, config).(Inspector), start(t, EvictAny, config).(Inspector)
	for node := range 16 {
		if !slices.Equal(shuffle.Cache(node), careless.Cache(node)) {
			t.Fatalf("node %d starts with another cache", node)
		}
	}
	play(shuffle, 50)
	play(careless, 50)
	alive := slices.DeleteFunc(Census(careless), func(copies int) bool { return copies == 0 })
	if len(alive) != careless.Distinct() {
		t.Errorf("the census has %d items, and Distinct %d", len(alive), careless.Distinct())
	}
	if shuffle.Distinct() != small.Items || careless.Distinct() >= small.Items || careless.Distinct() < small.Cache {
		t.Errorf("the shuffle keeps %d items, and evict-any %d", shuffle.Distinct(), careless.Distinct())
	}
}

func TestPatienceHasARange(t *testing.T) {
	config := configFor(t, "ring:5", small)
	for _, config.Patience = range []int{-1, MaxPatience + 1} {
		if err := config.Validate(Rumour); err == nil || !strings.Contains(err.Error(), "patience must be") {
			t.Errorf("%d: %v", config.Patience, err)
		}
	}
}
