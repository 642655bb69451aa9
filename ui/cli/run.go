package cli

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Simulate without a screen, and print x(t) and y(t)",
		Long: `Run simulates many independent runs, and prints the mean and the standard
deviation of replication x and coverage y by round. The explorer shows run 0.
With --per-node it prints who got d when, and the items that each node sent.

A number may be a list (30,50) or a range (FROM:TO:STEP), and --topology and --origin
may be repeated. Each setting is run in turn, and --plot overlays their curves.
--engine takes a list too, to compare the shuffle with its rivals on the same contacts.`,
		Example: `  shufflescope run --engine model --runs 100 --every 10 --seed 1
  shufflescope run --engine both --topology full:400 --rounds 150 --plot full.pdf
  shufflescope run --topology grid:15x15 -s 20,50,70 --rounds 150 --plot s.pdf --no-title --no-footer
  shufflescope run --engine protocol,push,pull,rumour --topology full:400 --rounds 100 --plot rivals.pdf
  shufflescope run --raw --first-run 5 --runs 2 --rounds 20 --seed 1
  shufflescope run --per-node --topology scalefree:100 --runs 1 --format table`,
		Args: noArguments,
	}
	flags := addLists(cmd)
	r := ensembleRun{sampling: addSampling(cmd), settings: settings{batch: addBatch(cmd), mostlyOne: true}}
	r.plot.style.addNoAnalytic()
	cmd.Flags().BoolVar(&r.raw, "raw", false, "print a row for each run and round, not the means")
	cmd.Flags().BoolVar(&r.perNode, "per-node", false, "print a row for each run and node: when it got d, what it sent")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if err = cmp.Or(r.parseRounds(), r.parse()); err != nil {
			return err
		}
		if r.raw && r.perNode {
			return errors.New("--raw gives a row for each round, and --per-node one for each node: choose one")
		}
		if err = r.sample(cmd, r.batch); err != nil {
			return err
		}
		if r.grid, err = r.layOut(cmd, flags); err != nil {
			return err
		}
		dropRepeats(cmd, &r.grid)
		lists := map[string][]string{}
		for _, field := range r.grid.Varied {
			lists[field.Name] = r.typed[field.Name]
		}
		first := r.grid.Points[0]
		repeat := report.Flags(first.Scenario, lists) + r.roundFlags()
		j := job{
			command: r.command("run", repeat, r.runs), example: first.Setting().Mean(0, experiment.Point{}),
			table: report.Layout{Varied: r.grid.Columns()}, play: r.play,
			findings: func() []string { return report.Restarts(r.last, r.grid.Points...) },
		}
		if r.raw {
			j.command, j.example = j.command+" --raw", first.Setting().Raw(0, engine.Counts{})
		}
		if r.perNode {
			j.example, j.table.Paged = first.Setting().NodeRun(0, report.Node{}, 0, 0, 0), true
		}
		for _, p := range r.grid.Points {
			j.total += float64(r.runs) * effort(p)
		}
		j.figure = func() figure.Figure {
			return figure.NewCurves("").Runs(r.curves, r.command("run", repeat, r.curves[0].Points[0].X.N))
		}
		return r.execute(cmd, j)
	}
	return cmd
}

// An ensembleRun plays each of its settings many times.
type ensembleRun struct {
	settings
	*sampling
	grid   report.Grid
	raw    bool
	curves []figure.Ensemble // of the points played so far, if there is to be a figure
}

func (r *ensembleRun) play(ctx context.Context, bar *progressBar, write rowWriter) error {
	for _, p := range r.grid.Points {
		if err := r.playPoint(ctx, p, bar, write); err != nil {
			return err
		}
	}
	return nil
}

func (r *ensembleRun) playPoint(ctx context.Context, p report.Point, bar *progressBar, write rowWriter) (err error) {
	var ensemble experiment.Ensemble
	setting := p.Setting()
	workers := experiment.Workers{Jobs: r.jobs, Progress: func(runs float64) { bar.add(runs * effort(p)) }}
	if r.perNode {
		err = workers.EachNode(ctx, p.Plan, r.rounds, func(spread experiment.Spread) error {
			ensemble.Add(spread.Samples)
			return write(nodeRows(p.Config.Network, spread.Origin, func(node report.Node) report.Row {
				first, sent := spread.FirstRounds[node.Index], spread.Sent[node.Index]
				return setting.NodeRun(spread.Run, node, int(first), sent, r.last)
			}))
		})
	} else {
		err = workers.Each(ctx, p.Plan, r.rounds, func(run int, samples []engine.Counts) error {
			ensemble.Add(samples)
			if !r.raw {
				return nil
			}
			return write(r.roundRows(len(samples), func(i int) report.Row { return setting.Raw(run, samples[i]) }))
		})
	}
	points := ensemble.Points(p.Nodes())
	if r.plot.given() && len(points) > 0 {
		name := strings.Join(r.grid.Name(p, "", " = "), ", ")
		r.curves = append(r.curves, figure.Ensemble{Name: name, Point: p, Points: points})
	}
	if r.raw || r.perNode {
		return err
	}
	mean := func(i int) report.Row { return setting.Mean(r.firstRun, points[i]) }
	return cmp.Or(write(r.roundRows(len(points), mean)), err)
}

// effort is the rough relative cost of a round, for the progress bar.
func effort(p report.Point) float64 {
	if !p.Kind.HasCaches() {
		return float64(p.Nodes()) / 30
	}
	return float64(p.Nodes())
}
