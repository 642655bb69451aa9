// Package engine simulates the gossip shuffle protocol, its one-bit model and its
// rivals, round by round while following one new item, d.
//
// A run is a pure function of its Config: it is the same on every platform,
// however it is stepped, cloned or traced. All engines draw the same origin
// and the same contacts from the same Config.
package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"shufflescope/engine/internal/caches"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// Limits, well above real use. A request past one is refused before any work.
const (
	MaxRounds = 100_000_000
	MaxMemory = min(8<<30, 1<<(strconv.IntSize-2)) // estimated bytes: 8 GiB, or 1 GiB with 32-bit addresses
)

// The default of Config.Patience, and its limit.
const (
	DefaultPatience = 2
	MaxPatience     = 1_000_000
)

// RandomOrigin is the Config.Origin that picks a node afresh for each run.
const RandomOrigin = -1

// RandomStart is the Config.Start that picks a round of the trace afresh for each run.
const RandomStart = -1

// A Kind is an engine: the shuffle, its model, or a Rival.
type Kind string

// The shuffle's engines.
const (
	Protocol Kind = "protocol" // every item in every cache
	Model    Kind = "model"    // one bit a node: whether it holds d
)

// Tracer is the engine of NewTracers. It plays words, and so serves package
// forecast; it has no single runs, and is not among the Kinds.
const Tracer Kind = "tracer"

// A Config describes one run completely.
type Config struct {
	Network *topology.Network
	Params  model.Params
	Seed    uint64
	Run     int // which of the seed's independent runs
	Origin  int // the node that gets d, or RandomOrigin

	// Warmup is the number of fault-free rounds gossiped from nearly empty caches
	// before d is inserted. With 0, full caches are sampled directly.
	Warmup int

	Loss    float64  // the chance that a request is lost, and that a reply is
	Churn   float64  // the chance, each round, that a node is replaced by an empty one
	Outages []Outage // in order of their rounds

	// Patience is the k of a Rumour, whose spreaders stop with chance 1/k. With 0
	// it is DefaultPatience.
	Patience int

	// Start is how many rounds of a contact trace have passed when d appears, or
	// RandomStart. Without a trace it has no effect.
	Start int

	// CountLoad keeps the counts for Load, at 8 bytes a node. It changes no run.
	CountLoad bool
}

func (c *Config) patience() int { return cmp.Or(c.Patience, DefaultPatience) }

// An Outage takes nodes down, or brings them up, once Round has been played. While
// down, a node is frozen: it neither calls nor answers.
type Outage struct {
	Round int
	Down  bool
	Nodes []int
}

// Validate reports why the engine cannot run the config, as a *model.ParamError.
func (c Config) Validate(kind Kind) error {
	switch {
	case kind != Tracer && !slices.Contains(Kinds(), kind):
		rule := fmt.Sprintf("the engine must be protocol or model, or one of the rivals %v", Rivals())
		return model.Reject("engine", kind, rule)
	case c.Network == nil:
		return model.Reject("topology", "nil", "a network is required")
	case c.Origin < RandomOrigin || c.Origin >= c.Network.Nodes():
		return model.Reject("origin", c.Origin, "the network has no such node")
	case c.Warmup < 0 || c.Warmup > MaxRounds:
		return model.Reject("warmup", c.Warmup, fmt.Sprintf("warmup must be from 0 to %d", MaxRounds))
	case !(c.Loss >= 0 && c.Loss <= 1):
		return model.Reject("loss", c.Loss, "loss must be from 0 to 1")
	case !(c.Churn >= 0 && c.Churn <= 1):
		return model.Reject("churn", c.Churn, "churn must be from 0 to 1")
	case c.Start < RandomStart:
		return model.Reject("start", c.Start, "the start must be a round of the trace, from 0")
	case c.Patience < 0 || c.Patience > MaxPatience:
		return model.Reject("patience", c.Patience, fmt.Sprintf("patience must be from 1 to %d", MaxPatience))
	}
	for i, outage := range c.Outages {
		if outage.Round < 0 || i > 0 && outage.Round < c.Outages[i-1].Round {
			return model.Reject("outage", outage.Round, "outages must be in order of their rounds, from 0")
		}
		for _, node := range outage.Nodes {
			if node < 0 || node >= c.Network.Nodes() {
				return model.Reject("outage", node, "the network has no such node")
			}
		}
	}
	return kind.Fits(c.Params, c.Network.Nodes())
}

// Fits reports, as a *model.ParamError, parameters that are invalid for so many
// nodes or would take more than MaxMemory.
func (k Kind) Fits(p model.Params, nodes int) error {
	err := p.ValidateFor(nodes)
	if k.IsEpidemic() && nodes >= 2 {
		err = p.Validate() // the other items need no place
	}
	if err != nil {
		return err
	}
	if need := k.Memory(p, nodes); need > MaxMemory {
		return model.Reject("c", p.Cache, fmt.Sprintf(
			"%d such caches would need %.1f GiB, over the limit of %d GiB; "+
				"use fewer nodes, a smaller c or n, or the model engine",
			nodes, float64(need)/(1<<30), MaxMemory>>30))
	}
	return nil
}

// Memory estimates the bytes that one simulation takes.
func (k Kind) Memory(p model.Params, nodes int) int64 {
	const perNode = 11 // a contact, its fate, a state and the bit for d
	rival, _ := k.Rival()
	bytes := perNode + 8*int64(rival.stateSize(p))
	switch {
	case rival.isPolicy() && rival.fastPath == nil:
		bytes += policyBytesPerNode(p)
	case k != Model && rival.Rule == nil:
		bytes += caches.BytesPerNode(p)
	}
	return bytes * int64(nodes)
}
