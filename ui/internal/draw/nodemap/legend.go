package nodemap

import (
	"strconv"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A Key is one entry of a legend.
type Key = []canvas.Span

// Legend explains a picture as it is drawn at a scale, in the given round.
func (p *Picture) Legend(look *theme.Look, scale float64, round int) []Key {
	swatch := func(colour theme.Colour, glyph, name string) Key {
		if usesGlyphs(look) {
			return Key{canvas.Text(colour, glyph), canvas.Muted(" " + name)}
		}
		return Key{{Text: "  ", Style: canvas.Style{Bg: colour}}, canvas.Muted(" " + name)}
	}
	ramp := func(first int, from, to string) Key {
		key := Key{canvas.Muted(from + " ")}
		for step := first; step < theme.RampSteps; step++ {
			key = append(key, canvas.Text(theme.Ramp(step), "█"))
			if usesGlyphs(look) {
				key[len(key)-1].Text = levelGlyphs[step : step+1]
			}
		}
		return append(key, canvas.Muted(" "+to))
	}
	words := func(text string) Key { return Key{canvas.Muted(text)} }
	notYet := swatch(theme.Unseen, " ", "not yet")
	if usesGlyphs(look) {
		notYet = words("blank: not yet")
	}

	holds, hasSeen := swatch(theme.Holder, "█", "holds d"), swatch(theme.Seen, "·", "has seen d")
	if usesGlyphs(look) {
		hasSeen[0].Fg = theme.Muted
	}
	switch {
	case p.Shading == ByRecency:
		return []Key{words("rounds since d:"), ramp(0, "64+", "0"), notYet}
	case p.Shading == ByArrival:
		return []Key{words("d came in round"), ramp(0, "0", widget.Compact(float64(round))), notYet}
	case look.ASCII:
		holds = swatch(theme.Holder, "oO@", "holds d")
	case look.Colourless && scale < 1:
		holds = swatch(theme.Holder, "▒▓█", "holds d")
	case scale == BrailleScale:
		holds = Key{canvas.Text(theme.Holder, "⠶"), canvas.Muted(" holds d")}
	case scale < 1:
		return []Key{words("holders:"), ramp(2, "few", widget.Percent(p.densest())), hasSeen, notYet}
	}
	return []Key{holds, hasSeen, notYet}
}

// DownKey is the legend's entry for nodes that are down.
func DownKey(look *theme.Look, count int) Key {
	glyph := "█"
	if usesGlyphs(look) {
		glyph = "×"
	}
	return Key{canvas.Text(theme.Down, glyph), canvas.Muted(" " + strconv.Itoa(count) + " down")}
}
