package paper

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

// The settings that the experiments go through.
var (
	gridSent  = []int{10, 30, 50, 70, 90}
	meshItems = []int{500, 1000, 2000}
)

// The two curves, as indices.
const (
	replication = iota
	coverage
)

// An ensemble is the runs of one setting.
type ensemble struct {
	config engine.Config
	points []experiment.Point
	rows   []report.Row
	// The rounds until x reaches 95% of c/n, and y 99%. A run that never does
	// counts as the last round, which can only flatter a slow setting.
	converged [2]experiment.Stat
}

func (e ensemble) last() experiment.Point { return e.points[len(e.points)-1] }

// curve is x as a share of c/n, or y, so that both run from 0 to 1.
func (e ensemble) curve(which int, p experiment.Point) experiment.Stat {
	if which == coverage {
		return p.Y
	}
	unit := e.config.Params.Equilibrium()
	return experiment.Stat{N: p.X.N, Mean: p.X.Mean / unit, SD: p.X.SD / unit}
}

func (s *Study) totalEffort() float64 {
	grid := float64(len(gridSent)*s.GridRounds) * (report.Effort(engine.Protocol) + report.Effort(engine.Model))
	return float64(s.Runs) * (grid + float64(len(meshItems)*s.MeshRounds))
}

func (s *Study) simulate(ctx context.Context, kind engine.Kind, spec string, p model.Params, last int) (e ensemble, err error) {
	setup := scenario.Scenario{Params: p, Origin: scenario.Random, Seed: s.Seed}
	if setup.Topology, err = topology.Parse(spec); err != nil {
		return e, err
	}
	net, err := setup.Network(ctx, nil)
	if err != nil {
		return e, err
	}
	if e.config, err = setup.Config(kind, net); err != nil {
		return e, err
	}
	rounds, err := experiment.Rounds(last, 1)
	if err != nil {
		return e, err
	}

	var tally experiment.Ensemble
	var times [2][]float64
	nodes, effort := float64(net.Nodes()), float64(last)*report.Effort(kind)/s.totalEffort()
	workers := experiment.Workers{Jobs: s.Jobs, Progress: func(runs float64) { s.Progress(runs * effort) }}
	err = workers.Each(ctx, experiment.Plan{Kind: kind, Config: e.config, Runs: s.Runs}, rounds, func(_ int, samples []engine.Counts) error {
		tally.Add(samples)
		for which, reached := range []func(engine.Counts) bool{
			func(c engine.Counts) bool { return float64(c.Copies) >= 0.95*p.Equilibrium()*nodes || c.Round == last },
			func(c engine.Counts) bool { return float64(c.Covered) >= 0.99*nodes || c.Round == last },
		} {
			times[which] = append(times[which], float64(slices.IndexFunc(samples, reached)))
		}
		return nil
	})
	if err != nil {
		return e, err
	}
	for which, values := range times {
		mean, sd := stat.MeanStdDev(values, nil)
		e.converged[which] = experiment.Stat{N: len(values), Mean: mean, SD: sd}
	}
	e.points = tally.Points(net.Nodes())
	setting := report.NewSetting(setup, kind, net.Nodes())
	for _, point := range e.points {
		e.rows = append(e.rows, setting.Mean(0, point))
	}
	return e, nil
}

// A gap is how far apart things that should agree are, on a scale from 0 to 1.
type gap struct {
	largest     float64
	unexplained float64 // what is left after 4.5 standard errors
}

const gapTest = "It holds if no gap exceeds 4.5 SE by more than 0.01, and fails if one exceeds it by 0.1; x is taken as a share of c/n."

func (g *gap) add(difference, standardError float64) {
	g.largest = max(g.largest, math.Abs(difference))
	g.unexplained = max(g.unexplained, math.Abs(difference)-4.5*standardError)
}

func (g *gap) verdict() verdict { return judge(g.unexplained <= 0.01, g.unexplained > 0.1) }

// endClaim compares the last round of each ensemble with the curve's limit.
func endClaim(says string, which int, ensembles []ensemble) claim {
	var g gap
	var ends []string
	for _, e := range ensembles {
		end := e.curve(which, e.last())
		g.add(end.Mean-1, end.StandardError())
		ends = append(ends, fmt.Sprintf("%.3f", [...]float64{e.last().X.Mean, e.last().Y.Mean}[which]))
	}
	return claim{says, strings.Join(ends, ", "), "The protocol's mean at the last round is compared with the limit. " + gapTest, g.verdict()}
}
