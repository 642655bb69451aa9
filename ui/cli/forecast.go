package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

const autoEngine = "auto"

// tracerRuns fills the ten words that a forecast has at least, which cost the same half empty.
const tracerRuns = 10 * engine.Lanes

func forecastCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "forecast",
		Short: "Print what to expect on any network, from hundreds of runs",
		Long: `Forecast prints replication x and coverage y by round: the mean of many runs with
its standard error, and their 10th, 50th and 90th percentiles. It plays the one-bit
model 64 runs at a time. Where the model does not hold, as under loss, churn or
measured rates, it plays tracers: 64 runs that ride on one of the real shuffle.
--engine also takes protocol, which is the shuffle itself, or any rival.`,
		Example: `  shufflescope forecast --every 20 --format table --seed 1
  shufflescope forecast --topology geometric:300 --origin random --rounds 150 --plot band.pdf
  shufflescope forecast --topology scalefree:100 --rounds 20 --per-node --out nodes.csv`,
		Args: noArguments,
	}
	flags := addScenario(cmd, engineFields())
	engines := engineNames(slices.Insert(engine.Kinds(), 0, autoEngine, engine.Tracer))
	f := forecastRun{sampling: addSampling(cmd), batch: &batch{
		engineFlag: addChoice(cmd, "engine", "what to simulate: "+strings.Join(engines, ", "), engines...),
		runsFlag:   addFlag(cmd, "runs", "number", "256", "runs to forecast from; 640 if they are tracers"),
	}}
	f.engineFlag.kind = "name"
	f.addJobsAndOutput(cmd)
	f.plot.style.addNoAnalytic()
	target := addFlag(cmd, "target", "share", "0.99",
		"say when this coverage is reached; CSV says it on standard error, and only if asked")
	cmd.Flags().BoolVar(&f.perNode, "per-node", false, "print a row for each node: its chance of d, and what it sends")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.scenario()
		coverage, targetErr := target.share()
		goal := experiment.Goal{Coverage: coverage, MaxRounds: 1}
		if err = cmp.Or(err, f.parseRounds(), f.parse(), targetErr, goal.Validate()); err != nil {
			return err
		}
		if err = cmp.Or(f.sample(cmd, f.batch), checkOutputs(cmd, flags.inputs(s), f.out, f.plot)); err != nil {
			return err
		}
		f.request = forecast.Request{Runs: f.runs, Rounds: f.rounds, PerNode: f.perNode, Target: coverage}
		if err = f.configure(cmd, s); err != nil {
			return flags.blame(err)
		}
		flags.warnOfIgnored(f.engineFlag, f.request.Kind)
		f.explainGaps(cmd)

		setting := f.point.Setting()
		j := job{
			command: f.command("forecast", report.Flags(s, nil)+f.roundFlags(), f.runs),
			example: setting.Forecast(0, 0, forecast.Point{}), total: float64(f.runs), play: f.play,
			table:   report.Layout{Results: report.ForecastTable(f.request.Kind), Paged: true},
			caption: func() string { return report.ForecastCaption(f.result) },
		}
		if f.perNode {
			j.example, j.table.Results = setting.NodeForecast(0, report.Node{}, forecast.Node{}, 0, 0), nil
			j.caption = func() string { return "Each node, over " + report.RunsOf(f.result) + "." }
		}
		if target.values != nil {
			j.command += " " + report.Flag("target", fmt.Sprint(coverage))
		}
		j.findings = func() []string {
			restarts := report.Restarts(f.last, f.point)
			if target.values != nil || f.format == report.Table || f.format == report.JSON && !f.perNode {
				return append(f.arrival(), restarts...)
			}
			return restarts
		}
		j.figure = func() figure.Figure { return f.figure(j.command) }
		return f.execute(cmd, j)
	}
	return cmd
}

// A forecastRun is one forecast, from its flags to its result.
type forecastRun struct {
	*batch
	*sampling
	request forecast.Request
	point   report.Point
	result  *forecast.Result
}

// configure completes the request, and says whatever the user should know about its engine.
func (f *forecastRun) configure(cmd *cobra.Command, s scenario.Scenario) (err error) {
	r, asked := &f.request, f.kinds[0]
	r.Kind = asked
	if asked == autoEngine {
		r.Kind = engine.Model // which any valid scenario fits
	}
	if r.Config, err = new(networks).configure(cmd, s, r.Kind); err != nil {
		return err
	}
	if asked == autoEngine {
		r.Kind = forecast.Auto(r.Config)
	}
	if r.Kind == engine.Tracer && f.runsFlag.values == nil {
		f.runs, r.Runs = tracerRuns, tracerRuns
	}
	if err = r.Validate(); err != nil {
		return err
	}
	if doubt := r.Config.ModelDoubt(); r.Kind == engine.Model && doubt != "" {
		tellf(cmd, "warning: the model does not hold with %s, so this forecast is only a rough guide; "+
			"leave out --engine for a true one", doubt)
	}
	f.point = report.Point{Scenario: s, Plan: experiment.Plan{Kind: r.Kind, Config: r.Config}}
	return nil
}

// explainGaps says why a whole column will be empty.
func (f *forecastRun) explainGaps(cmd *cobra.Command) {
	if f.perNode && f.request.Config.Origin == engine.RandomOrigin {
		tell(cmd, "hops is empty, as each run has an origin of its own")
	}
	if f.perNode && f.plot.given() {
		tell(cmd, "the figure has the curves of the whole network; the rows are by node")
	}
	if !f.perNode && f.runs == 1 {
		tell(cmd, "x_se and y_se are empty, as one run has no spread")
	}
}

func (f *forecastRun) play(ctx context.Context, bar *progressBar, write rowWriter) (err error) {
	f.result, err = forecast.Run(ctx, f.request, forecast.Options{Jobs: f.jobs, Progress: bar.add})
	r, config, setting := f.result, f.request.Config, f.point.Setting()
	switch {
	case r == nil || f.perNode && r.Nodes == nil:
		return err
	case f.perNode:
		return cmp.Or(write(nodeRows(config.Network, config.Origin, func(node report.Node) report.Row {
			return setting.NodeForecast(r.Runs, node, r.Nodes[node.Index], r.Sent[node.Index], f.last)
		})), err)
	}
	row := func(i int) report.Row { return setting.Forecast(r.Runs, r.Words, r.Points[i]) }
	return cmp.Or(write(f.roundRows(len(r.Points), row)), err)
}

func (f *forecastRun) arrival() []string {
	if f.result == nil || f.result.Arrival.Runs == 0 {
		return nil
	}
	return []string{report.Arrival(f.result, f.request.Target, f.last)}
}

func (f *forecastRun) figure(command string) figure.Figure {
	if f.result.Runs < f.runs || len(f.result.Points) < len(f.rounds) {
		command += " (interrupted)"
	}
	return figure.Forecast(f.point, f.result, command)
}
