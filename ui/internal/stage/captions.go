package stage

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// reading is the line under an engine's map, and the only place for its x and y.
func (st *Stage) reading(c canvas.Canvas, which int) canvas.Span {
	counts := st.session.Shot().Counts[which]
	holders, seen := st.share(counts.Copies), st.share(counts.Covered)
	fitting := func(wordings ...string) string { return longestFitting(c, wordings) }
	switch {
	case st.tires(which):
		return canvas.Plain(fitting(st.rumourReadings(counts)...))
	case counts.Copies == 0:
		return canvas.Bold(theme.Warning,
			fitting("d died out; "+seen+" have seen it", "d died out; "+seen+" seen", "d died out"))
	case counts.Covered == 1:
		return canvas.Plain("one node holds d")
	case counts.Covered == counts.Copies:
		return canvas.Plain(fitting(holders+" of nodes hold d", holders+" hold d"))
	}
	return canvas.Plain(fitting(
		fmt.Sprintf("%s hold d, %s have seen it", holders, seen),
		fmt.Sprintf("%s hold d, %s seen", holders, seen),
		fmt.Sprintf("%s hold, %s seen", holders, seen),
		seen+" seen"))
}

// rumourReadings are the line under a rumour's map, longest first.
func (st *Stage) rumourReadings(counts engine.Counts) []string {
	spreaders, know := st.share(counts.Copies), st.share(counts.Covered)
	if counts.Copies == 0 {
		return []string{"none spreads d now; " + know + " know it", "stopped; " + know + " know d", "stopped"}
	}
	return []string{
		spreaders + " spread d now, " + know + " know it",
		spreaders + " spread, " + know + " know",
		know + " know",
	}
}
