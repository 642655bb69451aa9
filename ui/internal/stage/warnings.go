package stage

import (
	"fmt"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
)

// warnings are what is amiss at this moment, and is said nowhere else on screen.
func (st *Stage) warnings() (warnings []nodemap.Key) {
	shot := st.session.Shot()
	nodes, p := shot.Config.Network.Nodes(), shot.Config.Params
	warn := func(text string) { warnings = append(warnings, nodemap.Key{canvas.Text(theme.Warning, text)}) }

	if shot.Survivors[0] < p.Items && !slices.Contains(st.plotted, Survivors) && !st.rivalCountsSurvivors() {
		whose := ""
		if _, rival := st.rival(); rival {
			whose = "Shuffle: "
		}
		warn(fmt.Sprintf("%s%d of %d items survive.", whose, shot.Survivors[0], p.Items))
	}
	if shot.Reach < nodes && !st.session.Concealed() {
		warn(fmt.Sprintf("Disconnected: coverage cannot pass %s.", st.share(shot.Reach)))
	}
	if end, ok := st.session.TraceEnd(); ok && shot.Request.Round > end {
		warn("The trace has begun again.")
	}
	if err := p.CheckFinite(nodes); err != nil && st.show.Finite {
		warn(fmt.Sprintf("The finite mesh is rough: %v.", err))
	}
	return warnings
}
