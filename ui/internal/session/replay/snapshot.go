package replay

import (
	"time"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/nodemap"
)

// None asks for no node, or no exchange.
const None = -1

// A Request is what the UI wants to see. The worker always serves the latest.
type Request struct {
	// Scenario must not be changed afterwards: a new pointer is how the worker
	// knows of a new run. Its Round is ignored.
	Scenario *scenario.Scenario
	Round    int
	Details
}

// Details are what a snapshot has only on request.
type Details struct {
	Node     int  // to inspect, or None
	Exchange int  // of the next round to trace, or None
	Census   bool // count the items, even if that is slow
	Loads    bool // shade the maps by the items that each node has sent
	SeekD    bool // trace the first from there on that involves d
	SeekLoss bool // or rather the first in which a lost reply destroys a copy
}

// NoDetails asks for none.
var NoDetails = Details{Node: None, Exchange: None}

// A Snapshot is one round of a run. It is immutable.
type Snapshot struct {
	Request Request // its Round is the one shown, which may be on the way to the one wanted
	Config  engine.Config
	Sheet   *nodemap.Sheet
	Doubts  []string // about how the network's file was read

	Counts      [2]engine.Counts
	Marks       [2][]nodemap.Mark
	Meetings    [2][]engine.Meeting // the last round's that moved d or went wrong, on a small network
	Curves      *Curves
	Survivors   [2]int // items that some node holds; 0 in an engine without caches
	Down        int    // nodes
	Reach       int    // nodes that d could ever get to
	Radius      int    // hops from the centre to the furthest node that it reaches
	Origin      int
	Transitions [4][4]int64
	RoundCost   time.Duration // of late

	Census      [2]*Census // nil without caches, or if slow and not asked for
	FirstCensus *Census    // the protocol's at round 0; nil if slow

	Loads     *Loads // nil unless asked for and counted
	Node      *NodeReport
	Exchange  *engine.Exchange // nil if the round has no such exchange
	Exchanges int              // in the next round, when one is traced
	// ExchangeMarks are the protocol's nodes just before the Exchange, and just after it.
	ExchangeMarks [2][]nodemap.Mark
}

// Contacts are the pairs that meet in a round of the run, from 1. It is nil without a trace.
func (s *Snapshot) Contacts(round int) [][2]int32 {
	trace := s.Config.Network.Trace()
	if trace == nil || round < 1 {
		return nil
	}
	return trace.AppendLinks(nil, s.Config.Skipped()+round-1)
}

// A NodeReport is what the cursor shows.
type NodeReport struct {
	Node  int
	Cache []int
	Lives [2]Life
	Sent  [2]int64 // items, or Unknown
}

// A Status is the worker's latest news.
type Status struct {
	Snapshot *Snapshot // the latest, or nil before the first
	// While slow work is under way, Doing names it and Done is its share done.
	Doing   string
	Done    float64
	Reached int // the round that a replay has got to
	// Err says why the scenario Failed could not be run.
	Err    error
	Failed *scenario.Scenario
}
