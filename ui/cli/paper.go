package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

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
	quick := cmd.Flags().Bool("quick", false, fmt.Sprintf("%d runs for each curve in place of %d", paper.QuickRuns, paper.FullRuns))
	flags, jobsFlag := addFields(cmd, fieldsNamed("seed")), addJobs(cmd)
	figuresFlag := addChoice(cmd, "figures", "the figures' format", "svg", "png", "pdf")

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
		reportPath := filepath.Join(*dir, "report.md")
		if err := cmp.Or(os.MkdirAll(*dir, 0o777), safefile.Check(reportPath)); err != nil {
			return reject("out", *dir, "cannot write there: "+err.Error())
		}

		study := paper.Study{Seed: s.Seed, Runs: paper.FullRuns, Jobs: jobs, Sizes: paper.Published}
		if *quick {
			study.Runs = paper.QuickRuns
		}
		study.Save = func(name string, f figure.Figure, csv []byte) error {
			stem := filepath.Join(*dir, name)
			picture, err := f.Render(stem + "." + format)
			if err != nil {
				return err
			}
			return cmp.Or(safefile.Write(stem+".csv", csv), safefile.Write(stem+"."+format, picture))
		}
		ctx, stop := interruptible(cmd)
		defer stop()
		bar := startProgress(cmd.ErrOrStderr(), 1)
		study.Progress = bar.add
		text, err := study.Reproduce(ctx)
		bar.stop()
		if errors.Is(err, context.Canceled) {
			tell(cmd, "interrupted; "+*dir+" has the experiments that were finished")
		} else if err != nil {
			return failure{fmt.Errorf("%s: %w", *dir, err)}
		}
		if err := safefile.Write(reportPath, []byte(text)); err != nil {
			return failure{fmt.Errorf("%s: %w", reportPath, err)}
		}
		return cmp.Or(show(cmd, text), err)
	}
	return cmd
}
