package session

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

// NextTopology moves one step round the cycle.
func (s *Session) NextTopology() {
	now, cycle := s.Moment(), &s.cycle
	at := slices.Index(cycle.specs, now.Topology)
	if at <= 0 {
		if s.Nodes() == 0 {
			return
		}
		at, *cycle = 0, topologyCycle{relatives(now.Topology, s.Nodes()), now}
	}
	next := cycle.specs[(at+1)%len(cycle.specs)]
	if next == cycle.home.Topology && next.Path() != "" {
		s.Change(func(back *scenario.Scenario) {
			back.Topology, back.Origin, back.Outages = next, cycle.home.Origin, cycle.home.Outages
			back.Columns, back.Range = cycle.home.Columns, cycle.home.Range
			measureLike(back, cycle.home)
		})
	} else if err := s.SetTopology(next); err != nil {
		s.Warn(err.Error())
	}
}

// measureLike copies the fields that only one file can give a meaning.
func measureLike(s *scenario.Scenario, other scenario.Scenario) {
	s.Rates, s.Replay, s.Times, s.Start = other.Rates, other.Replay, other.Times, other.Start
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

// SetTopology keeps the origin and the outages if their node numbers still mean
// something.
func (s *Session) SetTopology(spec topology.Spec) error {
	now := s.Moment()
	next := now
	// How one file is read says nothing about another.
	next.Topology = spec
	if spec.Path() != "" && spec != now.Topology {
		next.Columns, next.Range = "", 0
	}
	if spec != now.Topology {
		measureLike(&next, scenario.Scenario{})
	}
	if spec != now.Topology && (spec.Path() != "" || now.Topology.Path() != "" || next.Check(engine.Protocol) != nil) {
		next.Outages = nil
		if next.Origin != scenario.Random {
			next.Origin = scenario.Centre
		}
	}
	err := s.Edit(func(edited *scenario.Scenario) { *edited = next })
	if err == nil && len(next.Outages) < len(now.Outages) {
		s.Say("This network has other nodes, so the outages do not carry over.")
	}
	return err
}
