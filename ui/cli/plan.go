package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func planCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plan --within ROUNDS",
		Short: "Find the smallest cache, or the least traffic, that spreads d in time",
		Long: `Plan searches c and s for the smallest cache, or the least traffic, with which d
reaches the target coverage within so many rounds, reliably. It confirms its choice
on fresh runs of the real protocol: the lower end of the 95% interval must be at
least --success. If nothing will do, it gives the nearest setting and says why.

d starts at a random node unless --origin is given, and at a random time of a trace
unless --start is. -c and -s hold a value fixed (100) or limit the search (50:200,
:200); those of a scenario file are ignored. --engine plans for a rival instead.`,
		Example: `  shufflescope plan --topology grid:6x6 -n 100 --within 60 --runs 300 --seed 1
  shufflescope plan --topology geometric:40 -n 60 --loss 5% --within 40 --runs 300 --plot plan.pdf
  shufflescope plan --topology full:50 -c :200 --within 40 --minimise traffic --runs 300 --format json`,
		Args: noArguments,
	}
	f := addPlanFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		p, err := f.parse(cmd)
		if err != nil {
			return err
		}
		return p.execute(cmd)
	}
	return cmd
}

// A planRun is one plan, from its flags to its answer.
type planRun struct {
	report.Plan
	jobs      int
	format    string
	out, plot *outputFile
}

func (p *planRun) execute(cmd *cobra.Command) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	err := p.search(ctx, cmd)
	if p.Answer == nil || err != nil && !errors.Is(err, context.Canceled) {
		return failureAt("", err)
	}
	if p.Answer.Best == nil && p.Answer.Nearest == nil {
		if p.Answer.Edge == nil {
			tell(cmd, "interrupted before anything was finished")
		} else {
			tellf(cmd, "interrupted before anything was confirmed; the search had come to about %s",
				report.Pair(p.Answer.Edge[0]))
		}
		return err
	}
	encode := map[string]func() []byte{report.Table: p.Text, report.JSON: p.JSON, report.CSV: p.CSV}[p.format]
	textErr := p.out.write(ctx, cmd, encode())
	var figureErr, mapErr error
	if p.plot.given() {
		chart := figure.Plan{Plan: p.Plan}
		if !p.Question.Kind.IsEpidemic() {
			chart.Map, mapErr = p.measureMap(ctx, cmd)
		}
		figureErr = p.plot.draw(ctx, chart.Figure)
	}
	if p.format == report.CSV || p.out.given() {
		tell(cmd, p.Headline())
		tell(cmd, p.Notes()...)
	}
	if err != nil {
		tell(cmd, "interrupted; the answer stands, but the other choices or the load were not measured")
	} else if mapErr != nil {
		tell(cmd, "interrupted; the figure's map has the runs that were finished")
	}
	return cmp.Or(tellAllButLast(cmd, textErr, figureErr), err, mapErr)
}

// search shows a bar for each stage, as the number of confirmations is not known.
func (p *planRun) search(ctx context.Context, cmd *cobra.Command) (err error) {
	bar := &progressBar{}
	advance := bar.follow()
	defer func() { bar.stop() }()
	p.Answer, err = planner.Search(ctx, p.Question, planner.Options{Jobs: p.jobs, Update: func(a *planner.Answer) {
		if stageLabel(a) != bar.label || a.Progress == 0 {
			bar.stop()
			bar = startProgress(cmd.ErrOrStderr(), 1)
			bar.label, advance = stageLabel(a), bar.follow()
		}
		advance(a.Progress)
	}})
	return err
}

func stageLabel(a *planner.Answer) string {
	switch a.Stage {
	case planner.Searching:
		return " to search (1 of 3)"
	case planner.Confirming:
		return fmt.Sprintf(" to confirm %d, %d (2 of 3)", a.Edge[0].Cache, a.Edge[0].Sent)
	}
	return " to finish (3 of 3)"
}

func (p *planRun) measureMap(ctx context.Context, cmd *cobra.Command) (planner.Map, error) {
	bar := startProgress(cmd.ErrOrStderr(), 1)
	bar.label = " for the figure"
	defer bar.stop()
	return planner.MeasureMap(ctx, p.Question, p.Answer, p.jobs, bar.follow())
}
