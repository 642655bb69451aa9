package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/widget"
)

// networks builds each network once.
type networks []*builtNetwork

type builtNetwork struct {
	*topology.Network
	scenario   scenario.Scenario
	introduced bool
}

// configure checks a scenario, before its network is built as far as it can be.
// It gives each network's account and warnings once.
func (n *networks) configure(cmd *cobra.Command, s scenario.Scenario, kind engine.Kind) (engine.Config, error) {
	if err := s.Check(kind); err != nil {
		return engine.Config{}, err
	}
	built := n.find(func(b *builtNetwork) bool { return s.SameNetwork(b.scenario) })
	if built == nil {
		net, err := buildNetwork(cmd, s)
		if err != nil {
			return engine.Config{}, err
		}
		built = &builtNetwork{Network: net, scenario: s}
		*n = append(*n, built)
	}
	config, err := s.Config(kind, built.Network)
	if err == nil && !built.introduced {
		n.introduce(cmd, s, config)
		built.introduced = true
	}
	return config, err
}

func (n *networks) find(matches func(*builtNetwork) bool) *builtNetwork {
	if i := slices.IndexFunc(*n, matches); i >= 0 {
		return (*n)[i]
	}
	return nil
}

// introduce says how a file was read, or only what a new --min-weight has changed.
func (n *networks) introduce(cmd *cobra.Command, s scenario.Scenario, config engine.Config) {
	if n.find(func(b *builtNetwork) bool { return b.introduced && b.scenario.Topology == s.Topology }) == nil {
		warnOfUnusedReading(cmd, s)
	}
	if s.Topology.Path() == "" && !s.Topology.Random() {
		return
	}
	net, summary, name := config.Network, config.Network.Summary(), s.Topology.String()
	if s.MinWeight != 0 && s.Topology.Path() != "" {
		name += fmt.Sprint(" with --min-weight ", s.MinWeight)
	}
	earlier := n.find(func(b *builtNetwork) bool {
		reweighted := s
		reweighted.MinWeight = b.scenario.MinWeight
		return b.introduced && reweighted.SameNetwork(b.scenario)
	})
	centre := net.Label(net.Centre())
	switch {
	case earlier != nil && s.Origin == scenario.Centre && centre != earlier.Label(earlier.Centre()):
		tellf(cmd, "%s: %s; d starts at another centre, %q, unless --origin holds it still",
			name, widget.Plural(summary.Edges, "link"), centre)
	case earlier != nil:
		tellf(cmd, "%s: %s", name, widget.Plural(summary.Edges, "link"))
	case net.Account() != "":
		tellf(cmd, "%v: %s", s.Topology, net.Account())
	}
	for _, warning := range summary.Warnings {
		if earlier == nil || !slices.Contains(earlier.Summary().Warnings, warning) {
			tellf(cmd, "warning: %s: %s", name, warning)
		}
	}
	if summary.Components > 1 {
		reach := summary.LargestComponent
		if config.Origin != engine.RandomOrigin {
			reach = net.Reach(config.Origin)
		}
		tellf(cmd, "warning: %s is in %d pieces, so coverage cannot pass %s (%d of %d nodes)",
			name, summary.Components, widget.Digits(float64(reach)/float64(net.Nodes()), 4), reach, net.Nodes())
	}
}

// warnOfUnusedReading matters most for geometric:N, which has a range of its own.
func warnOfUnusedReading(cmd *cobra.Command, s scenario.Scenario) {
	if s.Topology.Path() == "" && (s.Columns != "" || s.Range != 0) {
		tellf(cmd, "warning: --columns and --range are for files, and have no effect on %v", s.Topology)
	}
}
