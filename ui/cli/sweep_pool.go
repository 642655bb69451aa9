package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

const mostNetworks = 1000

// A draw is the runs of one point on one of its networks.
type draw struct {
	point, network int
	plan           experiment.Plan
}

// A pool is the networks that one random topology and one seed give.
type pool struct {
	topology topology.Spec
	seed     uint64
}

// drawNetworks gives each point on a random topology its further networks. All
// points of a pool share them, so that they are compared on the same ground.
func (s *sweep) drawNetworks(cmd *cobra.Command) error {
	if err := s.checkPools(); err != nil {
		return err
	}
	pools := map[pool][]*topology.Network{}
	for i, p := range s.points {
		s.draws = append(s.draws, draw{i, 0, p.plan})
		if s.networks == 1 || !p.scenario.Topology.Random() {
			continue
		}
		key := pool{p.scenario.Topology, p.scenario.Seed}
		if pools[key] == nil {
			built, err := s.buildPool(cmd, p)
			if err != nil {
				return err
			}
			pools[key] = built
		}
		for k := 1; k < s.networks; k++ {
			config, err := onNetwork(p.scenario, k).Config(p.plan.Kind, pools[key][k])
			if err != nil {
				return err
			}
			s.draws = append(s.draws, draw{i, k, s.plan(p.plan.Kind, config)})
		}
	}
	return nil
}

func onNetwork(s scenario.Scenario, k int) scenario.Scenario {
	s.Seed = experiment.NetworkSeed(s.Seed, k)
	return s
}

// checkPools goes by the size of each pool's first network, which is built.
func (s *sweep) checkPools() error {
	if s.networks == 1 {
		return nil
	}
	refuse := func(rule string) error { return reject("networks", fmt.Sprint(s.networks), rule) }
	if !slices.ContainsFunc(s.points, func(p point) bool { return p.scenario.Topology.Random() }) {
		return refuse(fmt.Sprintf("%v is always the same network; use a random topology, such as geometric:300", s.points[0].scenario.Topology))
	}
	if count := len(s.points) * s.networks; count > mostPoints {
		return refuse(tooManyPoints(float64(count)).Error())
	}
	if runs := int64(s.runs) * int64(s.networks); runs > experiment.MaxRuns {
		return refuse(fmt.Sprintf("that makes %d runs a point, over the limit of %d", runs, experiment.MaxRuns))
	}
	const bytesPerNode, bytesPerEdge = 20, 8
	counted, memory := map[*topology.Network]bool{}, int64(0)
	for _, p := range s.points {
		if net := p.plan.Config.Network; p.scenario.Topology.Random() && !counted[net] {
			counted[net] = true
			memory += int64(s.networks) * (bytesPerNode*int64(net.Nodes()) + bytesPerEdge*int64(net.Summary().Edges))
		}
	}
	if memory > engine.MaxMemory {
		return refuse(fmt.Sprintf("the networks would need %.1f GiB, over the limit of %d GiB", float64(memory)/(1<<30), engine.MaxMemory>>30))
	}
	return nil
}

func (s *sweep) buildPool(cmd *cobra.Command, p point) ([]*topology.Network, error) {
	bar := startProgress(cmd.ErrOrStderr(), float64(s.networks-1))
	bar.label = " to build the networks"
	defer bar.stop()
	built := []*topology.Network{p.plan.Config.Network}
	for k := 1; k < s.networks; k++ {
		net, err := onNetwork(p.scenario, k).Network(cmd.Context(), bar.follow())
		if err != nil {
			return nil, err
		}
		built = append(built, net)
	}
	var inPieces, tooSmall int
	for _, net := range built {
		if summary := net.Summary(); summary.Components > 1 {
			if inPieces++; float64(summary.LargestComponent)/float64(net.Nodes()) < s.goal.Coverage {
				tooSmall++
			}
		}
	}
	if bar.stop(); inPieces > 0 {
		tell(cmd, fmt.Sprintf("warning: %v, seed %d: of %d networks, %d in pieces, and %d with no piece as large as the target",
			p.scenario.Topology, p.scenario.Seed, s.networks, inPieces, tooSmall))
	}
	return built, nil
}
