package cli

import (
	"cmp"
	"context"
	"errors"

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
deviation of replication x and coverage y by round. The explorer shows run 0.
With --per-node it prints who got d when.`,
		Example: `  shufflescope run --engine model --runs 100 --every 10 --seed 1
  shufflescope run --engine both --topology full:400 --rounds 150 --plot full.pdf
  shufflescope run --raw --first-run 5 --runs 2 --rounds 20 --seed 1
  shufflescope run --per-node --topology scalefree:100 --runs 1 --format table`,
		Args: noArguments,
	}
	flags := addScenario(cmd, report.RunFields())
	r := ensembleRun{sampling: addSampling(cmd), batch: addBatch(cmd), points: map[engine.Kind][]experiment.Point{}}
	cmd.Flags().BoolVar(&r.raw, "raw", false, "print a row for each run and round, not the means")
	cmd.Flags().BoolVar(&r.perNode, "per-node", false, "print a row for each run and node: when it first saw d")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		r.scenario, err = flags.scenario()
		if err = cmp.Or(err, r.parseRounds(), r.parse()); err != nil {
			return err
		}
		if r.raw && r.perNode {
			return errors.New("--raw gives a row for each round, and --per-node one for each node: choose one")
		}
		if err = cmp.Or(r.sample(cmd, r.plot.given()), checkOutputs(cmd, flags.inputs(r.scenario), r.out, r.plot)); err != nil {
			return err
		}
		if r.config, err = new(networks).configure(cmd, r.scenario, r.kinds[0]); err != nil {
			return flags.blame(err)
		}
		repeat := report.Flags(r.scenario, nil) + r.roundFlags()
		j := job{
			command: r.command("run", repeat, r.runs), example: r.setting(r.kinds[0]).Mean(0, experiment.Point{}),
			varied: r.engineColumn(), play: r.play,
		}
		if r.raw {
			j.command, j.example = j.command+" --raw", r.setting(r.kinds[0]).Raw(0, engine.Counts{})
		}
		if r.perNode {
			j.example, j.paged = r.setting(r.kinds[0]).FirstRound(0, report.Node{}, 0, 0), true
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
	*sampling
	scenario scenario.Scenario
	config   engine.Config
	raw      bool
	points   map[engine.Kind][]experiment.Point
}

func (r *ensembleRun) setting(kind engine.Kind) report.Setting {
	return report.NewSetting(r.scenario, kind, r.config.Network.Nodes())
}

func (r *ensembleRun) play(ctx context.Context, bar *progressBar, write func(...report.Row) error) error {
	for _, kind := range r.kinds {
		var ensemble experiment.Ensemble
		setting := r.setting(kind)
		workers := experiment.Workers{Jobs: r.jobs, Progress: func(runs float64) { bar.add(runs * report.Effort(kind)) }}
		var err error
		if r.perNode {
			err = workers.EachNode(ctx, r.plan(kind, r.config), r.rounds, func(spread experiment.Spread) error {
				ensemble.Add(spread.Samples)
				return r.printNodes(write, setting, spread)
			})
		} else {
			err = workers.Each(ctx, r.plan(kind, r.config), r.rounds, func(run int, samples []engine.Counts) error {
				if ensemble.Add(samples); !r.raw {
					return nil
				}
				return r.printRounds(write, len(samples), func(i int) report.Row { return setting.Raw(run, samples[i]) })
			})
		}
		points := ensemble.Points(r.config.Network.Nodes())
		if r.points[kind] = points; !r.raw && !r.perNode {
			err = cmp.Or(r.printRounds(write, len(points), func(i int) report.Row { return setting.Mean(r.firstRun, points[i]) }), err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *ensembleRun) printNodes(write func(...report.Row) error, setting report.Setting, spread experiment.Spread) error {
	return printNodes(write, r.config.Network, spread.Origin, func(node report.Node) report.Row {
		return setting.FirstRound(spread.Run, node, int(spread.FirstRounds[node.Index]), r.last)
	})
}
