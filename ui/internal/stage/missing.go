package stage

import (
	"math"
	"strconv"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/widget"
)

// missingPlot has the curves of y as the nodes that are left, on a logarithmic axis.
// That opens up the end of a run, which y squeezes into its last few dots.
func (st *Stage) missingPlot(c canvas.Canvas) widget.Plot {
	nodes := float64(st.session.Nodes())
	plot := widget.Plot{Top: heightOf(nodes), Whole: true, Format: countAt, Margin: len("100%")}
	plot.Title = plotTitle(c, "Missing", ": nodes yet to see d, on a log scale", ": nodes, log scale", ", log scale")
	for _, curve := range st.curves(Coverage) {
		series := curve.Series
		if series.Stroke == widget.Shaded {
			series.Curve, series.Upper = missing(series.Upper, nodes), missing(series.Curve, nodes)
		} else {
			series.Curve = missing(series.Curve, nodes)
		}
		plot.Series = append(plot.Series, series)
	}
	return plot
}

// heightOf is 1 for one node and rises by 1 for each power of ten, so that none has a place at 0.
func heightOf(count float64) float64 {
	if count <= 1 {
		return max(count, 0)
	}
	return 1 + math.Log10(count)
}

// countAt labels a whole height.
func countAt(height float64) string {
	return strconv.FormatFloat(math.Floor(math.Pow(10, height-1)+0.5), 'f', 0, 64)
}

// missing joins whole rounds by lines that are straight on the logarithmic axis.
func missing(coverage widget.Curve, nodes float64) widget.Curve {
	const instant = 1e-6
	at := func(round float64) float64 { return heightOf(nodes * (1 - coverage(round-instant, round+instant))) }
	return widget.Function(func(round float64) float64 {
		before, after := math.Floor(round), math.Ceil(round)
		return at(before) + (round-before)*(at(after)-at(before))
	})
}
