package cli

import (
	"cmp"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/report"
)

type planFlags struct {
	scenario                            *scenarioFlags
	caches, sents                       *textFlag
	target, within, success, runs, jobs *textFlag
	minimise, format, engine            choiceFlag
	out, plot                           *outputFile
}

func addPlanFlags(cmd *cobra.Command) *planFlags {
	cmd.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "minimize", "minimise", 1))
	})
	limit := func(short, name string) *textFlag {
		flag := &textFlag{name: short, kind: "range"}
		cmd.Flags().VarP(flag, name, short, "search only this "+short+", or LEAST:MOST")
		return flag
	}
	searched := func(f scenario.Field) bool { return f.Name == "c" || f.Name == "s" }
	engines := engineNames(append([]engine.Kind{autoEngine, engine.Protocol}, engine.Rivals()...))
	f := &planFlags{
		within:  addFlag(cmd, "within", "number", "", "the deadline, in rounds (required)"),
		target:  addFlag(cmd, "target", "number", "0.99", "the coverage to reach"),
		success: addFlag(cmd, "success", "number", "0.95", "the least chance of reaching it in time"),
		minimise: addChoice(cmd, "minimise", "what to make small: c, or s",
			string(planner.Cache), string(planner.Traffic)),
		caches:   limit("c", "cache"),
		sents:    limit("s", "sent"),
		scenario: addScenario(cmd, slices.DeleteFunc(engineFields(), searched)),
		engine:   addChoice(cmd, "engine", "what to play throughout: "+strings.Join(engines, ", "), engines...),
		runs: addFlag(cmd, "runs", "number", "",
			"runs that confirm the choice; more give a tighter one (default: by what a run costs)"),
		jobs:   addJobs(cmd),
		format: addChoice(cmd, "format", "output format", report.Table, report.JSON, report.CSV),
		out:    addOutput(cmd, "write to this `file` and not to standard output"),
		plot:   addPlot(cmd),
	}
	f.engine.kind = "name"
	f.scenario.flags["origin"].fallback = scenario.Random
	cmd.Flags().Lookup("origin").DefValue, cmd.Flags().Lookup("start").DefValue = scenario.Random, scenario.Random
	return f
}

func (f *planFlags) parse(cmd *cobra.Command) (*planRun, error) {
	s, scenarioErr := f.scenario.scenario()
	q, questionErr := f.question()
	jobs, jobsErr := f.jobs.whole(1, mostJobs)
	format, formatErr := f.format.chosen()
	if err := cmp.Or(scenarioErr, questionErr, jobsErr, formatErr); err != nil {
		return nil, err
	}
	ending := strings.ToLower(filepath.Ext(f.out.path))
	if f.format.values == nil && (ending == ".json" || ending == ".csv") {
		format = ending[1:]
	}
	if s.Replay != "" {
		s.Start = cmp.Or(s.Start, scenario.Random) // the hour matters as much as the origin
	}
	// Any network has room for these, and the search checks its own.
	s.Params.Cache, s.Params.Sent = s.Params.Items, 1
	err := checkOutputs(cmd, f.scenario.inputs(s), f.out, f.plot)
	if err == nil {
		q.Config, err = new(networks).configure(cmd, s, engine.Model)
	}
	if err == nil {
		err = q.Validate()
	}
	if err != nil {
		return nil, f.scenario.blame(err)
	}
	f.scenario.warnOfIgnored(f.engine, q.Kind)
	plan := report.Plan{Scenario: s, Question: q}
	return &planRun{Plan: plan, jobs: jobs, format: format, out: f.out, plot: f.plot}, nil
}

// question lacks its config.
func (f *planFlags) question() (q planner.Question, err error) {
	if f.within.values == nil {
		return q, errors.New("plan needs a deadline in rounds, such as --within 300")
	}
	within, withinErr := f.within.whole(1, engine.MaxRounds)
	if _, err := time.ParseDuration(f.within.String()); err == nil && withinErr != nil {
		withinErr = f.within.reject("the deadline is a number of rounds; on a trace, divide the time by --replay")
	}
	target, targetErr := f.target.share()
	success, successErr := f.success.share()
	minimise, minimiseErr := f.minimise.chosen()
	caches, cachesErr := f.caches.limits()
	sents, sentsErr := f.sents.limits()
	kinds, engineErr := f.engine.engines()
	if err = cmp.Or(withinErr, targetErr, successErr, minimiseErr, cachesErr, sentsErr, engineErr); err != nil {
		return q, err
	}
	q.Goal = experiment.Goal{Coverage: target, MaxRounds: within}
	q.Success, q.Minimise, q.Caches, q.Sents = success, planner.Objective(minimise), caches, sents
	if kinds[0] != autoEngine {
		q.Kind = kinds[0]
	}
	if f.runs.values != nil {
		q.Runs, err = f.runs.whole(1, experiment.MaxRuns)
	}
	return q, cmp.Or(err, q.Goal.Validate())
}

// limits reads one value, or LEAST:MOST with either end left open.
func (f *textFlag) limits() (planner.Range, error) {
	if f.values == nil {
		return planner.Range{}, nil
	}
	texts := strings.Split(f.String(), ":")
	if len(texts) > 2 || strings.Trim(f.String(), ": ") == "" {
		return planner.Range{}, f.reject("give one value, or LEAST:MOST; the search chooses its own steps")
	}
	var ends [2]int64
	for i, text := range []string{texts[0], texts[len(texts)-1]} {
		if text == "" {
			continue
		}
		end, err := scenario.ParseWhole(f.name, text, 1, math.MaxInt32)
		if err != nil {
			return planner.Range{}, f.reject(err.Error())
		}
		ends[i] = end
	}
	return planner.Range{Least: int(ends[0]), Most: int(ends[1])}, nil
}
