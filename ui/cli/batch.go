package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// batch is what run, forecast and sweep share: how many runs, and where the rows go.
type batch struct {
	engineFlag, formatFlag           choiceFlag
	runsFlag, firstRunFlag, jobsFlag *textFlag
	out, plot                        *outputFile

	// Set by parse.
	kinds                []engine.Kind
	format               string
	runs, firstRun, jobs int
}

func addJobs(cmd *cobra.Command) *textFlag {
	return addFlag(cmd, "jobs", "number", strconv.Itoa(runtime.GOMAXPROCS(0)), "runs at a time; the results do not depend on it")
}

const mostJobs = 4096

func addBatch(cmd *cobra.Command) *batch {
	b := &batch{
		engineFlag:   addEngineList(cmd),
		runsFlag:     addFlag(cmd, "runs", "number", "10", "independent runs"),
		firstRunFlag: addFlag(cmd, "first-run", "number", "0", "index of the first run, for splitting an ensemble into jobs"),
	}
	return b.addJobsAndOutput(cmd)
}

func (b *batch) addJobsAndOutput(cmd *cobra.Command) *batch {
	b.jobsFlag, b.formatFlag = addJobs(cmd), addChoice(cmd, "format", "output format", report.CSV, report.JSON, report.Table)
	b.out, b.plot = addOutput(cmd, "write to this `file` and not to standard output"), addPlot(cmd)
	return b
}

func (b *batch) parse() error {
	var errs [5]error
	b.kinds, errs[0] = b.engineFlag.engines()
	b.format, errs[1] = b.formatFlag.chosen()
	b.runs, errs[2] = b.runsFlag.whole(1, experiment.MaxRuns)
	if b.firstRunFlag != nil {
		b.firstRun, errs[3] = b.firstRunFlag.whole(0, min(1<<50, math.MaxInt/2))
	}
	b.jobs, errs[4] = b.jobsFlag.whole(1, mostJobs)
	if b.formatFlag.values == nil && strings.EqualFold(filepath.Ext(b.out.path), ".json") {
		b.format = report.JSON
	}
	return cmp.Or(errs[:]...)
}

func (b *batch) plan(kind engine.Kind, config engine.Config) experiment.Plan {
	config.Run = b.firstRun
	return experiment.Plan{Kind: kind, Config: config, Runs: b.runs}
}

// engineColumn names the engine's column if there are engines to tell apart.
func (b *batch) engineColumn() []string { return []string{"engine"}[:min(1, len(b.kinds)-1)] }

// command is a command line that repeats the batch with so many runs.
func (b *batch) command(name, flags string, runs int) string {
	command := fmt.Sprintf("shufflescope %s %s %s --runs %d", name, report.Flag("engine", b.engineFlag.list()), flags, runs)
	if b.firstRun > 0 {
		command += fmt.Sprint(" --first-run ", b.firstRun)
	}
	return command
}

// A job is the work of a batch.
type job struct {
	command string
	example report.Row
	varied  []string // settings that a table must show, even if it gets only one row
	paged   bool     // whether a table may be too long to hold
	total   float64  // the work, in the unit of the progress bar
	// play passes on rows as they are ready. If it is cancelled, those that it
	// passed on must be valid by themselves.
	play     func(ctx context.Context, bar *progressBar, write func(rows ...report.Row) error) error
	findings func() []string // may be nil
	figure   func() figure.Figure
}

// execute plays a job, and finishes its output even if it is interrupted.
func (b *batch) execute(cmd *cobra.Command, j job) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	out, err := b.out.open(ctx, cmd)
	if err != nil {
		return err
	}
	defer out.discard()

	writer, written := report.NewWriter(out, b.format, j.command, j.example), 0
	if writer.Show(j.varied...); j.paged {
		writer.Page()
	}
	bar := startProgress(cmd.ErrOrStderr(), j.total)
	err = j.play(ctx, bar, func(rows ...report.Row) error {
		defer bar.hide(out.onTerminal())()
		for _, row := range rows {
			writer.Write(row)
		}
		written += len(rows)
		return writer.Flush()
	})
	bar.stop()
	interrupted := errors.Is(err, context.Canceled)
	if err != nil && !interrupted {
		return failureAt(b.out.path, err)
	}
	if err := b.finish(ctx, cmd, j, writer, out, written); err != nil {
		return err
	}
	if interrupted && written == 0 {
		tell(cmd, "interrupted before anything was finished")
	} else if interrupted {
		tell(cmd, "interrupted; the output has the work that was finished")
	}
	return err
}

func (b *batch) finish(ctx context.Context, cmd *cobra.Command, j job, writer *report.Writer, out *openOutput, rows int) error {
	var findings []string
	if j.findings != nil {
		findings = j.findings()
	}
	// With nothing to show, files that exist are worth more than empty ones.
	if err := writer.Close(findings...); err != nil || rows == 0 {
		return failureAt(b.out.path, err)
	}
	// Both files come before any message, which ends the program if the listener has gone.
	rowsErr, figureErr := out.commit(), b.plot.draw(ctx, j.figure)
	if b.format == report.CSV || b.out.given() {
		for _, finding := range findings {
			tell(cmd, finding)
		}
	}
	return tellAllButLast(cmd, rowsErr, figureErr)
}
