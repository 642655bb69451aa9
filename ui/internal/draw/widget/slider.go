package widget

import (
	"fmt"
	"math"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Notch marks a place on a slider's track, from 0 to 1.
type Notch struct {
	At     float64
	Glyph  rune
	Colour theme.Colour
}

// A Slider is one row: a name, a value and a track.
type Slider struct {
	Name, Value string
	ValueWidth  int    // keeps the track still while the value changes
	Remark      string // follows the value
	Suffix      []canvas.Span
	SuffixWidth int
	Position    float64 // from 0 to 1
	Focused     bool
	Notches     []Notch
	// Profile, unless nil, gives each column of the track a height, from 0 to 1.
	Profile func(columns int) []float64
}

// Draw returns the track, for hit tests.
func (s Slider) Draw(c canvas.Canvas) (track canvas.Canvas) {
	name, filled := canvas.Muted(" "+s.Name+" "), theme.Muted
	if s.Focused {
		name, filled = canvas.Bold(theme.Accent, "▸"+s.Name+" "), theme.Accent
	}
	start := c.Write(0, 0, name, canvas.Bold(theme.Plain, fmt.Sprintf("%-*s ", s.ValueWidth, s.Value)))
	if s.Remark != "" {
		start = c.Write(start, 0, canvas.Plain(s.Remark+" "))
	}
	end := c.Width - s.SuffixWidth
	c.Write(end, 0, s.Suffix...)

	track = c.Sub(start, 0, end-start, 1)
	column := func(at float64) int { return int(math.Round(min(max(at, 0), 1) * float64(track.Width-1))) }
	knob := column(s.Position)
	track.Fill('─', canvas.Style{Fg: theme.Border})
	track.Sub(0, 0, knob, 1).Fill('━', canvas.Style{Fg: filled})
	knobColour := filled
	if s.Profile != nil {
		drawProfile(track, s.Profile(track.Width), knob, filled)
		knobColour = theme.Accent
	}
	track.Set(knob, 0, '●', canvas.Style{Fg: knobColour})
	for _, notch := range s.Notches {
		// The knob must not hide a notch, so one that it is only near steps aside.
		x := column(notch.At)
		if x == knob && notch.At < s.Position {
			x--
		} else if x == knob && notch.At > s.Position {
			x++
		}
		if x == knob {
			notch.Glyph = '●'
		}
		track.Set(x, 0, notch.Glyph, canvas.Style{Fg: notch.Colour})
	}
	return track
}

// drawProfile has a bar for anything above 0, and the colour of the past before the knob.
func drawProfile(track canvas.Canvas, heights []float64, knob int, past theme.Colour) {
	bars := []rune("_▁▂▃▄▅▆▇")
	if track.Look.ASCII {
		bars = []rune("_..::||#")
	}
	for x, height := range heights {
		colour := theme.Border
		if x < knob {
			colour = past
		}
		track.Set(x, 0, bars[int(math.Ceil(height*float64(len(bars)-1)))], canvas.Style{Fg: colour})
	}
}
