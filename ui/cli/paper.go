package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"shufflescope/model"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/paper"
	"shufflescope/ui/internal/output/safefile"
)

func paperCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "paper --out DIR",
		Short: "Repeat the paper's experiments, and test its claims",
		Long: `Paper repeats every experiment of Bakhshi, Gavidia, Fokkink and van Steen, "An
Analytical Model of Information Dissemination for a Gossip-based Protocol". It
writes figures, their data, and report.md with a verdict on each claim. The
report is printed too.`,
		Example: "  shufflescope paper --out results --quick",
		Args:    noArguments,
	}
	dir := cmd.Flags().String("out", "", "the `directory` to write to; it is made if need be")
	quick := cmd.Flags().Bool("quick", false,
		fmt.Sprintf("%d runs for each curve in place of %d", paper.QuickRuns, paper.FullRuns))
	flags, jobsFlag := addFields(cmd, fieldsNamed("seed")), addJobs(cmd)
	figuresFlag := addChoice(cmd, "figures", "the figures' format", "svg", "png", "pdf")
	style := addFigureStyle(cmd)

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.scenario()
		jobs, jobsErr := jobsFlag.whole(1, mostJobs)
		format, formatErr := figuresFlag.chosen()
		if err = cmp.Or(err, jobsErr, formatErr); err != nil {
			return err
		}
		if *dir == "" {
			return errors.New("paper needs --out DIR, the directory to write to")
		}
		if err := safefile.MakeDir(*dir); err != nil {
			return model.Reject("out", *dir, "cannot write there: "+err.Error())
		}
		inDir := func(name string) *outputFile {
			return &outputFile{flag: "out", path: filepath.Join(*dir, name), style: style}
		}
		outputs := []*outputFile{inDir("report.md")}
		for _, name := range paper.Names {
			outputs = append(outputs, inDir(name+".csv"), inDir(name+"."+format))
		}
		if err := checkOutputs(cmd, nil, outputs...); err != nil {
			return err
		}

		study := paper.Study{Study: paper.Published}
		study.Seed, study.Jobs = s.Seed, jobs
		if *quick {
			study.Runs = paper.QuickRuns
		}
		ctx, stop := interruptible(cmd)
		defer stop()
		// A file that cannot be put in place does not cost the other experiments.
		var unsaved []error
		study.Save = func(name string, f figure.Figure, csv []byte) error {
			unsaved = append(unsaved, inDir(name+".csv").write(ctx, cmd, csv))
			unsaved = append(unsaved, inDir(name+"."+format).draw(ctx, func() figure.Figure { return f }))
			return nil
		}
		bar := startProgress(cmd.ErrOrStderr(), 1)
		study.Progress = bar.add
		text, err := study.Reproduce(ctx)
		bar.stop()
		if err != nil && !errors.Is(err, context.Canceled) {
			return failureAt(*dir, err)
		}
		unsaved = append(unsaved, inDir("report.md").write(ctx, cmd, []byte(text)))
		if err != nil {
			tell(cmd, "interrupted; "+*dir+" has the experiments that were finished")
		}
		showErr := show(cmd, text)
		return cmp.Or(tellAllButLast(cmd, unsaved...), err, showErr)
	}
	return cmd
}
