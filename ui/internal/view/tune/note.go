package tune

import (
	"fmt"
	"slices"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/report"
)

// Note gives the one thing most worth saying about the curves.
func (v *tuneView) Note() string {
	f := v.found
	switch {
	case v.showing.Conceal:
		return "The measurements are hidden until you have answered."
	case f == nil || len(f.Curve) == 0:
		return "Timing the spread of d on this network…"
	case f.tooFew() && f.Rough < 1:
		return "These are first impressions. The curves sharpen as more runs come in."
	case f.fastest == nil:
		return v.whyNever()
	}
	best, safest := f.Curve[f.fastest[0]], f.Curve[f.reliable[0]]
	ghost := v.shownGhost()
	switch {
	case !slices.Contains(f.reliable, f.fastest[0]):
		return fmt.Sprintf("The fastest s fails in %s of runs; the slower s = %d fails in %s.",
			widget.Percent(1-best.Success.Value), safest.Sent, widget.Percent(1-safest.Success.Value))
	case ghost != nil:
		return f.against(ghost)
	case best.Outcome.Died > 0:
		return fmt.Sprintf("At the fastest s, d dies out in %s of runs. A larger cache makes that rarer.",
			widget.Percent(float64(best.Outcome.Died)/float64(best.Outcome.Runs)))
	case !v.showsFormulas():
		median := report.Rounds(v.config.Network, int(best.Rounds.Median.Value))
		return "At this c, the fastest s takes a median of " + median + "."
	}
	return v.formulas()
}

// formulas says what the marks on the curve of rounds mean.
func (v *tuneView) formulas() string {
	p := v.found.params()
	copies := fmt.Sprintf("In theory s* = %d copies d fastest", p.BestSent())
	if v.showsFront() {
		return fmt.Sprintf("%s, and s_front = %.0f moves its front fastest.", copies, p.FrontSent())
	}
	return copies + "; to reach the last nodes it must move too."
}

// against compares the fastest s with the last network's. They differ if either is
// clearly not the fastest on the other's.
func (f *findings) against(ghost *findings) string {
	head := fmt.Sprint("Before, the fastest s was ", ghost.fastestSent())
	smaller, larger := f, ghost
	if f.fastestSent() > ghost.fastestSent() {
		smaller, larger = ghost, f
	}
	_, most := smaller.span(smaller.fastest)
	least, _ := larger.span(larger.fastest)
	if least <= smaller.fastestSent() && most >= larger.fastestSent() {
		return head + "; the difference is too close to call."
	}
	name := larger.name(smaller)
	if name == "grid" || name == "full mesh" {
		name = "the " + name
	} else if name == larger.scenario.Topology.Kind() {
		name = "the " + name + " network"
	}
	return head + ": " + name + " wants a larger s."
}

func (f *findings) fastestSent() int { return f.Curve[f.fastest[0]].Sent }

// whyNever is for curves on which no s gets half of its runs to the target.
func (v *tuneView) whyNever() string {
	d := v.found.Diagnosis
	if d == nil {
		return "At this c, most runs fail. Finding out why…"
	}
	switch d.Reason {
	case planner.InPieces:
		return "The network is in pieces, so the target is out of reach."
	case planner.Dies:
		return "At this c, d usually dies out" + report.Because(*d) + "."
	case planner.Stalls:
		return "At this c, coverage stalls" + report.Because(*d) + "."
	}
	return fmt.Sprintf("At this c, no s reaches the target within %d rounds in half its runs.", v.found.Horizon)
}
