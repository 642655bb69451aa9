package exchange

import (
	"context"
	"fmt"
	"strings"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/stage"
)

type flightKey struct {
	scenario     *scenario.Scenario
	round, index int
}

// refreshFlight lets the messages cross once, when the phase in which they are sent begins.
func (v *exchangeView) refreshFlight() {
	if v.phase != sending {
		v.flight.Cancel()
		return
	}
	key := flightKey{v.scenario, v.round, v.index}
	v.flight.Ensure(v.session.Group, key, func(ctx context.Context, publish func(float64)) {
		const frames, frameTime = 24, 35 * time.Millisecond
		for frame := 1; frame <= frames && ctx.Err() == nil; frame++ {
			time.Sleep(frameTime)
			publish(float64(frame) / frames)
		}
	})
}

// progress is how far the exchange's two messages have got together, from 0 to 1.
func (v *exchangeView) progress() float64 {
	if v.phase > sending {
		return 1
	}
	if done := v.flight.Value(); done != nil {
		return *done
	}
	return 0
}

// drawChannel has a lane from what each side sends to what the other gets. The
// request crosses first, and then the reply.
func (v *exchangeView) drawChannel(c canvas.Canvas, plan shelfPlan, e *engine.Exchange) {
	for i, l := range []lane{
		{"request", e.A.Sent, false, e.Fate == engine.RequestLost},
		{"reply", e.B.Sent, true, e.Fate == engine.ReplyLost},
	} {
		if i == 0 || e.Fate != engine.RequestLost || v.progress() == 0 {
			l.draw(c.Sub(0, 1+plan.top(i+1), c.Width, 2), min(max(2*v.progress()-float64(i), 0), 1))
		}
	}
}

// A lane carries one message.
type lane struct {
	name            string
	items           []int
	leftwards, lost bool
}

// draw has the lane's name over a line, along which its packet has gone so far.
func (l lane) draw(c canvas.Canvas, gone float64) {
	line, name := c.Sub(0, 1, c.Width, 1), canvas.Muted(l.name)
	line.Fill('┄', canvas.Style{Fg: theme.Border})
	colour, ahead, dead := selected.colour, '▶', l.lost && gone >= 0.5
	if l.leftwards {
		ahead = '◀'
	}
	if dead {
		gone, colour, ahead, name = 0.5, theme.Lost, '×', canvas.Bold(theme.Lost, l.name+" lost")
	}
	c.Write((c.Width-c.Measure(name))/2, 0, name)
	if gone == 0 {
		return
	}
	packet := l.packet(c.Width*2/3, colour)
	width := c.Measure(packet...)
	trail := int(gone * float64(c.Width-width-1))
	start, trailStart, head := trail, 0, trail+width
	if l.leftwards {
		start, trailStart, head = c.Width-trail-width, c.Width-trail, c.Width-trail-width-1
	}
	line.Sub(trailStart, 0, trail, 1).Fill('━', canvas.Style{Fg: colour})
	line.Write(start, 0, packet...)
	line.Set(head, 0, ahead, canvas.Style{Fg: colour, Bold: dead})
}

// packet names the items if they fit, and otherwise counts them and names only d.
func (l lane) packet(room int, colour theme.Colour) []canvas.Span {
	if len(l.items) == 0 { // a lost request's items are never picked
		return nil
	}
	var others []string
	for _, item := range without(l.items, []int{engine.D}) {
		others = append(others, stage.ItemName(item))
	}
	text := strings.Join(others, " ")
	if len(text)+len("[d ]") > room {
		text = fmt.Sprint(len(l.items), " items")
		if has(l.items, engine.D) {
			text = fmt.Sprint("+", len(others))
		}
	}
	spans := []canvas.Span{canvas.Bold(colour, "[")}
	if has(l.items, engine.D) {
		spans = append(spans, canvas.Span{Text: "d", Style: highlightD}, canvas.Plain(" "[:min(1, len(text))]))
	}
	return append(spans, canvas.Bold(colour, text+"]"))
}
