package stage

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/outlook"
)

// drawOutlook writes the line under the stage.
func (st *Stage) drawOutlook(c canvas.Canvas) {
	o, sharpening := st.session.Outlook()
	switch {
	case st.cursor.mode == painting:
		c.Write(0, 0, canvas.Muted("Drag across a map to take nodes down from this round on, or to bring them up."))
	case !st.show.Forecast:
		c.Write(0, 0, canvas.Muted("The forecast is off: a turns it on."))
	case o == nil || o.Arrival.Runs == 0:
		c.Write(0, 0, canvas.Bold(theme.Forecast, "Forecast: "), canvas.Muted("under way…"))
	default:
		lead := canvas.Bold(theme.Forecast, "Forecast: ")
		if o.Rough {
			lead.Text = "Rough forecast: "
		}
		if _, rival := st.rival(); rival {
			lead.Text = map[bool]string{false: "Shuffle: ", true: "Shuffle, roughly: "}[o.Rough]
		}
		mortal := o.Config.Loss > 0 || o.Config.Churn > 0
		long, short := arrivalInWords(o.Arrival, mortal, sharpening)
		if c.Measure(lead, canvas.Plain(long)) > c.Width {
			long = short
		}
		x := c.Write(0, 0, lead, canvas.Plain(long))
		if source := canvas.Muted("  " + sourceOf(o, sharpening)); x+c.Measure(source) <= c.Width {
			c.WriteRight(c.Width, 0, source)
		}
	}
}

func sourceOf(o *outlook.Outlook, sharpening bool) string {
	source := fmt.Sprintf("%s of the %s", widget.Plural(o.Runs, "run"), o.Kind)
	switch {
	case sharpening:
		return source + " so far"
	case o.Rough && o.Kind == engine.Model:
		return source + ": the protocol is too slow here"
	}
	return source
}

// arrivalInWords says when 99% will have seen d, at two lengths.
func arrivalInWords(a outlook.Arrival, mortal, looking bool) (long, short string) {
	share := func(runs int) string { return widget.Percent(float64(runs) / float64(a.Runs)) }
	switch {
	case a.Late != outlook.Never:
		long = fmt.Sprintf("99%% of nodes will have seen d by round %d (%d to %d in 8 runs of 10)", a.Median, a.Early, a.Late)
		short = fmt.Sprintf("99%% will have seen d by round %d (%d to %d in 8 runs of 10)", a.Median, a.Early, a.Late)
		if mortal {
			short = fmt.Sprintf("99%% by round %d (%d to %d)", a.Median, a.Early, a.Late)
		}
	case a.Median != outlook.Never:
		long = fmt.Sprintf("99%% of nodes will have seen d by round %d in half the runs; %s miss round %d", a.Median, share(a.Runs-a.Reached), a.Limit)
		if a.Reached+a.Died+a.CutOff == a.Runs {
			long = fmt.Sprintf("99%% of nodes will have seen d by round %d in half the runs (1 in 10 by %d)", a.Median, a.Early)
		}
		short = fmt.Sprintf("99%% by round %d in half the runs; %s miss round %d", a.Median, share(a.Runs-a.Reached), a.Limit)
		if mortal {
			short = fmt.Sprintf("99%% by round %d in half the runs", a.Median)
		}
	case a.CutOff == a.Runs:
		return "d cannot reach 99% of the nodes, as the network is in pieces.", "d cannot reach 99%: the network is in pieces."
	case a.Died+a.CutOff == a.Runs:
		long, short = "d gets to 99% of nodes in no run", "no run reaches 99%"
	case a.Reached+a.Died+a.CutOff == a.Runs:
		long = fmt.Sprintf("d gets to 99%% of nodes in only %s of runs", share(a.Reached))
		short = fmt.Sprintf("99%% is reached in %s of runs", share(a.Reached))
	case a.Reached > 0:
		long = fmt.Sprintf("d gets to 99%% of nodes by round %d in only %s of runs", a.Limit, share(a.Reached))
		short = fmt.Sprintf("99%% by round %d in %s of runs", a.Limit, share(a.Reached))
	default:
		long = fmt.Sprintf("d does not get to 99%% of nodes by round %d", a.Limit)
		short = fmt.Sprintf("no run reaches 99%% by round %d", a.Limit)
		if looking && !mortal {
			return long + "; looking further…", short + "; looking further…"
		}
	}
	if mortal && a.Died == 0 {
		return fmt.Sprintf("%s; d dies first in none of %d runs.", long, a.Runs), fmt.Sprintf("%s; d died in 0 of %d runs.", short, a.Runs)
	}
	if mortal {
		return fmt.Sprintf("%s; d dies first in %s of %d runs.", long, share(a.Died), a.Runs), fmt.Sprintf("%s; d dies first in %s.", short, share(a.Died))
	}
	return long + ".", short + "."
}
