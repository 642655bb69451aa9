package exchange

import (
	"fmt"
	"maps"
	"slices"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/stage"
)

// A side is one node's view of an exchange. The lists are ascending.
type side struct {
	engine.Side
	received []int // empty if the message was lost
	silence  string
}

func sideOf(e *engine.Exchange, initiator bool) side {
	s := side{Side: e.B, received: e.A.Sent}
	if initiator {
		s = side{Side: e.A, received: e.B.Sent}
	}
	if e.Fate == engine.RequestLost || e.Fate == engine.ReplyLost && initiator {
		s.received, s.silence = nil, "nothing arrived"
	}
	return s
}

func has(sorted []int, item int) bool {
	_, found := slices.BinarySearch(sorted, item)
	return found
}

func without(items, these []int) []int {
	return slices.DeleteFunc(slices.Clone(items), func(item int) bool { return has(these, item) })
}

func (s side) fresh() []int   { return without(s.received, s.Before) }
func (s side) dropped() []int { return without(s.Before, s.After) }

// A role is what is happening to an item. Its sign and glyph do without colour.
type role struct {
	name   string
	sign   string
	glyph  rune
	colour theme.Colour
}

var (
	resting   = role{"", " ", '░', theme.Muted}
	selected  = role{"selected", "*", '▓', theme.Protocol}
	kept      = role{"kept", selected.sign, selected.glyph, selected.colour}
	arriving  = role{"", " ", '▓', theme.Finite}
	duplicate = role{"duplicate", "=", '=', theme.Muted}
	gained    = role{"new", "+", '█', theme.Analytic}
	discarded = role{"dropped", "×", '×', theme.Model}
)

// A heap is the items in a row that have one role.
type heap struct {
	role
	items []int
}

// A shelf is one row of the drawing: the cache, or a buffer.
type shelf struct {
	name  string
	heaps []heap
}

func (s side) shelves(phase int) [3]shelf {
	fresh, dropped := s.fresh(), s.dropped()
	cache := []heap{{resting, without(s.Before, s.Sent)}, {selected, s.Sent}}
	out, in := []heap{{selected, s.Sent}}, []heap(nil)
	if phase >= sending {
		in = []heap{{arriving, s.received}}
	}
	if phase >= discarding {
		in = []heap{{gained, fresh}, {duplicate, without(s.received, fresh)}}
	}
	if phase == dropping {
		cache = []heap{cache[0], {kept, without(s.Sent, dropped)}, {discarded, dropped}}
		out = cache[1:]
	}
	if phase == finished {
		cache, out, in = []heap{{resting, without(s.After, fresh)}, {gained, fresh}}, nil, nil
	}
	return [3]shelf{{"cache", cache}, {"sends", out}, {"receives", in}}
}

// drawSide names every item if a full cache fits, and otherwise draws bars.
func drawSide(c canvas.Canvas, title string, s side, phase int, p model.Params) {
	inside := c.Frame(canvas.Bold(theme.Plain, title)).Padded()
	rows, chip := inside.Height/3, len(stage.ItemName(p.Items-1))+2
	named := p.Cache <= inside.Width/chip*(rows-1)
	var legend []canvas.Span
	for _, r := range []role{{"sent", selected.sign, selected.glyph, selected.colour}, gained, duplicate, discarded} {
		symbol := string(r.glyph)
		if named {
			symbol = r.sign
		}
		legend = append(legend, canvas.Text(r.colour, symbol), canvas.Muted(r.name), canvas.Muted(", "))
	}
	c.Caption(c.Height-1, legend[:len(legend)-1]...)
	for i, shelf := range s.shelves(phase) {
		heading, content := inside.Sub(0, i*rows, inside.Width, rows).CutTop(1)
		shelf.drawHeading(heading)
		switch {
		case i == 2 && phase >= sending && s.silence != "":
			content.Write(0, 0, canvas.Text(theme.Warning, s.silence))
		case named:
			shelf.drawItems(content, chip)
		default:
			shelf.drawBar(content.Sub(0, 0, content.Width, max(1, content.Height-1)), p.Cache)
		}
	}
}

func (s shelf) drawHeading(c canvas.Canvas) {
	total := 0
	var parts []canvas.Span
	for _, h := range s.heaps {
		if total += len(h.items); h.name != "" && len(h.items) > 0 {
			parts = append(parts, canvas.Text(h.colour, fmt.Sprintf("  %d %s", len(h.items), h.name)))
		}
	}
	if s.heaps == nil {
		c.Write(0, 0, canvas.Text(theme.Border, s.name))
		return
	}
	c.Write(c.Write(0, 0, canvas.Muted(fmt.Sprintf("%s %d", s.name, total))), 0, parts...)
}

var highlightD = canvas.Style{Fg: theme.OnAccent, Bg: theme.Holder, Bold: true}

// drawItems keeps the items in order, so that each stays put from phase to phase.
func (s shelf) drawItems(c canvas.Canvas, chip int) {
	roles := map[int]role{}
	for _, h := range s.heaps {
		for _, item := range h.items {
			roles[item] = h.role
		}
	}
	perRow := c.Width / chip
	for i, item := range slices.Sorted(maps.Keys(roles)) {
		name := canvas.Text(roles[item].colour, stage.ItemName(item))
		if item == engine.D {
			name.Style = highlightD
		} else if roles[item] == resting {
			name.Fg = theme.Plain
		}
		c.Write(i%perRow*chip, i/perRow, canvas.Text(roles[item].colour, roles[item].sign), name)
	}
}

func (s shelf) drawBar(c canvas.Canvas, whole int) {
	segments := make([]widget.Segment, len(s.heaps))
	for i, h := range s.heaps {
		segments[i] = widget.Segment{Size: float64(len(h.items)), Glyph: h.glyph, Colour: h.colour}
	}
	for i, area := range widget.Bar(c, float64(whole), segments...) {
		if has(s.heaps[i].items, engine.D) {
			area.Set(area.Width/2, 0, 'd', highlightD)
		}
	}
}
