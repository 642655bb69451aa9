package cli

import (
	"cmp"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strings"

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
	minimise, format                    choiceFlag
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
	f := &planFlags{
		within:   addFlag(cmd, "within", "number", "", "the deadline, in rounds (required)"),
		target:   addFlag(cmd, "target", "number", "0.99", "the coverage to reach"),
		success:  addFlag(cmd, "success", "number", "0.95", "the least chance of reaching it in time"),
		minimise: addChoice(cmd, "minimise", "what to make small: c, or s", string(planner.Cache), string(planner.Traffic)),
		caches:   limit("c", "cache"),
		sents:    limit("s", "sent"),
		scenario: addScenario(cmd, slices.DeleteFunc(report.RunFields(), func(f scenario.Field) bool { return f.Name == "c" || f.Name == "s" })),
		runs:     addFlag(cmd, "runs", "number", "", "runs that confirm the choice; more give a tighter one (default: by what a run costs)"),
		jobs:     addJobs(cmd),
		format:   addChoice(cmd, "format", "output format", report.Table, report.JSON, report.CSV),
		out:      addOutput(cmd, "write to this `file` and not to standard output"),
		plot:     addPlot(cmd),
	}
	f.scenario.flags["origin"].fallback, cmd.Flags().Lookup("origin").DefValue = scenario.Random, scenario.Random
	return f
}

func (f *planFlags) parse(cmd *cobra.Command) (*planRun, error) {
	p := &planRun{out: f.out, plot: f.plot}
	q, s := &p.Question, &p.Scenario
	var errs [10]error
	var minimise string
	*s, errs[0] = f.scenario.scenario()
	q.Goal.Coverage, errs[1] = f.target.share()
	q.Success, errs[2] = f.success.share()
	minimise, errs[3] = f.minimise.chosen()
	q.Caches, errs[4] = f.caches.limits()
	q.Sents, errs[5] = f.sents.limits()
	p.jobs, errs[6] = f.jobs.whole(1, mostJobs)
	p.format, errs[7] = f.format.chosen()
	if f.runs.values != nil {
		q.Runs, errs[8] = f.runs.whole(1, experiment.MaxRuns)
	}
	if q.Goal.MaxRounds, errs[9] = f.within.whole(1, engine.MaxRounds); f.within.values == nil {
		errs[9] = errors.New("plan needs a deadline in rounds, such as --within 300")
	}
	q.Minimise = planner.Objective(minimise)
	if err := cmp.Or(cmp.Or(errs[:]...), q.Goal.Validate()); err != nil {
		return nil, err
	}
	if ending := strings.ToLower(filepath.Ext(f.out.path)); f.format.values == nil && (ending == ".json" || ending == ".csv") {
		p.format = ending[1:]
	}
	// Any network has room for these, and the search checks its own.
	s.Params.Cache, s.Params.Sent = s.Params.Items, 1
	err := checkOutputs(cmd, f.scenario.inputs(*s), f.out, f.plot)
	if err == nil {
		q.Config, err = new(networks).configure(cmd, *s, engine.Model)
	}
	if err == nil {
		err = q.Validate()
	}
	return p, f.scenario.blame(err)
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
		var err error
		if text == "" {
			continue
		} else if ends[i], err = scenario.ParseWhole(f.name, text, 1, math.MaxInt32); err != nil {
			return planner.Range{}, f.reject(err.Error())
		}
	}
	return planner.Range{Least: int(ends[0]), Most: int(ends[1])}, nil
}
