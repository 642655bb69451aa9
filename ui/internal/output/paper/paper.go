// Package paper presents what package claims finds, as figures, rows and a report.
package paper

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine/claims"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// How many runs make a curve.
const (
	FullRuns  = 100
	QuickRuns = 8
)

// Published has the paper's own sizes.
var Published = claims.Study{Side: 50, GridRounds: 2000, MeshRounds: 1000, Runs: FullRuns}

// A Study is one reproduction.
type Study struct {
	claims.Study
	// Save receives each experiment as it is finished.
	Save func(name string, f figure.Figure, csv []byte) error

	judged []claims.Claim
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

func (s *Study) save(name, title string, judged []claims.Claim, rows []report.Row, panels ...[]figure.Panel) error {
	s.judged = append(s.judged, judged...)
	return s.Save(name, figure.Figure{Title: title, Rows: panels, Command: s.command()}, report.EncodeCSV(rows))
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
the paper reaches by a warm-up. A verdict needs evidence either way, so a claim is
undecided when there are too few runs to give one.

| # | Claim | Measured | Verdict |
|---|---|---|---|
`, s.command(), s.Runs, s.Side*s.Side, s.GridRounds, s.MeshRounds)
	for i, c := range s.judged {
		verdict := string(c.Verdict)
		if c.Verdict == claims.Fails {
			verdict = "**" + verdict + "**"
		}
		fmt.Fprintf(&text, "| %d | %s | %s | %s |\n", i+1, c.Says, c.Measured, verdict)
	}
	if !complete {
		text.WriteString("\n**Interrupted: the remaining claims were not measured.**\n")
	}
	text.WriteString("\n## How each verdict is reached\n\n" + claims.Method + "\n\n")
	for i, c := range s.judged {
		test := c.Rule
		if first := slices.IndexFunc(s.judged, func(other claims.Claim) bool { return other.Rule == test }); first < i {
			test = fmt.Sprintf("As for claim %d.", first+1)
		}
		fmt.Fprintf(&text, "%d. %s\n", i+1, test)
	}
	return text.String()
}
