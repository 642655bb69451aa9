package chrome

import (
	"fmt"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// markTimeline adds the outages, a trace's clock and contact, and whether the run is playing.
func (ch *Chrome) markTimeline(w *widget.Slider, track scale, room int) {
	ch.markTrace(w, track, room)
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

func (ch *Chrome) markTrace(w *widget.Slider, track scale, room int) {
	trace, skipped := ch.session.Replayed()
	if trace == nil {
		return
	}
	const roomForDate = 50
	w.Remark = ch.session.Clock()
	if _, timeOfDay, dated := strings.Cut(w.Remark, " "); dated && room < roomForDate {
		w.Remark = timeOfDay
	}
	if strings.HasPrefix(w.Remark, "+") && room >= roomForDate { // its length varies, and the track must keep still
		w.Remark = fmt.Sprintf("%-*s", max(len(trace.Clock(trace.Rounds()-1)), len("+1d10h10m")), w.Remark)
	}
	w.Profile = func(columns int) []float64 {
		return ch.contact.contact(timelineSpan{trace, skipped, int(track.high), columns})
	}
	if end, _ := ch.session.TraceEnd(); float64(end) < track.high {
		w.Notches = append(w.Notches, widget.Notch{At: track.place(float64(end)), Glyph: '↺', Colour: theme.Warning})
	}
}

// changeSpeed says what it did, unless the timeline shows it.
func (ch *Chrome) changeSpeed(by int) {
	ch.session.ChangeSpeed(by)
	if !ch.session.Playing() {
		ch.session.Say("Speed, in rounds: " + ch.session.SpeedName() + ". Space plays.")
	}
}
