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

// shade is a colour's values for a dark background, or a light one.
func (c Colour) shade(dark bool) lipgloss.CompleteColor {
	switch {
	case c >= Count:
		ramp, step := Seen+(c-Count)/washSteps, int(c-Count)%washSteps
		return mix(Unseen.shade(dark), ramp.shade(dark), step)
	case dark:
		return palette[c].Dark
	}
	return palette[c].Light
}

// mix goes so many steps from one shade to another. Sixteen colours have nothing in
// between, so there it changes late: a change half way would turn noise into clumps.
func mix(from, to lipgloss.CompleteColor, step int) lipgloss.CompleteColor {
	start, _ := colorful.Hex(from.TrueColor)
	end, _ := colorful.Hex(to.TrueColor)
	mixed := start.BlendRgb(end, float64(step)/washSteps).Hex()
	if step < washSteps-1 {
		to = from
	}
	return lipgloss.CompleteColor{TrueColor: mixed, ANSI256: mixed, ANSI: to.ANSI}
}
