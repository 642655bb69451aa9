package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep",
		Short: "Time the spread of d over lists and ranges of parameters",
		Long: `Sweep prints a row for every combination of the values given: the share of runs
that reach the target coverage, the rounds that they take, and the items sent per
node until then. Then it names the fastest and the cheapest s by their medians,
counting a failure as never, and says if another s is more reliable.

A number may be a list (500,1000) or a range (FROM:TO:STEP). Repeat --topology or
--origin to give several.`,
		Example: `  shufflescope sweep --engine model -s 10:90:10 --seed 1 --format table
  shufflescope sweep --engine model -s 30:90:20 --topology grid:20x20 --topology full:400 --plot s.svg
  shufflescope sweep --engine model --topology full:100 --topology full:1000 -s 30,50 --plot n.pdf --x-axis N --log x
  shufflescope sweep --engine push,pull,push-pull --topology full:1000 --loss 0:0.4:0.2 --format table
  shufflescope sweep --topology grid:10x10 --loss 0:0.3:0.1 --target 0.9
  shufflescope sweep --topology geometric:100 --loss 2% -s 30,70 --networks 8 --runs 5 --format table`,
		Args: noArguments,
	}
	flags := addLists(cmd)
	targetFlag := addFlag(cmd, "target", "number", "0.99", "the coverage to reach")
	roundsFlag := addFlag(cmd, "rounds", "number", "10000", "give up on a run after so many rounds")
	s := sweep{settings: settings{batch: addBatch(cmd)}}
	axisFlag := addFlag(cmd, "x-axis", "name", "", "the figure's horizontal axis: a flag that has several values, or N")
	complete(cmd, "x-axis", cobra.ShellCompDirectiveNoFileComp, "N", "n", "c", "s", "loss", "churn", "topology", "origin", "warmup", "seed", "min-weight", "patience", "engine")
	networksFlag := addFlag(cmd, "networks", "number", "1", "pool over so many networks of a random topology, with --runs on each")
	cmd.Flags().BoolVar(&s.raw, "raw", false, "print a row for each run, not for each point")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if s.goal.Coverage, err = targetFlag.share(); err != nil {
			return err
		}
		if s.networks, err = networksFlag.whole(1, mostNetworks); err != nil {
			return err
		}
		s.goal.MaxRounds, err = roundsFlag.whole(1, engine.MaxRounds)
		if err = cmp.Or(err, s.goal.Validate(), s.parse()); err != nil {
			return err
		}
		if err = s.layOut(cmd, flags); err != nil {
			return err
		}
		repeat := fmt.Sprintf("%s --target %g --rounds %d", report.Flags(s.points[0].scenario, s.typed), s.goal.Coverage, s.goal.MaxRounds)
		if s.networks > 1 {
			repeat += fmt.Sprint(" --networks ", s.networks)
		}
		command := s.command("sweep", repeat, s.runs)
		varied := s.varied()
		if err = s.chooseHorizontal(axisFlag); err != nil {
			return err
		}
		if err = s.drawNetworks(cmd); err != nil {
			return err
		}
		j := job{
			command: command, varied: varied, example: s.row(0, experiment.Summary{}), total: float64(len(s.draws)) * float64(s.runs),
			play: s.play, findings: s.findings, figure: func() figure.Figure { return s.figure(command) },
		}
		if s.raw {
			j.command, j.example = command+" --raw", s.setting(s.draws[0]).Trial(s.goal, experiment.Trial{})
			if j.paged = true; s.networks > 1 {
				j.varied = append(varied, "seed", "network")
			}
		}
		return s.execute(cmd, j)
	}
	return cmd
}

// A sweep times the runs of each of its settings.
type sweep struct {
	settings
	across    horizontal
	goal      experiment.Goal
	networks  int    // for each point on a random topology
	draws     []draw // in order of their points
	raw       bool
	summaries []experiment.Summary       // of the points finished so far
	pooled    map[int]*experiment.Sample // by point, for those of several networks
}

func (s *sweep) setting(d draw) report.Setting {
	return report.NewSetting(onNetwork(s.points[d.point].scenario, d.network), d.plan.Kind, d.plan.Config.Network.Nodes()).
		WithPatience(s.points[d.point].scenario)
}

func (s *sweep) row(point int, summary experiment.Summary) report.Row {
	return s.setting(draw{point, 0, s.points[point].plan}).Swept(s.firstRun, s.goal, summary)
}

func (s *sweep) play(ctx context.Context, bar *progressBar, write func(...report.Row) error) error {
	plans := make([]experiment.Plan, len(s.draws))
	for i, d := range s.draws {
		plans[i] = d.plan
	}
	sample := new(experiment.Sample)
	s.pooled = map[int]*experiment.Sample{}
	return experiment.Workers{Jobs: s.jobs, Progress: bar.add}.Trials(ctx, plans, s.goal, func(i int, trial experiment.Trial) error {
		d := s.draws[i]
		trial.Network = d.network
		sample.Add(trial)
		endsPoint := trial.Run-s.firstRun == s.runs-1 && (i+1 == len(s.draws) || s.draws[i+1].point != d.point)
		if endsPoint && d.network > 0 {
			s.pooled[d.point] = sample
		}
		if endsPoint {
			s.summaries, sample = append(s.summaries, sample.Summary()), new(experiment.Sample)
		}
		switch {
		case s.raw:
			return write(s.setting(d).Trial(s.goal, trial))
		case endsPoint:
			return write(s.row(d.point, s.summaries[d.point]))
		}
		return nil
	})
}
