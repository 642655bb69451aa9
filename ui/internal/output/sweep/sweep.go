// Package sweep presents the results of a sweep, as findings and as a figure.
package sweep

import (
	"fmt"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/output/report"
)

// A Sweep is a grid whose runs are timed against a goal.
type Sweep struct {
	report.Grid
	Goal     experiment.Goal
	Networks int  // for each point on a random topology
	Raw      bool // whether a row is a run, and not a point

	summaries []experiment.Summary // of the points finished so far
	pooled    []*experiment.Sample // of the same points; nil for one on a single network
	restarted int                  // runs that succeeded only after their trace had begun again
}

// Add takes in the next run, with the whole sample if it is its point's last. It returns
// the rows that are then ready.
func (s *Sweep) Add(point int, trial experiment.Trial, whole *experiment.Sample) (rows []report.Row) {
	config := s.Points[point].Config
	config.Run = trial.Run
	config.Start = config.Skipped()
	if trial.Reached && config.Repeats(trial.Rounds) {
		s.restarted++
	}
	if whole != nil {
		rows = []report.Row{s.finish(whole)}
	}
	if s.Raw {
		rows = []report.Row{s.Trial(point, trial)}
	}
	return rows
}

func (s *Sweep) finish(sample *experiment.Sample) report.Row {
	p, summary := s.Points[len(s.summaries)], sample.Summary()
	if summary.Networks == 1 {
		sample = nil // ranking needs only its summary
	}
	s.summaries, s.pooled = append(s.summaries, summary), append(s.pooled, sample)
	return p.Setting().Swept(p.Config.Run, s.Goal, summary)
}

// Trial is the row for one run. Its seed repeats its network too.
func (s *Sweep) Trial(point int, trial experiment.Trial) report.Row {
	p := s.Points[point]
	p.Scenario.Seed = experiment.NetworkSeed(p.Scenario.Seed, trial.Network)
	return p.Setting().Trial(s.Goal, trial)
}

// Warnings name the pools that have networks in pieces.
func (s *Sweep) Warnings(pools [][]experiment.Plan) (warnings []string) {
	seen := map[*topology.Network]bool{}
	for _, pool := range pools {
		first := pool[0].Config
		if len(pool) == 1 || seen[first.Network] {
			continue
		}
		seen[first.Network] = true
		var inPieces, tooSmall int
		for _, plan := range pool {
			summary := plan.Config.Network.Summary()
			if summary.Components > 1 {
				inPieces++
			}
			if float64(summary.LargestComponent)/float64(summary.Nodes) < s.Goal.Coverage {
				tooSmall++
			}
		}
		if inPieces > 0 {
			warnings = append(warnings, fmt.Sprintf(
				"warning: %v, seed %d: of %d networks, %d in pieces, and %d with no piece as large as the target",
				first.Network.Spec(), first.Seed, len(pool), inPieces, tooSmall))
		}
	}
	return warnings
}

const epidemicsCost = "counts only the copies of d that it sends, and the others' all n items"

// mixesCosts reports epidemics beside engines that carry every item.
func (s *Sweep) mixesCosts() bool {
	carriesAll := func(kind engine.Kind) bool { return !kind.IsEpidemic() }
	return slices.ContainsFunc(s.Kinds, engine.Kind.IsEpidemic) && slices.ContainsFunc(s.Kinds, carriesAll)
}
