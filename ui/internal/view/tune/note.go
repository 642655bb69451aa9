package tune

import (
	"fmt"
	"slices"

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
	best, formula := f.Curve[f.fastest[0]], f.params().BestSent()
	if safest := f.Curve[f.reliable[0]]; !slices.Contains(f.reliable, f.fastest[0]) {
		return fmt.Sprintf("s = %d is fastest but fails in %s of runs; the slower s = %d fails in %s.",
			best.Sent, widget.Percent(1-best.Success.Value), safest.Sent, widget.Percent(1-safest.Success.Value))
	}
	if g := v.shownGhost(); g != nil {
		return f.against(g)
	}
	least, most := f.span(f.fastest)
	switch {
	case best.Outcome.Died > 0:
		return fmt.Sprintf("At the fastest s, d dies out in %s of runs. A larger cache makes that rarer.", widget.Percent(float64(best.Outcome.Died)/float64(best.Outcome.Runs)))
	case least <= formula && formula <= most:
		return fmt.Sprintf("s* = %d, which makes copies fastest, cannot be told from the fastest s here.", formula)
	case least > formula && !v.config.Network.Complete():
		return fmt.Sprintf("s* = %d makes copies fastest, but here they must travel too: a larger s wins.", formula)
	}
	return fmt.Sprintf("s* = %d makes copies fastest; to reach the last nodes they must move as well.", formula)
}

// against compares the fastest s with the last network's. They differ if either is
// clearly not the fastest on the other's.
func (f *findings) against(ghost *findings) string {
	head := fmt.Sprintf("Fastest s: %d here, %d before", f.fastestSent(), ghost.fastestSent())
	smaller, larger := f, ghost
	if f.fastestSent() > ghost.fastestSent() {
		smaller, larger = ghost, f
	}
	_, most := smaller.span(smaller.fastest)
	if least, _ := larger.span(larger.fastest); least <= smaller.fastestSent() && most >= larger.fastestSent() {
		return head + ", which is too close to call."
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
	f := v.found
	var failed, died, cutOff int
	for _, m := range f.Curve {
		failed, died, cutOff = failed+m.Outcome.Unreached, died+m.Outcome.Died, cutOff+m.CutOff
	}
	switch target := report.Asked(f.target); {
	case 2*cutOff > failed:
		return "The network is in pieces, so d cannot reach " + target + ". y sets a lower target."
	case 2*died > failed:
		return "At this c, d usually dies out before it reaches " + target + ". Try a larger cache."
	case f.scenario.Churn > 0:
		return "Newcomers have not seen d, which keeps it short of " + target + ". y sets a lower target."
	case f.scenario.Outages != nil:
		return "Nodes that stay down can keep d short of " + target + ". y sets a lower target."
	default:
		return fmt.Sprintf("At this c, no s reaches %s within %d rounds in half its runs.", target, f.Horizon)
	}
}
