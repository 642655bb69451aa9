package claims

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/stat"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// A Study is the scale of the simulations. The paper's has a side of 50, and
// 2,000 and 1,000 rounds.
type Study struct {
	Side                   int // of the grid; the mesh has as many nodes
	GridRounds, MeshRounds int
	Seed                   uint64
	Runs                   int // for each curve; at least 2
	Jobs                   int
	// Progress, if set, is told of work as it is done, in fractions of Mesh and
	// Grid together. It is called from several goroutines.
	Progress func(share float64)
}

// An Ensemble is the runs of one setting, at every round.
type Ensemble struct {
	Scenario scenario.Scenario
	Kind     engine.Kind
	Points   []experiment.Point

	// The rounds until x reaches 95% of c/n, and y 99%. A run that never does
	// counts as the last round, which can only flatter a slow setting.
	converged [2]experiment.Stat
}

// The two curves, as indices.
const (
	replication = iota
	coverage
)

func (e Ensemble) last() experiment.Point { return e.Points[len(e.Points)-1] }
func (e Ensemble) runs() int              { return e.last().X.N }

// curve is x as a share of c/n, or y, so that both run from 0 to 1.
func (e Ensemble) curve(which int, p experiment.Point) experiment.Stat {
	if which == coverage {
		return p.Y
	}
	unit := e.Scenario.Params.Equilibrium()
	return experiment.Stat{N: p.X.N, Mean: p.X.Mean / unit, SD: p.X.SD / unit}
}

// A setting is one curve to simulate.
type setting struct {
	kind     engine.Kind
	topology string
	params   model.Params
	rounds   int
}

func (s setting) effort() float64 {
	if s.kind == engine.Model {
		return float64(s.rounds) / 30
	}
	return float64(s.rounds)
}

func (s Study) simulate(ctx context.Context, settings []setting) ([]Ensemble, error) {
	if s.Runs < 2 {
		return nil, errors.New("a study needs at least 2 runs")
	}
	ensembles := make([]Ensemble, len(settings))
	for i, at := range settings {
		var t collector
		setup, err := s.play(ctx, at, func(samples []engine.Counts) { t.add(samples, at.params, s.Side*s.Side) })
		if err != nil {
			return nil, err
		}
		ensembles[i] = t.ensemble(setup, at.kind)
	}
	return ensembles, nil
}

func (s Study) play(ctx context.Context, at setting, take func([]engine.Counts)) (setup scenario.Scenario, err error) {
	setup = scenario.Scenario{Params: at.params, Origin: scenario.Random, Seed: s.Seed}
	if setup.Topology, err = topology.Parse(at.topology); err != nil {
		return setup, err
	}
	net, err := setup.Network(ctx, nil)
	if err != nil {
		return setup, err
	}
	config, err := setup.Config(at.kind, net)
	if err != nil {
		return setup, err
	}
	rounds, err := experiment.Rounds(at.rounds, 1)
	if err != nil {
		return setup, err
	}
	workers, total := experiment.Workers{Jobs: s.Jobs}, 0.0
	for _, other := range slices.Concat(s.meshSettings(), s.gridSettings()) {
		total += other.effort() * float64(s.Runs)
	}
	if s.Progress != nil {
		workers.Progress = func(runs float64) { s.Progress(runs * at.effort() / total) }
	}
	plan := experiment.Plan{Kind: at.kind, Config: config, Runs: s.Runs}
	return setup, workers.Each(ctx, plan, rounds, func(_ int, samples []engine.Counts) error {
		take(samples)
		return nil
	})
}

// A collector folds runs into an Ensemble.
type collector struct {
	curves experiment.Ensemble
	times  [2][]float64
}

func (t *collector) add(samples []engine.Counts, p model.Params, nodes int) {
	t.curves.Add(samples)
	for which, reached := range []func(engine.Counts) bool{
		func(c engine.Counts) bool { return float64(c.Copies) >= 0.95*p.Equilibrium()*float64(nodes) },
		func(c engine.Counts) bool { return float64(c.Covered) >= 0.99*float64(nodes) },
	} {
		round := slices.IndexFunc(samples, reached)
		if round < 0 {
			round = len(samples) - 1
		}
		t.times[which] = append(t.times[which], float64(round))
	}
}

func (t *collector) ensemble(setup scenario.Scenario, kind engine.Kind) Ensemble {
	e := Ensemble{Scenario: setup, Kind: kind, Points: t.curves.Points(setup.Topology.Nodes())}
	for which, values := range t.times {
		mean, sd := stat.MeanStdDev(values, nil)
		e.converged[which] = experiment.Stat{N: len(values), Mean: mean, SD: sd}
	}
	return e
}
