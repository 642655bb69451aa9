package chrome

import (
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// markTimeline adds the outages, and whether the run is playing.
func (ch *Chrome) markTimeline(w *widget.Slider, track scale, _ bool) {
	for _, outage := range ch.session.Scenario().Outages {
		notch := widget.Notch{At: track.place(float64(outage.Round)), Glyph: '▲', Colour: theme.Analytic}
		if outage.Down {
			notch.Glyph, notch.Colour = '▼', theme.Warning
		}
		w.Notches = append(w.Notches, notch)
	}
	state := canvas.Muted(" paused")
	if ch.session.Playing() {
		state = canvas.Text(theme.Accent, " ▶ "+ch.session.SpeedName())
	}
	w.Suffix, w.SuffixWidth = []canvas.Span{state}, len(" > 600/s")
}

// changeSpeed says what it did, unless the timeline shows it.
func (ch *Chrome) changeSpeed(by int) {
	ch.session.ChangeSpeed(by)
	if !ch.session.Playing() {
		ch.session.Say("Speed, in rounds: " + ch.session.SpeedName() + ". Space plays.")
	}
}
