package exchange

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// phaseStory says what happens in a phase, with this exchange's numbers.
func phaseStory(e *engine.Exchange, phase int) string {
	if e.Fate == engine.RequestLost {
		return "A's request is lost, so B never replies and neither cache changes."
	}
	a, b := sideOf(e, true), sideOf(e, false)
	switch phase {
	case selecting:
		return fmt.Sprintf("Each picks items at random from its cache: A %d of %d, and B %d of %d.",
			len(a.Sent), len(a.Before), len(b.Sent), len(b.Before))
	case sending:
		if e.Fate == engine.ReplyLost {
			return "A's items reach B, but B's reply is lost. B does not know that, and carries on."
		}
		return "Each sends copies of what it picked. Nothing has left a cache yet."
	case discarding:
		return fmt.Sprintf("Items that a node already has are thrown away. "+
			"That leaves %d new for A and %d for B, which must be kept.",
			len(a.fresh()), len(b.fresh()))
	case dropping:
		return fmt.Sprintf("To make room, A drops %d and B drops %d, "+
			"at random among the items that went out but did not come in.",
			len(a.dropped()), len(b.dropped()))
	}
	if e.Fate == engine.ReplyLost {
		return lossStory(len(b.lost))
	}
	between := func(x, y []int) int { return len(x) + len(without(y, x)) }
	return fmt.Sprintf("Whatever one dropped, the other holds: together they had %d different items, and have %d.",
		between(a.Before, b.Before), between(a.After, b.After))
}

func rateStory(net *topology.Network, e *engine.Exchange) string {
	there, back := net.Rate(e.A.Node, e.B.Node), net.Rate(e.B.Node, e.A.Node)
	return fmt.Sprintf(" This link delivers %s from A to B, and %s back.", widget.Percent(there), widget.Percent(back))
}

func whyNoExchange(shot *replay.Snapshot) string {
	round := shot.Request.Round + 1
	if shot.Config.Network.Trace() != nil && len(shot.Contacts(round)) == 0 {
		return fmt.Sprintf("Nobody meets in round %d. Press x for the next exchange, or d for the next with d.", round)
	}
	return fmt.Sprintf("No exchange takes place in round %d: every node is down or alone.", round)
}

// lossStory is for a lost reply, after which neither node has so many of B's items.
func lossStory(lost int) string {
	if lost == 0 {
		return "The reply was lost, but by luck each item is still with A or B."
	}
	return fmt.Sprintf("B dropped %s that A never got and does not have. That is how loss destroys copies.",
		widget.Plural(lost, "item"))
}

func holders(a, b []int) (pair model.Pair) {
	if has(a, engine.D) {
		pair |= model.OnlyA
	}
	if has(b, engine.D) {
		pair |= model.OnlyB
	}
	return pair
}

// whereIsD says who holds d as the exchange begins, and so gives nothing away.
func whereIsD(e *engine.Exchange) string {
	return [...]string{
		model.Neither: "Neither node holds d. Press d for the next exchange in which one does.",
		model.OnlyA:   "A holds d, and B does not.",
		model.OnlyB:   "B holds d, and A does not.",
		model.Both:    "Both hold d.",
	}[holders(e.A.Before, e.B.Before)]
}

// fateOfD names the outcome for d, and the model's chance of it if that is wanted.
func fateOfD(e *engine.Exchange, p model.Params, withModel bool) string {
	before, after := holders(e.A.Before, e.B.Before), holders(e.A.After, e.B.After)
	holder := map[model.Pair]string{model.OnlyA: "A", model.OnlyB: "B"}
	var what string
	switch {
	case after == model.Neither:
		what = "B's copy of d was dropped and never arrived"
	case before == model.Both && after == model.Both:
		what = "d stayed with both nodes"
	case before == model.Both:
		what = "one of two copies of d was dropped, and " + holder[after] + " kept the other"
	case after == model.Both:
		what = "d was copied, as " + holder[before] + " sent it and kept it"
	case after == before:
		what = "d stayed with " + holder[before]
	default:
		what = "d moved from " + holder[before] + " to " + holder[after]
	}
	if !withModel {
		return "Outcome: " + what + "."
	}
	outcome, chance := fmt.Sprintf("Outcome: %s (%v → %v).", what, before, after), p.Transition(before, after)
	switch e.Fate {
	case engine.RequestLost:
		return outcome
	case engine.ReplyLost: // only B's bit follows the table
		chance += p.Transition(before, after^model.OnlyA)
		return outcome + " Model, given the lost reply: " + widget.Digits(100*chance, 3) + "%."
	}
	return outcome + " The model gives that a chance of " + widget.Digits(100*chance, 3) + "%."
}
