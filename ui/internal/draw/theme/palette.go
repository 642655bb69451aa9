// Package theme defines every colour, once, for screens and figures alike.
package theme

import (
	"image/color"

	"github.com/charmbracelet/lipgloss"
	"github.com/lucasb-eyer/go-colorful"
)

// A Colour is a role, which a Look turns into what the terminal can show.
type Colour uint8

// The roles. Node states differ in lightness, and series follow the Okabe–Ito
// hues, so that both stay apart for colour-blind readers.
const (
	Plain Colour = iota // the terminal's own
	Muted
	Border
	Accent
	OnAccent
	Warning

	Protocol
	Model
	Analytic
	Finite
	Band

	Unseen
	Down
	Seen   // the start of the ramp, which has RampSteps colours
	Holder = Seen + RampSteps - 1

	Count = Holder + 1
)

// RampSteps is the number of colours from Seen to Holder.
const RampSteps = 8

// Ramp is the colour so many steps from Seen towards Holder.
func Ramp(step int) Colour { return Seen + Colour(min(max(step, 0), RampSteps-1)) }

// shades takes truecolor, 256-colour and 16-colour values for a dark and then a
// light background. The indices are picked by eye, as conversion muddies them.
func shades(dark, dark256, dark16, light, light256, light16 string) lipgloss.CompleteAdaptiveColor {
	return lipgloss.CompleteAdaptiveColor{
		Dark:  lipgloss.CompleteColor{TrueColor: dark, ANSI256: dark256, ANSI: dark16},
		Light: lipgloss.CompleteColor{TrueColor: light, ANSI256: light256, ANSI: light16},
	}
}

var palette = [Count]lipgloss.CompleteAdaptiveColor{
	Muted:    shades("#98A0AE", "247", "7", "#59616E", "241", "8"),
	Border:   shades("#4C5464", "240", "8", "#A4ABB6", "248", "8"),
	Accent:   shades("#B9C4FF", "147", "15", "#3340A8", "19", "0"),
	OnAccent: shades("#12141A", "233", "0", "#FFFFFF", "231", "15"),
	Warning:  shades("#FFB35C", "215", "11", "#A34A00", "130", "1"),

	Protocol: shades("#56B4E9", "75", "14", "#0072B2", "25", "4"),
	Model:    shades("#F5853F", "208", "9", "#D55E00", "166", "1"),
	Analytic: shades("#3FD1A0", "43", "10", "#00805D", "29", "2"),
	Finite:   shades("#E39BD0", "176", "13", "#A8458A", "126", "5"),
	Band:     shades("#43302A", "237", "8", "#FBE2CF", "223", "7"),

	Unseen:   shades("#20242E", "235", "0", "#EEF0F4", "255", "15"),
	Down:     shades("#F2F4F8", "255", "15", "#15171C", "232", "0"),
	Seen:     shades("#27528F", "25", "4", "#9FC8EE", "153", "6"),
	Seen + 1: shades("#4F56A8", "61", "12", "#A3AEE6", "147", "12"),
	Seen + 2: shades("#7F5AB0", "97", "5", "#AF90D6", "140", "12"),
	Seen + 3: shades("#AD5FA3", "133", "5", "#BE72B9", "133", "13"),
	Seen + 4: shades("#D46D88", "168", "13", "#C6548F", "168", "13"),
	Seen + 5: shades("#EE886A", "209", "9", "#C43D62", "161", "5"),
	Seen + 6: shades("#FBAD52", "215", "3", "#B72F37", "160", "5"),
	Holder:   shades("#FFD84D", "221", "11", "#9E2208", "124", "1"),
}

// OnPaper is the colour for a white background. Plain is black.
func (c Colour) OnPaper() color.NRGBA {
	parsed, _ := colorful.Hex(palette[c].Light.TrueColor)
	r, g, b := parsed.RGB255()
	return color.NRGBA{R: r, G: g, B: b, A: 255}
}
