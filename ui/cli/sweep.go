package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/output/sweep"
)

func sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep",
		Short: "Time the spread of d over lists and ranges of parameters",
		Long: `Sweep prints a row for every combination of the values given: the share of runs
that reach the target coverage, the rounds that they take, and the items sent per
node until then. Then it names the fastest and the cheapest s by their medians,
counting a failure as never, and says if another s is more reliable. If s does
not vary, it does the same for --min-weight.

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
	target := addFlag(cmd, "target", "number", "0.99", "the coverage to reach")
	rounds := addFlag(cmd, "rounds", "number", "10000", "give up on a run after so many rounds")
	lists := settings{batch: addBatch(cmd)}
	xAxis := addFlag(cmd, "x-axis", "name", "", "the figure's horizontal axis: a flag that has several values, or N")
	axisNames := []string{"N", "engine"}
	for _, field := range flags.fields {
		axisNames = append(axisNames, field.Name)
	}
	complete(cmd, "x-axis", cobra.ShellCompDirectiveNoFileComp, axisNames...)
	networks := addFlag(cmd, "networks", "number", "1",
		"pool over so many networks of a random topology, with --runs on each")
	var s sweep.Sweep
	cmd.Flags().BoolVar(&s.Raw, "raw", false, "print a row for each run, not for each point")

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		var errs [3]error
		s.Goal.Coverage, errs[0] = target.share()
		s.Networks, errs[1] = networks.whole(1, mostNetworks)
		s.Goal.MaxRounds, errs[2] = rounds.whole(1, engine.MaxRounds)
		if err = cmp.Or(cmp.Or(errs[:]...), s.Goal.Validate(), lists.parse()); err != nil {
			return err
		}
		if s.Grid, err = lists.layOut(cmd, flags); err != nil {
			return err
		}
		axis, err := chooseAxis(&s, xAxis, lists.plot)
		if err != nil {
			return err
		}
		pools, err := drawPools(cmd, &s, networks)
		if err != nil {
			return err
		}

		repeat := report.Flags(s.Points[0].Scenario, lists.typed)
		repeat += fmt.Sprintf(" --target %g --rounds %d", s.Goal.Coverage, s.Goal.MaxRounds)
		if s.Networks > 1 {
			repeat += fmt.Sprint(" --networks ", s.Networks)
		}
		command := lists.command("sweep", repeat, lists.runs)
		j := job{
			command: command, example: s.Points[0].Setting().Swept(0, s.Goal, experiment.Summary{}),
			table: report.Layout{Results: report.SweepTable, Varied: s.Columns()}, caption: s.Caption,
			total:    float64(len(slices.Concat(pools...))) * float64(lists.runs),
			findings: s.Findings, figure: func() figure.Figure { return s.Figure(axis, command) },
		}
		if s.Raw {
			j.command, j.example = command+" --raw", s.Trial(0, experiment.Trial{})
			j.table.Results, j.table.Paged = nil, true
		}
		if s.Raw && s.Networks > 1 {
			j.table.Varied = append(j.table.Varied, "seed", "network")
		}
		j.play = func(ctx context.Context, bar *progressBar, write rowWriter) error {
			workers := experiment.Workers{Jobs: lists.jobs, Progress: bar.add}
			return workers.Samples(ctx, pools, s.Goal, func(i int, t experiment.Trial, whole *experiment.Sample) error {
				return write(slices.Values(s.Add(i, t, whole)))
			})
		}
		return lists.execute(cmd, j)
	}
	return cmd
}

func chooseAxis(s *sweep.Sweep, flag *textFlag, plot *outputFile) (sweep.Axis, error) {
	axis, err := s.Axis(flag.String())
	switch {
	case flag.values != nil && !plot.given():
		return axis, flag.reject(needsPlot)
	case err != nil:
		return axis, flag.reject(err.Error())
	case !axis.Ordered && plot.style.options.LogX:
		return axis, plot.style.log.reject(
			"the horizontal axis is the " + axis.Name + ", which has no scale; choose another with --x-axis")
	}
	return axis, nil
}

const mostNetworks = 1000

func drawPools(cmd *cobra.Command, s *sweep.Sweep, networks *textFlag) ([][]experiment.Plan, error) {
	var scenarios []scenario.Scenario
	var plans []experiment.Plan
	for _, p := range s.Points {
		scenarios, plans = append(scenarios, p.Scenario), append(plans, p.Plan)
	}
	isRandom := func(s scenario.Scenario) bool { return s.Topology.Random() }
	if s.Networks > 1 && !slices.ContainsFunc(scenarios, isRandom) {
		return nil, networks.reject(fmt.Sprintf(
			"%v is always the same network; use a random topology, such as geometric:300", scenarios[0].Topology))
	}
	if count := len(plans) * s.Networks; count > mostPoints {
		return nil, networks.reject(tooManyPoints(float64(count)).Error())
	}
	bar := startProgress(cmd.ErrOrStderr(), 1)
	bar.label = " to build the networks"
	pools, err := experiment.Pools(cmd.Context(), scenarios, plans, s.Networks, bar.follow())
	bar.stop()
	tell(cmd, s.Warnings(pools)...)
	return pools, err
}
