package nodemap

import (
	"fmt"
	"slices"
	"strconv"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A Key is one entry of a legend.
type Key = []canvas.Span

// Legend explains a picture as it is drawn in a view, in the given round.
func (p *Picture) Legend(look *theme.Look, view Projection, round int) []Key {
	notYet, hasSeen, holds := p.stateKeys(look, view)
	words := func(text string) Key { return Key{canvas.Muted(text)} }
	var keys []Key
	switch {
	case p.Shading == ByRecency:
		keys = []Key{words("rounds since d:"), rampKey(look, theme.Ramp, 0, "64+", "0"), notYet}
	case p.Shading == ByArrival:
		keys = []Key{words("d came in round"), rampKey(look, theme.Ramp, 0, "0", widget.Compact(float64(round))), notYet}
	case p.Shading == ByChance:
		keys = []Key{words(fmt.Sprint("chance by round ", round)), rampKey(look, theme.Chance, 0, "0", "100%")}
		if (view.Scale >= BrailleScale || view.Links) && !usesGlyphs(look) {
			keys = append(keys, holds)
		}
	case view.Scale < BrailleScale && !view.Links && !usesGlyphs(look):
		keys = []Key{words("holders:"), rampKey(look, theme.Ramp, 2, "few", widget.Percent(p.densest())), hasSeen, notYet}
	default:
		keys = []Key{holds, hasSeen, notYet}
	}
	if !view.Links {
		return keys
	}
	if round > 0 {
		keys = append(keys, key(theme.Holder, "▸", "d moved"))
	}
	if slices.ContainsFunc(p.Meetings, func(m engine.Meeting) bool { return m.Fate != engine.Delivered }) {
		keys = append(keys, key(theme.Lost, "×", "lost"))
	}
	if bold := p.Sheet.boldLinks(view.Scale); bold < len(p.Sheet.links) && usesGlyphs(look) {
		keys = append(keys, words(fmt.Sprintf("%d of %d links", bold, len(p.Sheet.links))))
	}
	if p.Sheet.hasHubs {
		keys = append(keys, key(theme.Muted, string(p.Sheet.nodeGlyph(look, view, 0, true)), "hub"))
	}
	return keys
}

func key(colour theme.Colour, glyph, name string) Key {
	return Key{canvas.Text(colour, glyph), canvas.Muted(" " + name)}
}

func (p *Picture) stateKeys(look *theme.Look, view Projection) (notYet, hasSeen, holds Key) {
	keys := [3]Key{key(theme.Unseen, "██", "not yet"), key(theme.Seen, "██", "has seen d"), key(theme.Holder, "██", "holds d")}
	switch {
	case view.Links:
		for state, colour := range []theme.Colour{p.Sheet.unseenPoint(), theme.SeenPoint, theme.Holder} {
			keys[state][0] = canvas.Text(colour, string(p.Sheet.nodeGlyph(look, view, state, false)))
		}
	case usesGlyphs(look):
		keys[0], keys[1][0], keys[2][0].Text = Key{canvas.Muted("(blank) not yet")}, canvas.Muted(":"), "█"
		if p.Sheet.hasHoles() {
			keys[0] = key(theme.Border, ".", "not yet")
		}
		if look.ASCII {
			keys[2][0].Text = "oO@"
		} else if view.Scale < 1 {
			keys[2][0].Text = "▒▓█"
		}
	case view.Scale == BrailleScale:
		keys[2][0].Text = "⠶"
	}
	return keys[0], keys[1], keys[2]
}

func rampKey(look *theme.Look, ramp func(int) theme.Colour, first int, from, to string) Key {
	key := Key{canvas.Muted(from + " ")}
	for step := first; step < theme.RampSteps; step++ {
		key = append(key, canvas.Text(ramp(step), "█"))
		if usesGlyphs(look) {
			key[len(key)-1].Text = levelGlyphs[step : step+1]
		}
	}
	return append(key, canvas.Muted(" "+to))
}

// DownKey is the legend's entry for nodes that are down.
func (p *Picture) DownKey(look *theme.Look, view Projection, count int) Key {
	glyph := '█'
	if view.Links {
		glyph = p.Sheet.nodeGlyph(look, view, 3, false)
	} else if usesGlyphs(look) {
		glyph = '×'
	}
	return key(theme.Down, string(glyph), strconv.Itoa(count)+" down")
}
