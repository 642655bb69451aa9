package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep",
		Short: "Time the spread of d over lists and ranges of parameters",
		Long: `Sweep prints a row for every combination of the values given: the rounds to reach
the target coverage, and the items sent per node until then. Then it names the
fastest and the cheapest s.

A number may be a list (500,1000) or a range (FROM:TO:STEP). Repeat --topology or
--origin to give several.`,
		Example: `  shufflescope sweep --engine model -s 10:90:10 --seed 1 --format table
  shufflescope sweep --engine model -s 30:90:20 --topology grid:20x20 --topology full:400 --plot s.svg
  shufflescope sweep --topology grid:10x10 --loss 0:0.3:0.1 --target 0.9`,
		Args: noArguments,
	}
	flags := addScenario(cmd, report.RunFields())
	for _, flag := range flags.flags {
		flag.repeats = true
	}
	targetFlag := addFlag(cmd, "target", "number", "0.99", "the coverage to reach")
	roundsFlag := addFlag(cmd, "rounds", "number", "10000", "give up on a run after so many rounds")
	s := sweep{batch: addBatch(cmd)}

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if s.goal.Coverage, err = targetFlag.share(); err != nil {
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
		command := s.command("sweep", repeat, s.runs)
		scenarios, varied := make([]scenario.Scenario, len(s.points)), s.engineColumn()
		for i, p := range s.points {
			scenarios[i] = p.scenario
		}
		for _, a := range s.axes {
			varied = append(varied, report.Column(a.field))
		}
		if err = checkOutputs(cmd, flags.inputs(scenarios...), s.out, s.plot); err != nil {
			return err
		}
		return s.execute(cmd, job{
			command: command, varied: varied, example: s.row(0, experiment.Outcome{}), total: float64(len(s.points) * s.runs),
			play: s.play, findings: s.findings, figure: func() figure.Figure { return s.figure(command) },
		})
	}
	return cmd
}

// A sweep is every valid combination of some lists of values.
type sweep struct {
	*batch
	goal     experiment.Goal
	typed    map[string][]string // by field name, as the user wrote them
	axes     []axis              // the fields with several values; the last varies fastest
	points   []point
	outcomes []experiment.Outcome // of the points finished so far
}

func (s *sweep) row(i int, outcome experiment.Outcome) report.Row {
	p := s.points[i]
	return report.NewSetting(p.scenario, p.plan.Kind, p.plan.Config.Network.Nodes()).Swept(s.firstRun, s.goal, outcome)
}

func (s *sweep) play(ctx context.Context, bar *progressBar, write func(...report.Row) error) error {
	plans := make([]experiment.Plan, len(s.points))
	for i, p := range s.points {
		plans[i] = p.plan
	}
	return experiment.Workers{Jobs: s.jobs, Progress: bar.add}.Sweep(ctx, plans, s.goal, func(i int, outcome experiment.Outcome) error {
		s.outcomes = append(s.outcomes, outcome)
		return write(s.row(i, outcome))
	})
}
