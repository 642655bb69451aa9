package tune

import (
	"fmt"
	"math"
	"slices"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// drawTable gives the curves in numbers, with those too close to call in colour.
func (v *tuneView) drawTable(c canvas.Canvas) {
	f := v.found
	if f == nil || len(f.Curve) == 0 {
		centre(c.Frame(canvas.Bold(theme.Plain, "Each s")), "measuring…")
		return
	}
	c = c.Frame(canvas.Bold(theme.Plain, fmt.Sprint("Each s, at c = ", f.Cache))).Padded()
	const sent, rounds, items, chance = 6, 14, 21, 29 // where the columns end
	for end, name := range map[int]string{sent: "s", rounds: "rounds", items: "items", chance: "chance"} {
		c.WriteRight(end, 0, canvas.Muted(name))
	}
	for y, i := range f.sample(c.Height-1, v.now().Sent) {
		row, m := c.Sub(0, y+1, c.Width, 1), f.Curve[i]
		cell := func(value float64, leaders []int) canvas.Span {
			switch text := widget.Compact(math.Round(value)); {
			case math.IsInf(value, 1) && 2*(m.Outcome.Died+m.CutOff) < m.Outcome.Runs:
				return canvas.Muted("slow")
			case math.IsInf(value, 1):
				return canvas.Muted("never")
			case leaders[0] == i:
				return canvas.Bold(f.colour(), "●"+text)
			case slices.Contains(leaders, i):
				return canvas.Text(f.colour(), text)
			default:
				return canvas.Plain(text)
			}
		}
		if m.Setting == v.now() {
			row.Write(0, 0, canvas.Bold(theme.Accent, "▸"))
		}
		row.WriteRight(sent, 0, canvas.Plain(fmt.Sprint(m.Sent)))
		row.WriteRight(rounds, 0, cell(m.Rounds.Median.Value, f.fastest))
		row.WriteRight(items, 0, cell(m.Cost.Median.Value, f.cheapest))
		row.WriteRight(chance, 0, canvas.Plain(widget.Percent(f.Chances[i].Value)))
		widget.Meter(row.Sub(chance+1, 0, row.Width, 1), f.Chances[i].Value, theme.Chance(5))
		v.Zones.OnClick(row, func() { v.use(m.Setting, "") })
	}
}

// sample picks points for so many rows. It thins the curve where it is densest, and
// keeps the ends, the leaders and the current s.
func (f *findings) sample(rows, now int) []int {
	points := make([]int, len(f.Curve))
	for i := range points {
		points[i] = i
	}
	kept := func(i int) bool {
		return f.fastest != nil && f.fastest[0] == i || f.cheapest != nil && f.cheapest[0] == i || f.Curve[i].Sent == now
	}
	for len(points) > max(rows, 5) {
		densest, gap := 0, math.MaxInt
		for at := 1; at < len(points)-1; at++ {
			if width := f.Curve[points[at+1]].Sent - f.Curve[points[at-1]].Sent; width < gap && !kept(points[at]) {
				densest, gap = at, width
			}
		}
		points = slices.Delete(points, densest, densest+1)
	}
	return points
}
