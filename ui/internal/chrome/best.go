package chrome

import (
	"fmt"
	"math"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// bestSent is the s that spreads d fastest on a full mesh, s*, and where d has to
// travel, s_front. The latter is derived for two dimensions, but comes within a few
// per cent of the best time on random, small-world and scale-free networks too.
func (ch *Chrome) bestSent() (onMesh, elsewhere int) {
	p := ch.session.Scenario().Params
	front := int(math.Round(p.FrontSent()))
	return p.BestSent(), min(max(front, 1), max(1, p.Cache-1))
}

// markedSent is the best s for this kind of network, or 0 if that is not known.
func (ch *Chrome) markedSent() int {
	onMesh, elsewhere := ch.bestSent()
	switch net := ch.session.Network(); {
	case net == nil || net.Trace() != nil:
		return 0
	case net.Complete():
		return onMesh
	}
	return elsewhere
}

func (ch *Chrome) markBestSent(w *widget.Slider, track scale, room int) {
	if net := ch.session.Network(); net != nil && (net.Trace() != nil || net.HasRates()) {
		return
	}
	const roomForWords = 40
	words := " ◆ fastest ≈"
	if room >= roomForWords {
		words = " ◆ fastest near "
	}
	w.SuffixWidth = len([]rune(words)) + max(2, len(fmt.Sprint(int(track.high)-1)))
	best := ch.markedSent()
	if best == 0 || ch.session.Concealed() {
		return
	}
	w.Notches = []widget.Notch{{At: track.place(float64(best)), Glyph: '◆', Colour: theme.Analytic}}
	w.Suffix = []canvas.Span{canvas.Text(theme.Analytic, fmt.Sprint(words, best))}
}

// jumpToBestSent goes to the mark, and from there to the best s of the other kind of network.
func (ch *Chrome) jumpToBestSent() {
	onMesh, elsewhere := ch.bestSent()
	now, marked := ch.session.Scenario().Params.Sent, ch.markedSent()
	sent, where := elsewhere, "where d has to travel"
	if marked == onMesh && now != onMesh || marked != onMesh && now == elsewhere {
		sent, where = onMesh, "on a full mesh"
	}
	ch.session.Change(func(s *scenario.Scenario) { s.Params.Sent = sent })
	ch.session.Say(fmt.Sprintf("s = %d is about the fastest %s. View 3 measures it here.", sent, where))
}
