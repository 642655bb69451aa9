// Package scenario is the one value that describes a run as a user states it,
// the definition of each of its parameters, and its TOML file.
package scenario

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// The origins that are not a node's label. Random is a Start as well.
const (
	Centre = "centre"
	Random = "random"
)

// labelPrefix marks an origin as a label even if it reads "centre" or "random".
const labelPrefix = "node:"

// inMemory is the kind of a network from topology.New.
const inMemory = "memory"

// A Scenario is a run, and a moment in it.
type Scenario struct {
	Topology  topology.Spec
	MinWeight float64 // a file's links of lower weight are dropped, unless it is 0
	Params    model.Params
	Origin    string // Centre, Random, or a node's label
	Warmup    int
	Loss      float64
	Churn     float64
	Outages   []Outage // in order of their rounds
	Seed      uint64
	Round     int // where the explorer opens; it has no effect on the run

	// How a file is read, as in topology.Reading.
	Columns string
	Range   float64

	Rival    engine.Kind // takes the model's place in the explorer, unless empty; it has no effect on the run
	Patience int         // of a rumour, as in engine.Config: 0 is the default

	// How a measured network is read, as in topology.Reading.
	Rates  bool
	Replay string
	Times  string
	// Start is when in a trace d appears: Random, or a moment as topology.Trace.RoundAt
	// reads it. Empty is not set, which a run takes for the first contact.
	Start string
}

// Default is the paper's setting: a 50×50 grid, n = 500, c = 100, s = 50.
func Default() Scenario {
	grid, _ := topology.Parse("grid:50x50")
	return Scenario{Topology: grid, Params: model.Params{Items: 500, Cache: 100, Sent: 50}, Origin: Centre, Seed: 1}
}

// OriginAt is the Origin that stands for a node.
func OriginAt(net *topology.Network, node int) string {
	label := net.Label(node)
	if keyword(label) != "" || strings.HasPrefix(label, labelPrefix) {
		return labelPrefix + label
	}
	return label
}

func keyword(origin string) string {
	switch strings.ToLower(origin) {
	case Centre, "center":
		return Centre
	case Random:
		return Random
	}
	return ""
}

// Network builds the scenario's network. Progress may be nil. Unless ctx is
// cancelled, an error is a *model.ParamError.
func (s Scenario) Network(ctx context.Context, progress func(done float64)) (*topology.Network, error) {
	if err := s.checkMeasured(); err != nil {
		return nil, err
	}
	options := topology.Options{Seed: s.Seed, MinWeight: s.MinWeight, Progress: progress}
	net, err := s.Topology.BuildAs(ctx, options, s.reading())
	if err != nil && !errors.Is(err, ctx.Err()) {
		return nil, s.reject("topology", err.Error())
	}
	return net, err
}

func (s Scenario) reading() topology.Reading {
	return topology.Reading{Columns: s.Columns, Range: s.Range, Rates: s.Rates, Replay: s.Replay, Times: s.Times}
}

// SameNetwork reports whether two scenarios can share one built network.
func (s Scenario) SameNetwork(other Scenario) bool {
	return s.Topology == other.Topology &&
		(s.MinWeight == other.MinWeight && s.reading() == other.reading() || s.Topology.Path() == "") &&
		(s.Seed == other.Seed || !s.Topology.Random())
}

// Check finds what is wrong without building the network, which may take long.
// For a file, whose nodes are not known yet, Config finds the rest.
func (s Scenario) Check(kind engine.Kind) error {
	if s.Topology.Path() != "" {
		return cmp.Or(s.checkMeasured(), s.Params.Validate())
	}
	// Every generated network labels its nodes like a mesh of the same size.
	standIn, err := topology.Parse(fmt.Sprint("full:", s.Topology.Nodes()))
	if err != nil {
		return s.reject("topology", err.Error())
	}
	if s.Topology.Kind() == inMemory {
		standIn = s.Topology
	}
	net, err := standIn.Build(context.Background(), topology.Options{})
	if err == nil {
		_, err = s.Config(kind, net)
	}
	return err
}

// Config resolves the scenario on its network, for run 0. An error is a
// *model.ParamError.
func (s Scenario) Config(kind engine.Kind, net *topology.Network) (engine.Config, error) {
	start, err := s.start(net.Trace())
	config := engine.Config{
		Network: net, Params: s.Params, Seed: s.Seed, Warmup: s.Warmup,
		Loss: s.Loss, Churn: s.Churn, Patience: s.Patience, Start: start,
	}
	if err := cmp.Or(s.checkMeasured(), err); err != nil {
		return config, err
	}
	switch keyword(s.Origin) {
	case Centre:
		config.Origin = net.Centre()
	case Random:
		config.Origin = engine.RandomOrigin
	default:
		var found bool
		config.Origin, found = net.Find(strings.TrimPrefix(s.Origin, labelPrefix))
		if !found {
			return config, s.reject("origin", "no such node; use centre, random, or "+labelRange(net))
		}
	}
	fromRanges := 0
	for _, outage := range s.Outages {
		nodes, err := outage.Resolve(net)
		if err != nil {
			return config, err
		}
		fromRanges += len(nodes) - len(outage.Nodes)
		if fromRanges > longestList {
			return config, s.reject("outage", errTooManyNodes.Error())
		}
		config.Outages = append(config.Outages, engine.Outage{Round: outage.Round, Down: outage.Down, Nodes: nodes})
	}
	return config, config.Validate(kind)
}

func labelRange(net *topology.Network) string {
	if net.Spec().Kind() == inMemory {
		return fmt.Sprintf("a label such as %q", net.Label(0))
	}
	if net.Spec().Path() == "" {
		return fmt.Sprintf("a number from 0 to %d", net.Nodes()-1)
	}
	return fmt.Sprintf("a label from the file, such as %q", net.Label(0))
}

func (s Scenario) reject(name, rule string) error {
	field, _ := Lookup(name)
	return model.Reject(name, field.Text(s), rule)
}
