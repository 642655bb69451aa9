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
	keys := p.shadingKeys(look, view, round)
	if !view.Links {
		return keys
	}
	net, crowded := p.Sheet.net, p.linksCrowd(view.Scale)
	switch {
	case crowded && p.Focus.count == 0:
	case net.HasRates():
		keys = append(keys, key(theme.Link, "⠒ ⠒", "weak link"))
	case net.Trace() != nil:
		keys = append(keys, key(theme.Link, "⠒⠒", "in contact"))
	}
	if round > 0 && p.showsMeetings() {
		keys = append(keys, key(theme.LinkUsed, "▸", "d moved"))
	}
	lost := func(m engine.Meeting) bool { return p.Sheet.showsLoss(m, crowded) }
	if p.showsMeetings() && slices.ContainsFunc(p.Meetings, lost) {
		keys = append(keys, key(theme.Lost, "×", "lost"))
	}
	if p.Sheet.hasHubs {
		keys = append(keys, p.pointKey(look, view, unseenPoint, true, "hub"))
	}
	if crowded && p.Focus.count == 0 {
		keys = append(keys, words("i shows links"))
	}
	return keys
}

func (p *Picture) shadingKeys(look *theme.Look, view Projection, round int) []Key {
	notYet, hasSeen, holds := p.stateKeys(look, view)
	singly := view.Scale >= BrailleScale || view.Links
	switch {
	case p.Shading == ByRecency:
		return []Key{words("rounds since d:"), rampKey(look, theme.Ramp, 0, "64+", "0"), notYet}
	case p.Shading == ByArrival:
		now := widget.Compact(float64(round))
		return []Key{words("d came in round"), rampKey(look, theme.Ramp, 0, "0", now), notYet}
	case p.Shading == ByChance:
		keys := []Key{words(fmt.Sprint("chance by round ", round)), rampKey(look, theme.Chance, 0, "0", "100%")}
		if singly && !usesGlyphs(look) {
			keys = append(keys, holds)
		}
		return keys
	case p.Shading == ByLoad:
		top := widget.Digits(p.TopLoad, 3)
		return []Key{words("items sent a round"), rampKey(look, theme.Ramp, 0, "0", top)}
	case !singly && !usesGlyphs(look):
		most := widget.Percent(p.densest())
		return []Key{words("holders:"), rampKey(look, theme.Ramp, 2, "few", most), hasSeen, notYet}
	}
	return []Key{holds, hasSeen, notYet}
}

func words(text string) Key { return Key{canvas.Muted(text)} }

func key(colour theme.Colour, glyph, name string) Key {
	return Key{canvas.Text(colour, glyph), canvas.Muted(" " + name)}
}

func (p *Picture) pointKey(look *theme.Look, view Projection, kind pointKind, hub bool, name string) Key {
	return key(pointStyle(kind).Fg, string(p.Sheet.pointGlyph(look, view, kind, hub)), name)
}

func (p *Picture) stateKeys(look *theme.Look, view Projection) (notYet, hasSeen, holds Key) {
	notYet = key(theme.Unseen, "██", "not yet")
	hasSeen = key(theme.Seen, "██", "has seen d")
	holds = key(theme.Holder, "██", "holds d")
	switch {
	case view.Links:
		notYet = p.pointKey(look, view, unseenPoint, false, "not yet")
		hasSeen = p.pointKey(look, view, seenPoint, false, "has seen d")
		holds = p.pointKey(look, view, holderPoint, false, "holds d")
	case usesGlyphs(look):
		notYet, hasSeen[0], holds[0].Text = words("(blank) not yet"), canvas.Muted(":"), "█"
		if p.Sheet.hasHoles() {
			notYet = key(theme.Border, ".", "not yet")
		}
		if look.ASCII {
			holds[0].Text = "oO@"
		} else if view.Scale < 1 {
			holds[0].Text = "▒▓█"
		}
	case view.braille():
		holds[0].Text = "⠶"
	}
	if p.ringsLastFew(view) && (!view.Links || look.ASCII) {
		ring := lastFewCell(look)
		notYet = Key{{Text: string(ring.Rune), Style: ring.Style}, canvas.Muted(" not yet")}
	}
	return notYet, hasSeen, holds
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
		glyph = p.Sheet.pointGlyph(look, view, downPoint, false)
	} else if usesGlyphs(look) {
		glyph = '×'
	}
	return key(theme.Down, string(glyph), strconv.Itoa(count)+" down")
}
