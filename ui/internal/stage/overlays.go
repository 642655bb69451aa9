package stage

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/replay"
)

const (
	mostGhosts  = 3
	averageRuns = 200
	curvePoints = 200
)

// overlays are the curves that can be added to the plots.
type overlays struct {
	ghosts                  []ghost
	showAverage, showFinite bool
	average                 background.Task[averageKey, expectation]
	finite                  background.Task[finiteKey, expectation]
}

// A ghost is the protocol's curves from an earlier setting.
type ghost struct {
	letter   rune
	scenario *scenario.Scenario
	curves   *replay.Curves
}

// An expectation is the mean and the standard deviation of x and of y.
type expectation struct {
	runs     int
	rounds   []float64
	mean, sd [2][]float64
}

func (x *expectation) add(round float64, meanX, sdX, meanY, sdY float64) {
	x.rounds = append(x.rounds, round)
	x.mean = [2][]float64{append(x.mean[0], meanX), append(x.mean[1], meanY)}
	x.sd = [2][]float64{append(x.sd[0], sdX), append(x.sd[1], sdY)}
}

type averageKey struct {
	scenario *scenario.Scenario
	horizon  int
}

type finiteKey struct {
	params         model.Params
	nodes, horizon int
}

func (st *Stage) pin() {
	if shot := st.session.Shot(); shot == nil || shot.Request.Round == 0 {
		st.session.Say("There are no curves to pin yet: press space first.")
		return
	}
	st.overlays.pin(st.session.Shot())
	st.session.Say("Pinned. Move a slider to compare; P removes the ghosts.")
}

func (o *overlays) pin(shot *replay.Snapshot) {
	letter := 'A'
	if len(o.ghosts) > 0 {
		letter += (o.ghosts[len(o.ghosts)-1].letter - 'A' + 1) % 26
	}
	o.ghosts = append(o.ghosts[max(0, len(o.ghosts)-mostGhosts+1):], ghost{letter, shot.Request.Scenario, shot.Curves})
}

// label names what sets a ghost apart from the current run.
func (g ghost) label(now *scenario.Scenario) string {
	return string(g.letter) + " " + cmp.Or(session.Differences(*g.scenario, *now), "this run")
}

func (st *Stage) refreshOverlays(visible bool) {
	o, s, net, end := &st.overlays, st.session.Scenario(), st.session.Network(), st.session.TimeAxis()
	if !o.showAverage || net == nil || !visible && o.average.Busy() {
		o.average.Cancel()
	} else if visible {
		o.average.Ensure(st.session.Group, averageKey{s, end}, func(ctx context.Context, publish func(expectation)) {
			if config, err := s.Config(engine.Model, net); err == nil { // the worker reports an error
				averageOf(ctx, config, end, publish)
			}
		})
	}
	if key := (finiteKey{s.Params, st.session.Nodes(), end}); !o.showFinite || key.nodes == 0 {
		o.finite.Cancel()
	} else {
		o.finite.Ensure(st.session.Group, key, func(_ context.Context, publish func(expectation)) { publish(finiteOf(key)) })
	}
}

func averageOf(ctx context.Context, config engine.Config, end int, publish func(expectation)) {
	rounds, _ := experiment.Rounds(min(end, engine.MaxRounds), max(1, end/curvePoints))
	var ensemble experiment.Ensemble
	var published time.Time
	plan := experiment.Plan{Kind: engine.Model, Config: config, Runs: averageRuns}
	// Cancelling is the only error, and then nobody is waiting.
	_ = experiment.Workers{}.Each(ctx, plan, rounds, func(run int, samples []engine.Counts) error {
		if ensemble.Add(samples); time.Since(published) < 100*time.Millisecond && run < averageRuns-1 {
			return nil
		}
		x := expectation{runs: run + 1}
		for _, p := range ensemble.Points(config.Network.Nodes()) {
			x.add(float64(p.Round), p.X.Mean, p.X.SD, p.Y.Mean, p.Y.SD)
		}
		publish(x)
		published = time.Now()
		return nil
	})
}

func finiteOf(key finiteKey) (x expectation) {
	times := make([]float64, curvePoints+1)
	for i := range times {
		times[i] = float64(i*key.horizon) / curvePoints
	}
	for i, p := range key.params.Finite(key.nodes, times) {
		x.add(times[i], p.X, p.XSD, p.Y, math.NaN())
	}
	return x
}

// edge is the mean of x or y, moved by so many standard deviations.
func (x *expectation) edge(curve int, sds float64) []float64 {
	edge := slices.Clone(x.mean[curve])
	for i, sd := range x.sd[curve] {
		edge[i] = min(max(edge[i]+sds*sd, 0), 1)
	}
	return edge
}
