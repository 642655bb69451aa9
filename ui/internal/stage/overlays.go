package stage

import (
	"cmp"
	"context"
	"strings"

	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/replay"
)

const mostGhosts = 3

// overlays are the curves that the user can add to the plots.
type overlays struct {
	ghosts []ghost
	finite background.Task[finiteKey, sampledCurves]
	runs   background.Task[runsKey, []sampledCurves]
}

// A ghost is one engine's curves from an earlier setting.
type ghost struct {
	letter   rune
	name     string // stands in for the letter
	engine   int
	scenario *scenario.Scenario
	curves   *replay.Curves
}

func (st *Stage) pin() {
	if shot := st.session.Shot(); shot == nil || shot.Request.Round == 0 {
		st.session.Say("There are no curves to pin yet: press space first.")
		return
	}
	st.overlays.pin(st.session.Shot(), st.engines()[len(st.engines())-1], "")
	st.session.Say("Pinned. Move a slider to compare; P removes the ghosts.")
}

func (o *overlays) pin(shot *replay.Snapshot, engine int, name string) {
	letter := 'A'
	if len(o.ghosts) > 0 {
		letter += (o.ghosts[len(o.ghosts)-1].letter - 'A' + 1) % 26
	}
	kept := o.ghosts[max(0, len(o.ghosts)-mostGhosts+1):]
	o.ghosts = append(kept, ghost{letter, name, engine, shot.Request.Scenario, shot.Curves})
}

// label names what sets a ghost apart from the current run.
func (g ghost) label(now *scenario.Scenario) string {
	then := *g.scenario
	if g.engine == 0 { // the shuffle is the same beside any rival
		then.Rival, then.Patience = now.Rival, now.Patience
	}
	differences := strings.Replace(session.Differences(then, *now), "rival=", "", 1)
	return cmp.Or(g.name, string(g.letter)) + " " + cmp.Or(differences, "this run")
}

type finiteKey struct {
	params         model.Params
	nodes, horizon int
}

func (st *Stage) refreshFinite(visible bool) {
	task, key := &st.overlays.finite, finiteKey{st.session.Scenario().Params, st.session.Nodes(), st.session.TimeAxis()}
	if !st.show.Finite || !visible || key.nodes == 0 {
		task.Cancel()
		return
	}
	task.Ensure(st.session.Group, key, func(_ context.Context, publish func(sampledCurves)) {
		const points = 200
		var f sampledCurves
		for i := range points + 1 {
			f.rounds = append(f.rounds, float64(i)*float64(key.horizon)/points)
		}
		for _, p := range key.params.Finite(key.nodes, f.rounds) {
			f.x, f.y = append(f.x, p.X), append(f.y, p.Y)
		}
		publish(f)
	})
}
