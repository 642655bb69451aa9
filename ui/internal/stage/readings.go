package stage

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// readingRows is a heading, the two engines, the forecast and the formula.
const readingRows = 5

// drawReadings has a meter for each curve's value now, in a column for x and one for y.
func (st *Stage) drawReadings(c canvas.Canvas) {
	const nameWidth, valueWidth = len("full-mesh formula "), len(" 0.0004% ")
	names, rest := c.CutLeft(nameWidth)
	headings := [2]string{"hold d now", "have seen d"}
	if st.tires(1) {
		headings[0] = "hold or spread"
	}
	for i, column := range columns(rest, 2) {
		column.Write(1, 0, canvas.Muted(headings[i]))
		y := 1
		for _, curve := range slices.Backward(st.curves(Replication + Panel(i))) {
			if curve.Stroke == widget.Shaded || curve.Stroke == widget.Dashed || curve.Stroke == widget.Double || math.IsNaN(curve.now) {
				continue
			}
			names.Write(0, y, canvas.Text(curve.Colour, curve.Name))
			column.WriteRight(valueWidth-1, y, canvas.Bold(theme.Plain, widget.Percent(curve.now)))
			widget.Meter(column.Sub(valueWidth, y, column.Width-valueWidth, 1), curve.now, curve.Colour)
			y++
		}
	}
}

// facts are the run's other numbers.
func (st *Stage) facts() (facts [][]canvas.Span) {
	shot := st.session.Shot()
	p := shot.Config.Params
	add := func(name, value string) {
		facts = append(facts, []canvas.Span{canvas.Muted(name + " "), canvas.Plain(value)})
	}
	add("copies of d", fmt.Sprint(shot.Counts[0].Copies))
	add("items sent per node", widget.Compact(float64(shot.Counts[0].Sent)/float64(shot.Config.Network.Nodes())))
	if rival, ok := st.rival(); ok && rival.Kind.IsEpidemic() {
		add("d sent per node by "+string(rival.Kind), widget.Digits(float64(shot.Counts[1].Sent)/float64(shot.Config.Network.Nodes()), 3))
	}
	if st.showsFormula() {
		add("x settles at c/n", widget.Percent(p.Equilibrium()))
		add("growth rate α", widget.Digits(p.Alpha(), 3))
	}
	return facts
}
