package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

// topologyCycle is where the t key leads: from the user's own network to a full
// mesh, through the other kinds with as many nodes, and home again.
type topologyCycle struct {
	specs []topology.Spec
	home  scenario.Scenario // its origin and outages may not apply to the others
}

func (e *explorer) nextTopology() {
	now, cycle := e.session.moment(), &e.cycle
	at := slices.Index(cycle.specs, now.Topology)
	if at <= 0 {
		if e.session.nodes() == 0 {
			return
		}
		at, *cycle = 0, topologyCycle{relatives(now.Topology, e.session.nodes()), now}
	}
	next := cycle.specs[(at+1)%len(cycle.specs)]
	if next == cycle.home.Topology && next.Path() != "" {
		e.change(func(s *scenario.Scenario) {
			s.Topology, s.Origin, s.Outages = next, cycle.home.Origin, cycle.home.Outages
		})
	} else if err := e.setTopology(next); err != nil {
		e.warn(err.Error())
	}
}

func relatives(home topology.Spec, nodes int) []topology.Spec {
	height := int(math.Sqrt(float64(nodes)))
	for nodes%height != 0 {
		height--
	}
	specs := []topology.Spec{home}
	kinds := []string{"full"} // first, since the analytic curves are about it
	for _, form := range topology.Forms() {
		if kind, _, _ := strings.Cut(form, ":"); kind != "full" && kind != "file" {
			kinds = append(kinds, kind)
		}
	}
	for _, kind := range kinds {
		spec, err := topology.Parse(fmt.Sprintf("%s:%d", kind, nodes))
		if err != nil {
			spec, err = topology.Parse(fmt.Sprintf("%s:%dx%d", kind, nodes/height, height))
		}
		if err == nil && kind != home.Kind() {
			specs = append(specs, spec)
		}
	}
	return specs
}

func (e *explorer) askTopology() {
	e.say("Topologies: " + strings.Join(topology.Forms(), "  "))
	e.ask("topology", func(text string) error {
		spec, err := topology.Parse(text)
		if err != nil {
			return err
		}
		return e.setTopology(spec)
	})
}

// setTopology keeps the origin and the outages if their node numbers still mean
// something.
func (e *explorer) setTopology(spec topology.Spec) error {
	now := e.session.moment()
	next := now
	next.Topology = spec
	if spec != now.Topology && (spec.Path() != "" || now.Topology.Path() != "" || next.Check(engine.Protocol) != nil) {
		if next.Outages = nil; next.Origin != scenario.Random {
			next.Origin = scenario.Centre
		}
	}
	err := e.session.edit(func(s *scenario.Scenario) { *s = next })
	if err == nil && len(next.Outages) < len(now.Outages) {
		e.say("This network has other nodes, so the outages do not carry over.")
	}
	return err
}
