package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"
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
With --per-node it prints who got d when.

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
	cmd.Flags().BoolVar(&r.perNode, "per-node", false, "print a row for each run and node: when it first saw d")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if err = cmp.Or(r.parseRounds(), r.parse()); err != nil {
			return err
		}
		if r.raw && r.perNode {
			return errors.New("--raw gives a row for each round, and --per-node one for each node: choose one")
		}
		if err = r.sample(cmd, r.plot.given()); err != nil {
			return err
		}
		if err = r.layOut(cmd, flags); err != nil {
			return err
		}
		r.dropRepeats(cmd)
		lists := map[string][]string{}
		for _, a := range r.axes {
			lists[a.field.Name] = r.typed[a.field.Name]
		}
		repeat, example := report.Flags(r.points[0].scenario, lists)+r.roundFlags(), r.points[0].setting()
		j := job{command: r.command("run", repeat, r.runs), example: example.Mean(0, experiment.Point{}), varied: r.varied(), play: r.play}
		if r.raw {
			j.command, j.example = j.command+" --raw", example.Raw(0, engine.Counts{})
		}
		if r.perNode {
			j.example, j.paged = example.FirstRound(0, report.Node{}, 0, 0), true
		}
		for _, p := range r.points {
			j.total += float64(r.runs) * p.effort()
		}
		j.figure = func() figure.Figure { return r.figure(repeat) }
		return r.execute(cmd, j)
	}
	return cmd
}

// An ensembleRun plays each of its settings many times.
type ensembleRun struct {
	settings
	*sampling
	raw    bool
	curves []figure.Ensemble // of the points played so far, if there is to be a figure
}

func (p point) setting() report.Setting {
	return report.NewSetting(p.scenario, p.plan.Kind, nodesAt(p)).WithPatience(p.scenario)
}

func (r *ensembleRun) play(ctx context.Context, bar *progressBar, write func(...report.Row) error) error {
	for _, p := range r.points {
		if err := r.playPoint(ctx, p, bar, write); err != nil {
			return err
		}
	}
	return nil
}

func (r *ensembleRun) playPoint(ctx context.Context, p point, bar *progressBar, write func(...report.Row) error) (err error) {
	var ensemble experiment.Ensemble
	setting := p.setting()
	workers := experiment.Workers{Jobs: r.jobs, Progress: func(runs float64) { bar.add(runs * p.effort()) }}
	if r.perNode {
		err = workers.EachNode(ctx, p.plan, r.rounds, func(spread experiment.Spread) error {
			ensemble.Add(spread.Samples)
			return printNodes(write, p.plan.Config.Network, spread.Origin, func(node report.Node) report.Row {
				return setting.FirstRound(spread.Run, node, int(spread.FirstRounds[node.Index]), r.last)
			})
		})
	} else {
		err = workers.Each(ctx, p.plan, r.rounds, func(run int, samples []engine.Counts) error {
			if ensemble.Add(samples); !r.raw {
				return nil
			}
			return r.printRounds(write, len(samples), func(i int) report.Row { return setting.Raw(run, samples[i]) })
		})
	}
	points := ensemble.Points(nodesAt(p))
	if r.plot.given() && len(points) > 0 {
		r.curves = append(r.curves, figure.Ensemble{Setting: strings.Join(r.name(p, ""), ", "), Config: p.plan.Config, Kind: p.plan.Kind, Points: points})
	}
	if r.raw || r.perNode {
		return err
	}
	return cmp.Or(r.printRounds(write, len(points), func(i int) report.Row { return setting.Mean(r.firstRun, points[i]) }), err)
}

func (p point) effort() float64 { return report.Effort(p.plan.Kind) * float64(nodesAt(p)) }

func (r *ensembleRun) figure(repeat string) figure.Figure {
	command := r.command("run", repeat, r.curves[0].Points[0].X.N)
	if slices.ContainsFunc(r.kinds, figure.IsRival) {
		return figure.Rivals(r.curves, command)
	}
	if len(r.points) > len(r.kinds) {
		return figure.Overlay(r.curves, command)
	}
	byEngine := map[engine.Kind][]experiment.Point{}
	for _, curve := range r.curves {
		byEngine[curve.Kind] = curve.Points
	}
	return figure.Curves(r.curves[0].Config, byEngine, command)
}
