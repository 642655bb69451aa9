package chrome

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

// withinRules is the nearest value that a slider may take, and why it stops
// there if that is not obvious.
func withinRules(name string, wanted float64, p model.Params, nodes int) (value float64, why string) {
	switch name {
	case "loss", "churn":
		return min(max(wanted, 0), 1), ""
	case "round":
		return min(max(wanted, 0), engine.MaxRounds), ""
	}
	wanted = min(max(wanted, 1), model.MaxItems)
	const mustFit = "%s stops at %d: all n items must fit in the %d caches (N·c ≥ n)."
	switch {
	case name == "s" && int(wanted) > p.Cache:
		return float64(p.Cache), fmt.Sprintf("s stops at c = %d: a node cannot send more than it keeps.", p.Cache)
	case name == "c" && int(wanted) > p.Items:
		return float64(p.Items), fmt.Sprintf("c stops at n = %d: there are no more items to keep.", p.Items)
	case name == "c" && nodes > 0 && wanted*float64(nodes) < float64(p.Items):
		least := (p.Items-1)/nodes + 1
		return float64(least), fmt.Sprintf(mustFit, name, least, nodes)
	case name == "n" && nodes > 0 && wanted > float64(nodes)*float64(p.Cache):
		return float64(nodes * p.Cache), fmt.Sprintf(mustFit, name, nodes*p.Cache, nodes)
	}
	return wanted, ""
}

// setField gives a field a new value. Lowering n or c takes the smaller
// parameters down with it, to keep s ≤ c ≤ n.
func (ch *Chrome) setField(from scenario.Scenario, field scenario.Field, text string) error {
	next := from
	if err := field.Set(&next, text); err != nil {
		return err
	}
	if field.Name == "round" {
		ch.session.StepBy(next.Round - ch.session.Round())
		return nil
	}
	p, asked := &next.Params, next.Params
	if field.Name == "n" {
		p.Cache = min(p.Cache, p.Items)
	}
	if field.Name != "s" {
		p.Sent = min(p.Sent, p.Cache)
	}
	err := ch.session.Edit(func(s *scenario.Scenario) { *s = next })
	if err == nil && *p != asked {
		ch.session.Say("s ≤ c ≤ n, so the others follow.")
	}
	return err
}
