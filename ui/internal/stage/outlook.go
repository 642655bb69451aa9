package stage

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/outlook"
)

const introduction = "Nodes keep a few items and swap them. Press space to spread a new item, d."

// drawSentence writes the line under the stage.
func (st *Stage) drawSentence(c canvas.Canvas) {
	o, sharpening := st.session.Outlook()
	switch {
	case st.cursor.mode == painting:
		c.Write(0, 0, canvas.Muted("Drag across a map to take nodes down from this round on, or to bring them up."))
	case !st.show.Forecast:
		c.Write(0, 0, canvas.Muted("The forecast is off: a turns it on."))
	case o != nil && o.TooLarge:
		c.Write(0, 0, canvas.Muted("Too large to forecast in the explorer's memory; shufflescope forecast can."))
	case st.session.Untouched() && !st.itemsCanDie():
		c.Write(0, 0, canvas.Bold(theme.Plain, introduction))
	case o == nil || o.Arrival.Runs == 0:
		c.Write(0, 0, canvas.Bold(theme.Forecast, "Forecast: "), canvas.Muted("under way…"))
	default:
		st.drawForecast(c, o, sharpening)
	}
}

// drawForecast ends in an ellipsis for as long as its numbers may change.
func (st *Stage) drawForecast(c canvas.Canvas, o *outlook.Outlook, sharpening bool) {
	end := "."
	if sharpening {
		end = "…"
	}
	leads, wordings := st.forecastLeads(o), arrivalInWords(o.Arrival)
	shortest := len(wordings[len(wordings)-1]) + len(".")
	if o.Config.CanDie(engine.Protocol) {
		taken := st.drawDeaths(c, o, c.Width-len(leads[0])-shortest)
		c, _ = c.CutLeft(c.Width - taken)
	}
	x := c.Write(0, 0, canvas.Bold(theme.Forecast, c.Fitting(c.Width-shortest, leads...)))
	c.Write(x, 0, canvas.Plain(c.Fitting(c.Width-x-len("."), wordings...)+end))
}

// forecastLeads say what the forecast is of, the longest wording first.
func (st *Stage) forecastLeads(o *outlook.Outlook) []string {
	_, rival := st.rival()
	switch repeated := reliesOnRepeat(o); {
	case rival && repeated:
		return []string{"Shuffle's forecast, trace repeated: ", "Shuffle, repeated: "}
	case rival:
		return []string{"Shuffle's forecast: ", "Shuffle: "}
	case repeated:
		return []string{"Forecast, trace repeated: ", "Trace repeated: "}
	}
	return []string{"Forecast: "}
}

// reliesOnRepeat reports that the sentence speaks of a round past the end of a contact trace.
func reliesOnRepeat(o *outlook.Outlook) bool {
	a := o.Arrival
	for _, round := range []int{a.Late, a.Median} {
		if round != outlook.Never {
			return o.Config.Repeats(round)
		}
	}
	return o.Config.Repeats(a.Limit)
}

// drawDeaths gives the end of the line to the share of runs in which d dies within the
// plots, with a meter if there is room. It returns the columns that it took.
func (st *Stage) drawDeaths(c canvas.Canvas, o *outlook.Outlook, room int) int {
	const gap, shortestMeter, wide = 2, 6, 110
	share := o.Died
	words := canvas.Bold(theme.Warning, "d dies in "+widget.Percent(share)+" of runs")
	if share == 0 {
		words = canvas.Muted(fmt.Sprintf("d dies in 0 of %d runs", o.Runs))
	}
	if c.Width >= wide {
		words.Text += fmt.Sprint(" by round ", st.session.TimeAxis())
	}
	width := c.Measure(words)
	if meter := min(c.Width/10, room-width-gap-1); share > 0 && meter >= shortestMeter {
		widget.Meter(c.Sub(c.Width-meter, 0, meter, 1), share, theme.Warning)
		width += meter + 1
	}
	c.Write(c.Width-width, 0, words)
	return gap + width
}

// arrivalInWords says when 99% will have seen d, the longest wording first.
func arrivalInWords(a outlook.Arrival) []string {
	say := func(formats []string, values ...any) []string {
		for i, format := range formats {
			formats[i] = fmt.Sprintf(format, values...)
		}
		return formats
	}
	reached := widget.Percent(float64(a.Reached) / float64(a.Runs))
	decided := a.Pending == 0
	switch {
	case a.Late != outlook.Never:
		return say([]string{
			"99%% of nodes will have seen d by round %d (%d to %d in 8 runs of 10)",
			"99%% will have seen d by round %d (%d to %d in 8 runs of 10)",
			"99%% will have seen d by round %d (%d to %d)",
			"99%% by round %d (%d to %d)",
		}, a.Median, a.Early, a.Late)
	case a.Median != outlook.Never:
		return say([]string{
			"99%% of nodes will have seen d by round %d in half the runs",
			"99%% by round %d in half the runs",
		}, a.Median)
	case a.CutOff == a.Runs:
		return []string{"d cannot reach 99% of the nodes, as the network is in pieces", "the network is in pieces"}
	case decided && a.Reached == 0:
		return []string{"d gets to 99% of nodes in no run", "no run reaches 99%"}
	case decided:
		return say([]string{"d gets to 99%% of nodes in only %s of runs", "%s of runs reach 99%%"}, reached)
	case a.Reached > 0:
		return say([]string{
			"d gets to 99%% of nodes by round %d in only %s of runs",
			"99%% by round %d in %s of runs",
		}, a.Limit, reached)
	}
	return say([]string{"d does not get to 99%% of nodes by round %d", "no run reaches 99%% by round %d"}, a.Limit)
}
