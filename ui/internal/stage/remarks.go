package stage

import (
	"fmt"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
)

// remarks are what there is to say about this moment, the most pressing first.
// Those that can wait are muted.
func (st *Stage) remarks() (remarks []canvas.Span) {
	shot := st.session.Shot()
	net, p := shot.Config.Network, shot.Config.Params
	warn := func(text string) { remarks = append(remarks, canvas.Text(theme.Warning, text)) }
	note := func(text string) { remarks = append(remarks, canvas.Muted(text)) }

	survivors := fmt.Sprintf("%d of %d items survive.", shot.Survivors[0], p.Items)
	_, rival := st.rival()
	whose := map[bool]string{true: "Shuffle: "}[rival]
	switch {
	case shot.Counts[0].Copies == 0:
		warn(whose + "d has died out; " + survivors)
	case shot.Survivors[0] < p.Items:
		warn(whose + survivors)
	}
	if shot.Reach < net.Nodes() && !st.session.Concealed() {
		warn(fmt.Sprintf("Disconnected: coverage cannot pass %s.", st.share(shot.Reach)))
	}
	if err := p.CheckFinite(net.Nodes()); err != nil && st.show.Finite {
		warn(fmt.Sprintf("The finite-network curves are only rough here: %v.", err))
	}
	if !st.options.Explains {
		return remarks
	}
	if shot.Request.Round == 0 && !rival {
		remarks = append(remarks, canvas.Bold(theme.Plain, "Nodes keep some items and swap them. d is one new item: press space to spread it, or 5 for lessons."))
	}
	if account := net.Account(); account != "" {
		note(account + ".")
	}
	note(st.onTheFormula())
	if st.maps.projection().Scale < nodemap.BrailleScale && !shot.Sheet.Free {
		note("Each spot is several nodes: z zooms in.")
	}
	if _, _, isLattice := net.Lattice(); !isLattice || shot.Sheet.Free {
		note(fmt.Sprintf("%d nodes, drawn %s.", net.Nodes(), shot.Sheet.Layout))
	}
	if shot.Config.Churn > 0 && !rival {
		note("The model assumes full caches, so under churn it is only a rough guide.")
	}
	if !rival {
		note("Why not just copy d to all? V shows rival protocols.")
	}
	note("Click a plot to go to a round, or a node to restart with d there.")
	note("The two maps have the same meetings, but their own luck.")
	return remarks
}

// onTheFormula says how far the analytic curves can be trusted.
func (st *Stage) onTheFormula() string {
	switch {
	case st.session.Faulty():
		return "With faults, the formula does not apply."
	case st.formulaApplies():
		return "On a full mesh the formula applies, luck aside."
	case st.session.AtHome():
		return "The formula is for a full mesh: t shows one."
	}
	return "The formula is for a full mesh, not this network."
}
