package theory

import (
	"fmt"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

func mirror(p model.Pair) model.Pair { return p>>1 | p&1<<1 }

// drawFrequencies pools each transition with its mirror image.
func (v *theoryView) drawFrequencies(c canvas.Canvas) {
	var counts [4][4]int64
	if v.session.Current() {
		counts = v.session.Shot().Transitions
	}
	row := func(y int, name string, cells ...canvas.Span) {
		c.Write(0, y, canvas.Muted(name))
		for i, cell := range cells {
			c.WriteRight([...]int{18, 28, 36}[i], y, cell)
		}
	}
	row(0, "", canvas.Text(theme.Model, "model"), canvas.Text(theme.Protocol, "shuffle"), canvas.Muted("count"))
	for i, t := range []struct {
		name     string
		from, to model.Pair
	}{
		{"stay", model.OnlyB, model.OnlyB}, {"move", model.OnlyB, model.OnlyA}, {"copy", model.OnlyB, model.Both},
		{"drop", model.Both, model.OnlyB}, {"stay", model.Both, model.Both},
	} {
		count, total := counts[t.from][t.to]+counts[mirror(t.from)][mirror(t.to)], int64(0)
		for to := range counts[t.from] {
			total += counts[t.from][to] + counts[mirror(t.from)][to]
		}
		measured, expected := "-", v.session.Scenario().Params.Transition(t.from, t.to)
		meters := c.Sub(38, i+1, c.Width-38, 1)
		if meters.Width < 8 || v.showing.Conceal {
			meters = canvas.Canvas{}
		}
		left, right := meters.CutLeft(meters.Width / 2)
		widget.Meter(left.Sub(0, 0, left.Width-1, 1), expected, theme.Model)
		if total > 0 {
			measured = v.chance(float64(count) / float64(total))
			widget.Meter(right, float64(count)/float64(total), theme.Protocol)
		}
		if t.from == model.Both && t.to == model.Both {
			count /= 2 // it is its own mirror image
		}
		row(i+1, fmt.Sprintf("%v→%v %s", t.from, t.to, t.name), canvas.Plain(v.chance(expected)),
			canvas.Plain(measured), canvas.Muted(widget.Compact(float64(count))))
	}
	c.Write(0, 7, canvas.Muted("01: only the second node holds d."))
}
