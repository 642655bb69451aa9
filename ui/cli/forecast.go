package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

const autoEngine = "auto"

func forecastCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "forecast",
		Short: "Print what to expect on any network, from hundreds of runs",
		Long: `Forecast prints replication x and coverage y by round: the mean of many runs with
its standard error, and their 10th, 50th and 90th percentiles. It plays the one-bit
model 64 runs at a time, so 256 of them cost about as much as one run of the
protocol. Under loss, churn or a warm-up the model does not hold, and it plays the
protocol itself.`,
		Example: `  shufflescope forecast --every 20 --format table --seed 1
  shufflescope forecast --topology geometric:300 --origin random --rounds 150 --plot band.pdf
  shufflescope forecast --topology scalefree:100 --rounds 20 --per-node --out nodes.csv`,
		Args: noArguments,
	}
	flags := addScenario(cmd, report.RunFields())
	f := forecastRun{sampling: addSampling(cmd), batch: &batch{
		engineFlag: addChoice(cmd, "engine", "what to simulate; auto is the model wherever it holds", autoEngine, "model", "protocol"),
		runsFlag:   addFlag(cmd, "runs", "number", "256", "runs to forecast from"),
	}}
	f.addJobsAndOutput(cmd)
	f.plot.style.addNoAnalytic()
	target := addFlag(cmd, "target", "share", "0.99", "say when this coverage is reached; CSV says it on standard error, and only if asked")
	cmd.Flags().BoolVar(&f.perNode, "per-node", false, "print a row for each node: its chance of seeing d, and when")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.scenario()
		if err = cmp.Or(err, f.parseRounds(), f.parse()); err != nil {
			return err
		}
		if err = cmp.Or(f.sample(cmd, f.plot.given()), checkOutputs(cmd, flags.inputs(s), f.out, f.plot)); err != nil {
			return err
		}
		kind, note := f.chooseEngine(s)
		f.request = forecast.Request{Kind: kind, Runs: f.runs, Rounds: f.rounds, PerNode: f.perNode}
		if f.request.Target, err = target.share(); err != nil {
			return err
		}
		if err = (experiment.Goal{Coverage: f.request.Target, MaxRounds: 1}).Validate(); err != nil {
			return err
		}
		if f.request.Config, err = new(networks).configure(cmd, s, kind); err != nil {
			return flags.blame(err)
		}
		if err = f.request.Validate(); err != nil {
			return err
		}
		f.setting = report.NewSetting(s, kind, f.request.Config.Network.Nodes())
		j := job{
			command: f.command("forecast", report.Flags(s, nil)+f.roundFlags(), f.runs), example: f.setting.Forecast(0, 0, forecast.Point{}),
			paged: true, total: float64(f.runs), play: f.play,
		}
		j.figure = func() figure.Figure { return f.figure(j.command) }
		if f.format != report.CSV && !f.perNode || target.values != nil {
			j.findings = f.arrival
		}
		if target.values != nil {
			j.command += " " + report.Flag("target", fmt.Sprint(f.request.Target))
		}
		if f.perNode {
			j.example = f.setting.NodeForecast(0, report.Node{}, forecast.Node{}, 0)
		}
		if note != "" {
			tell(cmd, note)
			j.varied = []string{"engine"}
		}
		f.warnOfScarcity(cmd)
		f.explainGaps(cmd)
		return f.execute(cmd, j)
	}
	return cmd
}

// A forecastRun is one forecast, from its flags to its result.
type forecastRun struct {
	*batch
	*sampling
	request forecast.Request
	setting report.Setting
	result  *forecast.Result
}

// chooseEngine also says whatever the user should know about the choice.
func (f *forecastRun) chooseEngine(s scenario.Scenario) (kind engine.Kind, note string) {
	kind, cause := forecast.EngineFor(engine.Config{Loss: s.Loss, Churn: s.Churn, Warmup: s.Warmup})
	switch asked := f.kinds[0]; {
	case asked == autoEngine && cause != "":
		return kind, fmt.Sprintf("the model does not hold with %s, so this forecast plays the real protocol, which is far slower", cause)
	case asked == autoEngine:
		return kind, ""
	case asked == engine.Model && cause != "":
		return asked, fmt.Sprintf("warning: the model does not hold with %s, so this forecast is only a rough guide", cause)
	default:
		return asked, ""
	}
}

// warnOfScarcity speaks up when the model's d, which cannot die, settles well above
// c/n: the copies that uniform caches would give it are then often none at all.
func (f *forecastRun) warnOfScarcity(cmd *cobra.Command) {
	const mostChanceOfNone = 0.05
	share, nodes := f.request.Config.Params.Equilibrium(), float64(f.request.Config.Network.Nodes())
	if f.request.Kind == engine.Model && math.Pow(1-share, nodes) > mostChanceOfNone {
		tellf(cmd, "warning: the caches have room for only %.2g copies of each item, and with so few the model runs ahead of the protocol; try --engine protocol", share*nodes)
	}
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

func (f *forecastRun) play(ctx context.Context, bar *progressBar, write rowWriter) error {
	r, err := forecast.Run(ctx, f.request, forecast.Options{Jobs: f.jobs, Progress: bar.add})
	switch f.result = r; {
	case r == nil || f.perNode && r.Nodes == nil:
		return err
	case f.perNode:
		return cmp.Or(printNodes(write, f.request.Config.Network, f.request.Config.Origin, func(node report.Node) report.Row {
			return f.setting.NodeForecast(r.Runs, node, r.Nodes[node.Index], f.last)
		}), err)
	}
	return cmp.Or(f.printRounds(write, len(r.Points), func(i int) report.Row { return f.setting.Forecast(r.Runs, r.Words, r.Points[i]) }), err)
}

// arrival says when the runs reached the target.
func (f *forecastRun) arrival() []string {
	if f.result == nil || f.result.Arrival.Runs == 0 {
		return nil
	}
	a, goal := f.result.Arrival, widget.Digits(100*f.request.Target, 6)+"%"
	text := fmt.Sprintf("%d of %d runs reach %s of the nodes by round %d", a.Reached, a.Runs, goal, f.last)
	var percentiles []string
	for _, percent := range []int{10, 50, 90} {
		if round, ok := a.Percentile(percent); ok {
			percentiles = append(percentiles, fmt.Sprintf("%d%% by round %d", percent, round))
		}
	}
	if percentiles != nil {
		text += ": " + strings.Join(percentiles, ", ")
	}
	if a.Died > 0 {
		text += fmt.Sprintf("; d dies first in %d", a.Died)
	}
	return []string{text}
}

func (f *forecastRun) figure(command string) figure.Figure {
	if f.result.Runs < f.runs || len(f.result.Points) < len(f.rounds) {
		command += " (interrupted)"
	}
	return figure.Forecast(f.request.Config, f.result, command)
}
