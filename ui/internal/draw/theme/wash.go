package theme

import (
	"github.com/charmbracelet/lipgloss"
	"github.com/lucasb-eyer/go-colorful"
)

// A wash is a colour of the ramp, thinned with Unseen. Washes are for the screen
// alone, and come after the palette's own colours.
const (
	washSteps     = 8 // the last is the ramp's colour itself
	countOnScreen = Count + RampSteps*washSteps
)

// Wash is the colour of a patch in which only some of the nodes have a colour of
// the ramp, and the rest are Unseen. Neither a few nor nearly all are rounded away.
func Wash(ramp Colour, some, all int) Colour {
	switch some {
	case 0:
		return Unseen
	case all:
		return ramp
	}
	step := min(max((washSteps*some+all/2)/all, 1), washSteps-1)
	return Count + (ramp-Seen)*washSteps + Colour(step)
}

// seenWashes are the 256-colour indices from Unseen towards Seen, by step, for a dark
// background and a light one. The nearest to each mixture would jump from grey to teal.
var seenWashes = map[bool][washSteps]string{
	true:  {"237", "238", "239", "60", "60", "61", "61", "25"},
	false: {"253", "189", "189", "153", "153", "153", "117", "117"},
}

// shade is a colour's values for a dark background, or a light one.
func (c Colour) shade(dark bool) lipgloss.CompleteColor {
	switch {
	case c >= Count:
		return washShade(Seen+(c-Count)/washSteps, int(c-Count)%washSteps, dark)
	case dark:
		return palette[c].Dark
	}
	return palette[c].Light
}

// washShade changes late where a terminal has no colours in between: a change half
// way would turn noise into clumps.
func washShade(ramp Colour, step int, dark bool) lipgloss.CompleteColor {
	shade := Unseen.shade(dark)
	from, _ := colorful.Hex(shade.TrueColor)
	to, _ := colorful.Hex(ramp.shade(dark).TrueColor)
	if step == washSteps-1 {
		shade = ramp.shade(dark)
	}
	shade.TrueColor = from.BlendRgb(to, float64(step)/washSteps).Hex()
	if ramp == Seen {
		shade.ANSI256 = seenWashes[dark][step]
	}
	return shade
}
