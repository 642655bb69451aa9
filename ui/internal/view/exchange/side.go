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
	received  []int // empty if the message was lost
	lost      []int // dropped, though they never reached the other node
	silence   string
	initiator bool
}

func sideOf(e *engine.Exchange, initiator bool) side {
	s := side{Side: e.B, received: e.A.Sent}
	if initiator {
		s = side{Side: e.A, received: e.B.Sent, initiator: true}
	}
	if e.Fate == engine.RequestLost || e.Fate == engine.ReplyLost && initiator {
		s.received, s.silence = nil, "nothing arrived"
	}
	if e.Fate == engine.ReplyLost && !initiator {
		s.lost = without(s.dropped(), e.A.After)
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
	past      = role{"", " ", '·', theme.Border}
	selected  = role{"picked", "*", '▓', theme.Protocol}
	kept      = role{"kept", selected.sign, selected.glyph, selected.colour}
	arriving  = role{"", " ", '▓', theme.Finite}
	duplicate = role{"duplicate", "=", '=', theme.Muted}
	gained    = role{"new", "+", '█', theme.Analytic}
	discarded = role{"dropped", "×", '×', theme.Model}
	destroyed = role{"lost", "×", '×', theme.Lost}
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
		cache = []heap{{resting, without(s.After, fresh)}, {gained, fresh}}
		out = []heap{{past, without(s.Sent, s.lost)}, {destroyed, s.lost}}
		in = []heap{{past, s.received}}
	}
	return [3]shelf{{"cache", cache}, {"sends", out}, {"gets", in}}
}

// A shelfPlan is the rows that each side's three shelves get, headings included.
type shelfPlan struct {
	cache   int // the size of a full one
	chip    int // the width of an item's name, or 0 to draw bars
	rows    [3]int
	content [3]int // the rows of each that are drawn in
}

// planShelves names every item if all fit so many rows, and otherwise has bars.
// With stretch it uses the rows that are left over.
func planShelves(p model.Params, width, rows int, stretch bool) shelfPlan {
	const frame, headings = 2, 3
	plan := shelfPlan{cache: p.Cache, chip: len(stage.ItemName(p.Items-1)) + 2}
	perRow, room := max(1, (width-2*frame)/plan.chip), rows-frame-headings
	buffer := (p.Sent + perRow - 1) / perRow
	plan.content = [3]int{(p.Cache + perRow - 1) / perRow, buffer, buffer}
	if plan.content[0]+2*buffer > room {
		bar := min(max(room/4, 1), 2)
		plan.chip, plan.content = 0, [3]int{bar, bar, bar}
	}
	spare := room - plan.content[0] - plan.content[1] - plan.content[2]
	for i, content := range plan.content {
		plan.rows[i] = 1 + content
		if i < 2 && spare >= 2 && (stretch || spare >= 4) {
			plan.rows[i]++
		}
	}
	return plan
}

// top is the row of a shelf's heading, within the frame.
func (plan shelfPlan) top(shelf int) (row int) {
	for _, rows := range plan.rows[:shelf] {
		row += rows
	}
	return row
}

func (plan shelfPlan) height() int { return plan.top(3) + 2 }

// drawSide has B's buffers in the other order, so that each faces its counterpart.
func (plan shelfPlan) drawSide(c canvas.Canvas, title string, s side, phase int) {
	inside, shelves := c.Frame(canvas.Bold(theme.Plain, title)).Padded(), s.shelves(phase)
	if !s.initiator {
		shelves[1], shelves[2] = shelves[2], shelves[1]
	}
	for i, shelf := range shelves {
		heading, content := inside.Sub(0, plan.top(i), inside.Width, 1+plan.content[i]).CutTop(1)
		shelf.drawHeading(heading, plan.chip > 0)
		switch {
		case shelf.name == "gets" && phase >= sending && s.silence != "":
			content.Write(0, 0, canvas.Bold(theme.Lost, s.silence))
		case plan.chip > 0:
			shelf.drawItems(content, plan.chip)
		default:
			shelf.drawBar(content, plan.cache)
		}
	}
}

// drawHeading counts the heaps, each after the sign or the glyph that marks it.
func (s shelf) drawHeading(c canvas.Canvas, named bool) {
	if !slices.ContainsFunc(s.heaps, func(h heap) bool { return len(h.items) > 0 }) && s.name != "cache" {
		c.Write(0, 0, canvas.Text(theme.Border, s.name))
		return
	}
	total := 0
	var parts []canvas.Span
	for _, h := range s.heaps {
		mark := string(h.glyph)
		if named {
			mark = h.sign
		} else if h.glyph == '█' || h.glyph == '▓' {
			mark = "■" // which does not run into the bar below
		}
		total += len(h.items)
		if h.name != "" && len(h.items) > 0 {
			parts = append(parts, canvas.Text(h.colour, fmt.Sprintf(" %s%d %s", mark, len(h.items), h.name)))
		}
	}
	name := canvas.Muted(fmt.Sprintf("%s %d ", s.name, total))
	if c.Measure(append(parts, name)...) > c.Width {
		name.Text = s.name
	}
	c.Write(c.Write(0, 0, name), 0, parts...)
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
