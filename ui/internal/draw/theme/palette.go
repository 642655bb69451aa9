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
	Rival // whichever has the model's place
	Analytic
	Faded // the analytic curve, where it does not apply
	Finite
	Front // s_front
	Forecast
	Band     // behind a cell that the forecast's band fills
	BandEdge // that it partly fills
	BandRim  // that it only touches

	Label    // of a node
	LinkWeak // it loses most messages
	Link
	LinkSeen    // both of its ends have seen d
	LinkUsed    // d has just crossed it
	UnseenPoint // Unseen, for a node that is a point and not a square
	UnseenDot   // for one that is a solid dot, and would outshine a seen one
	SeenPoint   // Seen, likewise
	Lost        // a message
	Unseen
	Down
	Seen   // the start of the ramp, which has RampSteps colours
	Holder = Seen + RampSteps - 1

	Unlikely = Holder + 1 // the start of the ramp of chances, of RampSteps colours too

	Count = Unlikely + RampSteps
)

// RampSteps is the number of colours from Seen to Holder.
const RampSteps = 8

// Ramp is the colour so many steps from Seen towards Holder.
func Ramp(step int) Colour { return Seen + Colour(min(max(step, 0), RampSteps-1)) }

// Chance is the colour so many steps from Unlikely towards certain.
func Chance(step int) Colour { return Unlikely + Colour(min(max(step, 0), RampSteps-1)) }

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
	Rival:    shades("#FF7AA2", "211", "13", "#C2185B", "161", "5"),
	Analytic: shades("#3FD1A0", "43", "10", "#00805D", "29", "2"),
	Finite:   shades("#E39BD0", "176", "13", "#A8458A", "126", "5"),
	Faded:    shades("#3E9179", "29", "2", "#4FA085", "72", "2"),
	Front:    shades("#F0E070", "185", "3", "#8A6D00", "94", "3"),
	Forecast: shades("#A89CE0", "140", "13", "#6A58B8", "61", "5"),
	Band:     shades("#322D52", "237", "8", "#DDD7F5", "189", "7"),
	BandEdge: shades("#29263F", "236", "8", "#E8E4F9", "189", "7"),
	BandRim:  shades("#1F1D2D", "235", "0", "#F4F2FC", "255", "15"),

	Label:       shades("#687082", "242", "8", "#838B99", "245", "8"),
	LinkWeak:    shades("#3A404D", "237", "8", "#CDD2DA", "252", "7"),
	Link:        shades("#535C6E", "240", "8", "#AEB5C1", "249", "7"),
	LinkSeen:    shades("#2F5CA0", "25", "4", "#8DB6E6", "110", "6"),
	LinkUsed:    shades("#BE9F3C", "178", "3", "#D2735C", "173", "9"),
	UnseenPoint: shades("#D5DAE3", "253", "7", "#3A404C", "237", "0"),
	UnseenDot:   shades("#747C8E", "243", "8", "#9AA2B0", "247", "7"),
	SeenPoint:   shades("#5CA0FF", "75", "12", "#2C77CF", "26", "4"),
	Lost:        shades("#FF6B81", "204", "9", "#C0189A", "162", "5"),
	Unseen:      shades("#333946", "237", "8", "#DADEE5", "253", "7"),
	Down:        shades("#F2F4F8", "255", "15", "#15171C", "232", "0"),
	Seen:        shades("#2B62B3", "26", "4", "#86B9EE", "111", "6"),
	Seen + 1:    shades("#5560B8", "61", "12", "#9BA5E6", "147", "12"),
	Seen + 2:    shades("#7F5AB0", "97", "5", "#AF90D6", "140", "12"),
	Seen + 3:    shades("#AD5FA3", "133", "5", "#BE72B9", "133", "13"),
	Seen + 4:    shades("#D46D88", "168", "13", "#C6548F", "168", "13"),
	Seen + 5:    shades("#EE886A", "209", "9", "#C43D62", "161", "5"),
	Seen + 6:    shades("#FBAD52", "215", "3", "#B72F37", "160", "5"),
	Holder:      shades("#FFD84D", "221", "11", "#9E2208", "124", "1"),

	Unlikely:     shades("#3E3F63", "238", "8", "#CFCBEA", "189", "7"),
	Unlikely + 1: shades("#49467C", "60", "4", "#C2BBE8", "189", "7"),
	Unlikely + 2: shades("#554E94", "60", "4", "#B4AAE4", "147", "12"),
	Unlikely + 3: shades("#6257AB", "61", "4", "#A699DF", "147", "12"),
	Unlikely + 4: shades("#7062C0", "61", "5", "#9888D9", "141", "12"),
	Unlikely + 5: shades("#7F6FD2", "98", "5", "#8B79D3", "141", "13"),
	Unlikely + 6: shades("#8F7EE0", "104", "13", "#7F6BCD", "104", "13"),
	Unlikely + 7: shades("#9F8EEB", "141", "13", "#735EC6", "98", "13"),
}

// OnPaper is the colour for a white background. Plain is black.
func (c Colour) OnPaper() color.NRGBA {
	parsed, _ := colorful.Hex(palette[c].Light.TrueColor)
	r, g, b := parsed.RGB255()
	return color.NRGBA{R: r, G: g, B: b, A: 255}
}
