package widget

import (
	"math"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A yAxis has a tick at every multiple of a round step, each exactly on a row.
type yAxis struct {
	step        float64
	rowsPerStep int
}

func (a yAxis) perRow() float64 { return a.step / float64(a.rowsPerStep) }

// fitAxis finds the ticks that let the top value come highest, with a liking for
// about one label in three rows.
func fitAxis(top float64, rows int, whole bool) yAxis {
	best, bestScore := yAxis{Nice(top), rows}, 0.0
	for power := math.Pow(10, math.Floor(math.Log10(top))-1); power <= top*(1+1e-9); power *= 10 {
		for _, factor := range []float64{1, 2, 2.5, 5} {
			step := factor * power
			steps := top / step
			a := yAxis{step, int(float64(rows)/steps + 1e-6)}
			quarters := factor == 2.5 && math.Abs(steps-4) < 1e-6 && (math.Abs(step-0.25) < 1e-9 || step >= 25)
			if a.rowsPerStep < min(2, rows) || steps < 1-1e-6 || whole && step < 1 || factor == 2.5 && !quarters {
				continue
			}
			filled := steps * float64(a.rowsPerStep) / float64(rows)
			likedRows := min(3.5, float64(rows)/2.5)
			score := filled - 0.17*math.Abs(math.Log(float64(a.rowsPerStep)/likedRows))
			if score > bestScore {
				best, bestScore = a, score
			}
		}
	}
	return best
}

// drawYAxis returns the columns that it used.
func (p Plot) drawYAxis(c canvas.Canvas, a yAxis) int {
	labels, width := make([]string, c.Height), p.Margin
	for row := 0; row < c.Height; row += a.rowsPerStep {
		if value := a.step * float64(row/a.rowsPerStep); p.Ceiling == 0 || value <= p.Ceiling*(1+1e-9) {
			labels[row] = p.Format(math.Round(value*1e12) / 1e12)
			width = max(width, len(labels[row]))
		}
	}
	for row, label := range labels {
		tick := '│'
		if label != "" {
			tick = '┤'
		}
		c.WriteRight(width, c.Height-1-row, canvas.Muted(label))
		c.Set(width, c.Height-1-row, tick, canvas.Style{Fg: theme.Border})
	}
	return width + 1
}

// drawXAxis writes into the bottom border.
func (p Plot) drawXAxis(c canvas.Canvas, f *field) {
	last := canvas.Muted(" " + p.XName + " " + Compact(p.XMax))
	c.WriteRight(c.Width, 0, last)
	free, end := c.Write(0, 0, canvas.Muted(Compact(p.XMin))), c.Width-c.Measure(last)
	for _, x := range Ticks(p.XMin, p.XMax, max(1, 7*f.perColumn)) {
		label := Compact(x)
		if start := f.column(x) - len(label)/2; start > free+1 && start+len(label) < end {
			free = c.Write(start, 0, canvas.Muted(label))
		}
	}
}
