package stage

import (
	"context"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/budget"
)

// otherRuns is how many are drawn behind the one on screen: runs 1 and on of its seed.
const otherRuns = 20

type runsKey struct {
	scenario *scenario.Scenario
	kind     engine.Kind
	horizon  int
}

// sampledCurves are x and y at some rounds.
type sampledCurves struct{ rounds, x, y []float64 }

func (st *Stage) refreshOtherRuns(visible bool) {
	if !st.show.Runs || !visible || !st.session.Current() {
		st.overlays.runs.Cancel()
		return
	}
	key := runsKey{st.session.Scenario(), engine.Protocol, st.session.TimeAxis()}
	if !slices.Contains(st.engines(), 0) {
		key.kind = key.scenario.Second()
	}
	config, memory := st.session.Shot().Config, st.session.Memory
	st.overlays.runs.Ensure(st.session.Group, key, func(ctx context.Context, publish func([]sampledCurves)) {
		var runs []sampledCurves
		memory.Do(ctx, budget.Study, key.kind.Memory(config.Params, config.Network.Nodes()), func(ctx context.Context) {
			for len(runs) < otherRuns {
				config.Run = len(runs) + 1
				run, err := playCurves(ctx, key.kind, config, key.horizon)
				if err != nil { // it is only cancelled, as the run on screen has the same config
					return
				}
				runs = append(runs, run)
				publish(runs)
			}
		})
	})
}

func playCurves(ctx context.Context, kind engine.Kind, config engine.Config, rounds int) (sampledCurves, error) {
	const mostPoints = 500
	var run sampledCurves
	sim, err := engine.New(ctx, kind, config, nil)
	if err != nil {
		return run, err
	}
	nodes, every := float64(config.Network.Nodes()), 1+rounds/mostPoints
	for round := 0; round <= rounds && ctx.Err() == nil; round++ {
		if round%every == 0 {
			run.rounds = append(run.rounds, float64(round))
			run.x = append(run.x, float64(sim.Counts().Copies)/nodes)
			run.y = append(run.y, float64(sim.Counts().Covered)/nodes)
		}
		sim.Step()
	}
	return run, ctx.Err()
}

// addOtherRuns draws them as far as the run on screen has got, and names the last.
func (st *Stage) addOtherRuns(set *curveSet) {
	runs := st.overlays.runs.Value()
	if runs == nil || st.session.ShownRound() == 0 {
		return
	}
	for i, run := range *runs {
		series := widget.Series{Colour: theme.Border, Stroke: widget.Hair}
		if i == len(*runs)-1 {
			series.Name = widget.Plural(len(*runs), "other run")
		}
		end, _ := slices.BinarySearch(run.rounds, float64(st.session.ShownRound()+1))
		set.add(series, run.rounds[:end], run.x[:end], run.y[:end])
	}
}
