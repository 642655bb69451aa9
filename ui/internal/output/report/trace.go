package report

import (
	"fmt"
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/widget"
)

// RoundLength is how long a round takes, if the points replay traces on one scale.
// Otherwise the unit is empty.
func RoundLength(points ...Point) (length float64, unit string) {
	for i, p := range points {
		trace := p.Config.Network.Trace()
		if trace == nil {
			return 1, ""
		}
		ownLength, ownUnit := trace.Elapsed(1)
		if i > 0 && (ownLength != length || ownUnit != unit) {
			return 1, ""
		}
		length, unit = ownLength, ownUnit
	}
	return length, unit
}

// Restarts has a sentence for each way in which runs of so many rounds, or their warm-ups,
// pass between the end of a trace and its beginning.
func Restarts(rounds int, points ...Point) (sentences []string) {
	add := func(sentence string) {
		if !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	for _, p := range points {
		trace := p.Config.Network.Trace()
		switch {
		case !p.Config.Repeats(rounds):
		case p.Config.Start == engine.RandomStart:
			share := min(1, float64(rounds-1)/float64(trace.Rounds()))
			add(fmt.Sprintf("the trace has %s, so about %s of the runs pass its end, where it begins again",
				widget.Plural(trace.Rounds(), "round"), widget.Percent(share)))
		default:
			add(fmt.Sprintf("the trace ends with round %d; later rounds rely on its beginning again",
				trace.Rounds()-p.Config.Start))
		}
		warmsUp := p.Kind.HasCaches() || p.Kind == engine.Tracer
		if trace != nil && warmsUp && p.Config.Warmup > max(0, p.Config.Start) {
			add("a warm-up that needs more rounds than come before the start takes them from the trace's end")
		}
	}
	return sentences
}
