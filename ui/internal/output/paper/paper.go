// Package paper repeats the experiments of Bakhshi, Gavidia, Fokkink and van
// Steen, and judges each of their claims from the data.
package paper

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// How many runs make a curve.
const (
	FullRuns  = 100
	QuickRuns = 8
)

// Sizes are the scale of the simulations.
type Sizes struct {
	Side                   int // of the grid; the mesh has as many nodes
	GridRounds, MeshRounds int
}

// Published are the paper's own sizes.
var Published = Sizes{Side: 50, GridRounds: 2000, MeshRounds: 1000}

// A Study is one reproduction.
type Study struct {
	Sizes
	Seed       uint64
	Runs, Jobs int
	// Save receives each experiment as it is finished.
	Save func(name string, f figure.Figure, csv []byte) error
	// Progress is told of work as it is done, in fractions of the whole, from
	// several goroutines.
	Progress func(share float64)

	claims []claim
}

type verdict string

const (
	holds     verdict = "holds"
	fails     verdict = "**does not hold**"
	undecided verdict = "undecided"
)

// judge needs evidence either way; without it the claim stays undecided.
func judge(confirmed, refuted bool) verdict {
	switch {
	case refuted:
		return fails
	case confirmed:
		return holds
	}
	return undecided
}

type claim struct {
	says, measured, test string
	verdict              verdict
}

// Reproduce runs the experiments and returns the report, in Markdown. With an
// error it returns a report of those that were finished.
func (s *Study) Reproduce(ctx context.Context) (markdown string, err error) {
	for _, experiment := range []func(context.Context) error{s.dropProbability, s.optimalSent, s.mesh, s.grid} {
		if err = experiment(ctx); err != nil {
			break
		}
	}
	return s.report(err == nil), err
}

func (s *Study) save(name, title string, rows []report.Row, panels ...[]figure.Panel) error {
	return s.Save(name, figure.Figure{Title: title, Rows: panels, Caption: s.command()}, report.EncodeCSV(rows))
}

func (s *Study) command() string {
	command := fmt.Sprint("shufflescope paper --out DIR --seed ", s.Seed)
	if s.Runs == QuickRuns {
		command += " --quick"
	}
	return command
}

func (s *Study) report(complete bool) string {
	var text strings.Builder
	fmt.Fprintf(&text, `# The paper's claims, measured

Claims are from Bakhshi, Gavidia, Fokkink and van Steen, *An Analytical Model of
Information Dissemination for a Gossip-based Protocol*. Made by

    %s

Each curve is %d runs on %d nodes from a random origin, with c = 100: %d rounds
on the grid, and %d fully connected. Caches start in their stationary state, which
the paper reaches by a warm-up. SE is the standard error. A claim is undecided when
the data neither pass its test nor clearly fail it.

| # | Claim | Measured | Verdict |
|---|---|---|---|
`, s.command(), s.Runs, s.Side*s.Side, s.GridRounds, s.MeshRounds)
	for i, c := range s.claims {
		fmt.Fprintf(&text, "| %d | %s | %s | %s |\n", i+1, c.says, c.measured, c.verdict)
	}
	if !complete {
		text.WriteString("\n**Interrupted: the remaining claims were not measured.**\n")
	}
	text.WriteString("\n## How each verdict is reached\n\n")
	for i, c := range s.claims {
		test := c.test
		if first := slices.IndexFunc(s.claims, func(other claim) bool { return other.test == test }); first < i {
			test = fmt.Sprintf("As for claim %d.", first+1)
		}
		fmt.Fprintf(&text, "%d. %s\n", i+1, test)
	}
	return text.String()
}
