package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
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
	cores := strconv.Itoa(runtime.GOMAXPROCS(0))
	return addFlag(cmd, "jobs", "number", cores, "runs at a time; the results do not depend on it")
}

const mostJobs = 4096

func addBatch(cmd *cobra.Command) *batch {
	b := &batch{
		engineFlag: addEngineList(cmd),
		runsFlag:   addFlag(cmd, "runs", "number", "10", "independent runs"),
		firstRunFlag: addFlag(cmd, "first-run", "number", "0",
			"index of the first run, for splitting an ensemble into jobs"),
	}
	return b.addJobsAndOutput(cmd)
}

func (b *batch) addJobsAndOutput(cmd *cobra.Command) *batch {
	b.jobsFlag = addJobs(cmd)
	b.formatFlag = addChoice(cmd, "format", "output format", report.CSV, report.JSON, report.Table)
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

// command is a command line that repeats the batch with so many runs.
func (b *batch) command(name, flags string, runs int) string {
	engines := report.Flag("engine", b.engineFlag.list())
	command := fmt.Sprintf("shufflescope %s %s %s --runs %d", name, engines, flags, runs)
	if b.firstRun > 0 {
		command += fmt.Sprint(" --first-run ", b.firstRun)
	}
	return command
}

// A job is the work of a batch.
type job struct {
	command string
	example report.Row
	table   report.Layout
	total   float64 // the work, in the unit of the progress bar
	// play passes on rows as they are ready. If it is cancelled, those that it
	// passed on must be valid by themselves.
	play     func(ctx context.Context, bar *progressBar, write rowWriter) error
	findings func() []string
	caption  func() string // of a table; may be nil
	figure   func() figure.Figure
}

// A rowWriter takes a sequence, so that the rows are never all in memory.
type rowWriter func(rows iter.Seq[report.Row]) error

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
	writer.Layout = j.table
	bar := startProgress(cmd.ErrOrStderr(), j.total)
	err = j.play(ctx, bar, func(rows iter.Seq[report.Row]) error {
		defer bar.hide(out.onTerminal())()
		for row := range rows {
			writer.Write(row)
			written++
		}
		return writer.Flush()
	})
	bar.stop()
	interrupted := errors.Is(err, context.Canceled)
	if err != nil && !interrupted {
		return failureAt(b.out.path, err)
	}
	findings := j.findings()
	if j.caption != nil && written > 0 {
		writer.Caption = j.caption()
	}
	if err := writer.Close(findings...); err != nil {
		return failureAt(b.out.path, err)
	}
	if written == 0 { // files that exist are worth more than empty ones
		tell(cmd, "interrupted before anything was finished")
		return err
	}
	// Both files come before any message, which ends the program if the listener has gone.
	rowsErr, figureErr := out.commit(), b.plot.draw(ctx, j.figure)
	if b.format == report.CSV || b.out.given() {
		tell(cmd, findings...)
	}
	if err := tellAllButLast(cmd, rowsErr, figureErr); err != nil {
		return err
	}
	if interrupted {
		tell(cmd, "interrupted; the output has the work that was finished")
	}
	return err
}
