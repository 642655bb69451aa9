package theory

import (
	"strings"

	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// stateDiagram has a letter wherever a chance goes.
const stateDiagram = `stay ╭────╮    move    ╭────╮ stay
     │ 10 │◀──────────▶│ 01 │     
     ╰┬───╯            ╰───┬╯     
 copy │  ▲  drop one    ▲  │ copy 
      ▼  │              │  ▼      
     ╭───┴──────────────┴───╮     
     │   11   stay          │     
     ╰──────────────────────╯     `

func (v *theoryView) drawDiagram(c canvas.Canvas) {
	const width = 38
	c = c.Sub((c.Width-width)/2, 0, width, c.Height)
	for y, line := range strings.Split(stateDiagram, "\n") {
		c.Write(1, y, canvas.Muted(line))
	}
	p := v.session.Scenario().Params
	for _, label := range []struct {
		end, y   int
		from, to model.Pair
	}{
		{6, 1, model.OnlyA, model.OnlyA}, {36, 1, model.OnlyB, model.OnlyB},
		{21, 2, model.OnlyA, model.OnlyB},
		{6, 4, model.OnlyA, model.Both}, {36, 4, model.OnlyB, model.Both},
		{21, 4, model.Both, model.OnlyB}, {26, 6, model.Both, model.Both},
	} {
		c.WriteRight(label.end, label.y, canvas.Bold(theme.Model, v.chance(p.Transition(label.from, label.to))))
	}
	for _, state := range []struct {
		x, y int
		pair model.Pair
	}{{8, 1, model.OnlyA}, {26, 1, model.OnlyB}, {10, 6, model.Both}, {33, 6, model.Neither}} {
		if state.pair == model.Neither {
			c.Sub(state.x-2, state.y-1, 7, 3).Frame().Write(4, 0, canvas.Muted("↺"))
		}
		c.Write(state.x, state.y, canvas.Bold(theme.Plain, state.pair.String()))
	}
}
