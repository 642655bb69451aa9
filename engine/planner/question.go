// Package planner finds the smallest cache, or the least traffic, with which d
// reaches a share of the nodes in time, reliably.
//
// Search spends its runs near the edge of what succeeds, and then confirms its
// choice on runs of the protocol that had no part in making it. A Survey measures
// settings that the caller chooses, and a Study keeps curves and a map for a screen.
//
// Everything is measured on the config's one network. Results depend on the
// question alone, never on how many workers there are, and the runs are apart
// from those of package experiment.
package planner

import (
	"cmp"
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// An Objective is what to make small.
type Objective string

// The objectives. A node keeps gossiping whether or not d has arrived, so its
// traffic is 2s items a round, and the least traffic is the least s.
const (
	Cache   Objective = "cache"   // the least c, and then the least s
	Traffic Objective = "traffic" // the least s, and then the least c
)

// A Setting is a cache size c and a number of items sent s.
type Setting struct{ Cache, Sent int }

// A Range is the whole numbers from Least to Most. Zero leaves an end open.
type Range struct{ Least, Most int }

// A Question asks for a setting with which the goal is met in at least a share
// Success of all runs.
type Question struct {
	Config   engine.Config   // its c and s are ignored
	Goal     experiment.Goal // MaxRounds is the deadline
	Success  float64         // above 0, at most 0.9999
	Minimise Objective

	Caches, Sents Range // limits on the search

	// Kind, unless empty, is played throughout: the protocol, or a rival to plan for in
	// its place. An epidemic holds and sends d alone, so its one setting is c = s = 1.
	Kind engine.Kind

	// Runs is how many runs of the protocol confirm a setting. More allow a
	// narrower margin over Success, and the search grows in step. With 0 it is
	// chosen by what a run costs.
	Runs int
}

const (
	mostSuccess = 0.9999
	mostRuns    = 1_000_000
)

// Validate reports why the question cannot be asked, as a *model.ParamError.
func (q Question) Validate() error {
	_, err := q.space()
	return err
}

func (q Question) checkTerms() error {
	switch {
	case !(q.Success > 0 && q.Success <= mostSuccess):
		const rule = "the chance of success must be above 0 and at most %g; no number of runs can confirm certainty"
		return model.Reject("success", q.Success, fmt.Sprintf(rule, mostSuccess))
	case q.Minimise != Cache && q.Minimise != Traffic:
		return model.Reject("minimise", string(q.Minimise), "minimise cache or traffic")
	case q.Config.Network == nil:
		return model.Reject("topology", "nil", "a network is required")
	case study.HasLanes(q.Kind):
		return model.Reject("engine", string(q.Kind), "only the protocol or a rival can confirm a setting")
	}
	least := leastRuns(1-q.Success, firstRisk)
	if q.Runs != 0 && (q.Runs < least || q.Runs > mostRuns) {
		return model.Reject("runs", q.Runs, fmt.Sprintf(
			"to confirm a chance of %g takes from %d runs to the limit of %d", q.Success, least, mostRuns))
	}
	return cmp.Or(q.Goal.Validate(), q.Caches.check("c"), q.Sents.check("s"))
}

// subject is what the question is about, and so what confirms an answer.
func (q Question) subject() engine.Kind { return cmp.Or(q.Kind, engine.Protocol) }

func (r Range) check(name string) error {
	if r.Least < 0 || r.Most < 0 || r.Most > 0 && r.Least > r.Most {
		return model.Reject(name, fmt.Sprintf("%d:%d", r.Least, r.Most), "a range must run upwards, from 1 or more")
	}
	return nil
}

// mortal reports whether d can die out.
func (q Question) mortal() bool { return q.Config.CanDie(q.subject()) }

// runs is Runs, or else as many as a fixed amount of work buys, within bounds on
// the failures that a confirmation would expect at the limit of Success. For a success
// of 0.95 that is from 200 runs to 1,000, or to 2,000 where d can die.
func (q Question) runs() int {
	const fewest = 100
	if q.Runs > 0 {
		return q.Runs
	}
	// Deaths fall only slowly as c grows, so with them a wide margin costs more.
	exchanges, mostFailures := 15e6, 50.0
	if q.mortal() {
		exchanges, mostFailures = 36e6, 100
	}
	perFailure := 1 / (1 - q.Success)
	affordable := affordableWords(q.subject(), q.Config, q.Goal.MaxRounds, exchanges)
	runs := min(max(affordable, 10*perFailure, fewest), mostFailures*max(perFailure, 20))
	return int(runs/fewest+0.5) * fewest
}

func (s Setting) params(items int) model.Params {
	return model.Params{Items: items, Cache: s.Cache, Sent: s.Sent}
}
