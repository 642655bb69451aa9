package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Simulate without a screen, and print x(t) and y(t)",
		Long: `Run simulates many independent runs, and prints the mean and the standard
deviation of replication x and coverage y by round. The explorer shows run 0.`,
		Example: `  shufflescope run --engine model --runs 100 --every 10 --seed 1
  shufflescope run --engine both --topology full:400 --rounds 150 --plot full.pdf
  shufflescope run --raw --first-run 5 --runs 2 --rounds 20 --seed 1`,
		Args: noArguments,
	}
	flags := addScenario(cmd, report.RunFields())
	roundsFlag := addFlag(cmd, "rounds", "number", "400", "rounds after d is inserted")
	everyFlag := addFlag(cmd, "every", "number", "1", "print every so many rounds; the first and the last always are")
	r := ensembleRun{batch: addBatch(cmd), points: map[engine.Kind][]experiment.Point{}}
	cmd.Flags().BoolVar(&r.raw, "raw", false, "print a row for each run and round, not the means")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		last, lastErr := roundsFlag.whole(0, engine.MaxRounds)
		every, everyErr := everyFlag.whole(1, math.MaxInt)
		r.scenario, err = flags.scenario()
		if err = cmp.Or(err, lastErr, everyErr, r.parse()); err != nil {
			return err
		}
		if err = cmp.Or(r.sampleAt(last, every), checkOutputs(cmd, flags.inputs(r.scenario), r.out, r.plot)); err != nil {
			return err
		}
		if r.config, err = new(networks).configure(cmd, r.scenario, r.kinds[0]); err != nil {
			return flags.blame(err)
		}
		repeat := fmt.Sprintf("%s --rounds %d --every %d", report.Flags(r.scenario, nil), last, every)
		j := job{
			command: r.command("run", repeat, r.runs), example: r.setting(r.kinds[0]).Mean(0, experiment.Point{}),
			varied: r.engineColumn(), play: r.play,
		}
		if r.raw {
			j.command, j.example = j.command+" --raw", r.setting(r.kinds[0]).Raw(0, engine.Counts{})
		}
		for _, kind := range r.kinds {
			j.total += float64(r.runs) * report.Effort(kind)
		}
		j.figure = func() figure.Figure {
			return figure.Curves(r.config, r.points, r.command("run", repeat, r.points[r.kinds[0]][0].X.N))
		}
		return r.execute(cmd, j)
	}
	return cmd
}

// An ensembleRun is one scenario, run many times in each engine.
type ensembleRun struct {
	*batch
	scenario scenario.Scenario
	config   engine.Config
	rounds   []int // that are sampled
	every    int   // of those, these and the last are printed
	raw      bool
	points   map[engine.Kind][]experiment.Point
}

// sampleAt adds rounds for a figure, whose curves would be polygons if it had
// only the rounds that are printed.
func (r *ensembleRun) sampleAt(last, every int) (err error) {
	if r.rounds, err = experiment.Rounds(last, every); err == nil && r.plot.given() {
		const figurePoints = 400
		fine, _ := experiment.Rounds(last, last/figurePoints+1)
		r.rounds = slices.Compact(slices.Sorted(slices.Values(append(r.rounds, fine...))))
	}
	r.every = every
	return err
}

// print goes in batches, so that a long run's rows are never all in memory.
func (r *ensembleRun) print(write func(...report.Row) error, samples int, row func(sample int) report.Row) error {
	const batchRows = 256
	var rows []report.Row
	for i, round := range r.rounds[:samples] {
		if round%r.every == 0 || i == samples-1 {
			rows = append(rows, row(i))
		}
		if len(rows) == batchRows {
			if err := write(rows...); err != nil {
				return err
			}
			rows = nil
		}
	}
	return write(rows...)
}

func (r *ensembleRun) setting(kind engine.Kind) report.Setting {
	return report.NewSetting(r.scenario, kind, r.config.Network.Nodes())
}

func (r *ensembleRun) play(ctx context.Context, bar *progressBar, write func(...report.Row) error) error {
	for _, kind := range r.kinds {
		var ensemble experiment.Ensemble
		setting := r.setting(kind)
		workers := experiment.Workers{Jobs: r.jobs, Progress: func(runs float64) { bar.add(runs * report.Effort(kind)) }}
		err := workers.Each(ctx, r.plan(kind, r.config), r.rounds, func(run int, samples []engine.Counts) error {
			if ensemble.Add(samples); !r.raw {
				return nil
			}
			return r.print(write, len(samples), func(i int) report.Row { return setting.Raw(run, samples[i]) })
		})
		points := ensemble.Points(r.config.Network.Nodes())
		if r.points[kind] = points; !r.raw {
			err = cmp.Or(r.print(write, len(points), func(i int) report.Row { return setting.Mean(r.firstRun, points[i]) }), err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
