package replay

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/session/budget"
)

func smallConfig(t *testing.T) engine.Config {
	s := scenario.Default()
	s.Topology, _ = topology.Parse("grid:3x3")
	s.Params, s.Loss = model.Params{Items: 12, Cache: 5, Sent: 2}, 0.001
	net, err := s.Network(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	config, err := s.Config(engine.Protocol, net)
	if err != nil {
		t.Fatal(err)
	}
	return config
}

func newTimeline(config engine.Config) *timeline {
	return &timeline{
		second: engine.Model, config: config, checkpoints: checkpoints{budget: budget.New(budget.Allowance)},
	}
}

// seek returns how many rounds it had to play.
func (t *timeline) seek(tb testing.TB, round int) (played int) {
	if err := t.approach(tb.Context(), round, nil); err != nil {
		tb.Fatal(err)
	}
	for ; t.run.round() < round; played++ {
		t.step(round)
	}
	return played
}

func TestJumpsAndEditsGiveWhatAStraightRunGives(t *testing.T) {
	config, rng := smallConfig(t), rand.New(rand.NewPCG(1, 0))
	jumping := newTimeline(engine.Config{})
	second, kinds := engine.Model, engine.Kinds()[1:]
	for i := range 8 * len(kinds) {
		if i%8 == 0 {
			second = kinds[i/8]
		}
		config.Patience = i / 4 % 2
		if at := rng.IntN(3000); rng.IntN(3) == 0 {
			config.Outages = []engine.Outage{
				{Round: at, Down: true, Nodes: []int{rng.IntN(9)}}, {Round: at + 50, Nodes: []int{1, 2}},
			}
		}
		round, straight := rng.IntN(3000), newTimeline(config)
		straight.second = second
		jumping.reconfigure(second, config)
		jumping.seek(t, round)
		straight.seek(t, round)
		a, b := jumping.run, straight.run
		if a.counts() != b.counts() || !reflect.DeepEqual(a.marks(), b.marks()) ||
			!reflect.DeepEqual(a.history, b.history) || !reflect.DeepEqual(a.lives, b.lives) {
			t.Fatalf("round %d with outages %v differs", round, config.Outages)
		}
	}
}

func TestALongRunStaysBoundedAndStepsBackCheaply(t *testing.T) {
	const rounds = 30_000
	long := newTimeline(smallConfig(t))
	for round := range rounds + 1 {
		long.seek(t, round)
	}
	capacity := int(checkpointShare / runBytes(long.second, long.config))
	curves := long.run.history.curves(9)
	if len(long.checkpoints.runs) != capacity || len(curves.Rounds) > mostBins ||
		curves.Rounds[len(curves.Rounds)-1] < rounds-32 {
		t.Errorf("%d checkpoints of %d, and %d bins", len(long.checkpoints.runs), capacity, len(curves.Rounds))
	}
	for round := rounds - 1; round > rounds-200; round-- {
		if played := long.seek(t, round); played >= checkpointEvery {
			t.Fatalf("a step back to %d replayed %d rounds", round, played)
		}
	}
}

func TestCheckpointsGiveWayAndTheRunStaysTheSame(t *testing.T) {
	line := newTimeline(smallConfig(t))
	line.seek(t, 50)
	want := line.run.counts()
	line.seek(t, 100)
	export, err := line.checkpoints.budget.Reserve(t.Context(), budget.Export, budget.Allowance, nil, nil)
	if played := line.seek(t, 50); err != nil || played != 50 || line.run.counts() != want ||
		len(line.checkpoints.runs) != 0 {
		t.Errorf("during an export: %v, %d rounds played, %d checkpoints", err, played, len(line.checkpoints.runs))
	}
	export.Release()
	line.seek(t, 100)
	if played := line.seek(t, 99); played >= checkpointEvery {
		t.Errorf("after the export, a step back replayed %d rounds", played)
	}
}

func TestASecondSetOfCachesMustFitToo(t *testing.T) {
	config := smallConfig(t)
	config.Params.Items, config.Params.Cache = engine.MaxMemory/9/4*3/4, engine.MaxMemory/9/4*3/4
	spec, _ := topology.Parse("full:288") // at a bit an item, one set takes three quarters of the limit
	net, err := spec.Build(t.Context(), topology.Options{})
	if err != nil {
		t.Fatal(err)
	}
	config.Network = net
	if checkRoom(engine.Push, config) != nil || checkRoom(engine.EvictAny, config) == nil {
		t.Errorf("%d bytes, and with evict-any %d", runBytes(engine.Push, config), runBytes(engine.EvictAny, config))
	}
}
