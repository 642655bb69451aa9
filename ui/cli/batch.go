package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/output/safefile"
)

// batch is what run and sweep share: how many runs, and where the rows go.
type batch struct {
	engineFlag, formatFlag           choiceFlag
	runsFlag, firstRunFlag, jobsFlag *textFlag
	outPath, plotPath                string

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
		engineFlag:   addChoice(cmd, "engine", "what to simulate", "protocol", "model", "both"),
		runsFlag:     addFlag(cmd, "runs", "number", "10", "independent runs"),
		firstRunFlag: addFlag(cmd, "first-run", "number", "0", "index of the first run, for splitting an ensemble into jobs"),
		jobsFlag:     addJobs(cmd),
		formatFlag:   addChoice(cmd, "format", "output format", report.CSV, report.JSON, report.Table),
	}
	cmd.Flags().StringVar(&b.outPath, "out", "", "write to this `file` and not to standard output")
	cmd.Flags().StringVar(&b.plotPath, "plot", "", "also draw a figure to this .svg, .png or .pdf `file`")
	return b
}

func (b *batch) parse() error {
	var errs [5]error
	var kind string
	kind, errs[0] = b.engineFlag.chosen()
	b.format, errs[1] = b.formatFlag.chosen()
	b.runs, errs[2] = b.runsFlag.whole(1, experiment.MaxRuns)
	b.firstRun, errs[3] = b.firstRunFlag.whole(0, 1<<50)
	b.jobs, errs[4] = b.jobsFlag.whole(1, mostJobs)
	if b.kinds = []engine.Kind{engine.Kind(kind)}; kind == "both" {
		b.kinds = []engine.Kind{engine.Protocol, engine.Model}
	}
	if b.formatFlag.values == nil && strings.EqualFold(filepath.Ext(b.outPath), ".json") {
		b.format = report.JSON
	}
	return cmp.Or(cmp.Or(errs[:]...), b.checkPaths())
}

func (b *batch) checkPaths() error {
	if b.outPath != "" {
		if err := safefile.Check(b.outPath); err != nil {
			return reject("out", b.outPath, "cannot write there: "+err.Error())
		}
	}
	if b.plotPath == "" {
		return nil
	}
	if err := figure.CheckName(b.plotPath); err != nil {
		return reject("plot", b.plotPath, err.Error())
	}
	if filepath.Clean(b.plotPath) == filepath.Clean(b.outPath) {
		return reject("plot", b.plotPath, "--out names the same file")
	}
	if err := safefile.Check(b.plotPath); err != nil {
		return reject("plot", b.plotPath, "cannot write there: "+err.Error())
	}
	return nil
}

// spare refuses to write over a file that the work reads.
func (b *batch) spare(inputs ...string) error {
	for flag, path := range map[string]string{"out": b.outPath, "plot": b.plotPath} {
		output, err := os.Stat(path)
		if err != nil || !output.Mode().IsRegular() {
			continue
		}
		for _, name := range inputs {
			if input, err := os.Stat(name); err == nil && os.SameFile(input, output) {
				return reject(flag, path, "that would overwrite an input file")
			}
		}
	}
	return nil
}

func (b *batch) plan(kind engine.Kind, config engine.Config) experiment.Plan {
	config.Run = b.firstRun
	return experiment.Plan{Kind: kind, Config: config, Runs: b.runs}
}

// engineColumn names the engine's column if there are two engines to tell apart.
func (b *batch) engineColumn() []string { return []string{"engine"}[:len(b.kinds)-1] }

// command is a command line that repeats the batch with so many runs.
func (b *batch) command(name, flags string, runs int) string {
	command := fmt.Sprintf("shufflescope %s --engine %s %s --runs %d", name, b.engineFlag, flags, runs)
	if b.firstRun > 0 {
		command += fmt.Sprint(" --first-run ", b.firstRun)
	}
	return command
}

// A job is the work of run or sweep.
type job struct {
	command string
	example report.Row
	varied  []string // settings that a table must show, even if it gets only one row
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
	var file *safefile.File
	out := cmd.OutOrStdout()
	if b.outPath != "" {
		var err error
		if file, err = safefile.Create(b.outPath); err != nil {
			return reject("out", b.outPath, "cannot write there: "+err.Error())
		}
		defer file.Discard()
		out = file
	}

	writer, written := report.NewWriter(out, b.format, j.command, j.example), 0
	writer.Show(j.varied...)
	bar := startProgress(cmd.ErrOrStderr(), j.total)
	err := j.play(ctx, bar, func(rows ...report.Row) error {
		defer bar.hide(isTerminal(out))()
		for _, row := range rows {
			writer.Write(row)
		}
		written += len(rows)
		return writer.Flush()
	})
	bar.stop()
	interrupted := errors.Is(err, context.Canceled)
	if err != nil && !interrupted {
		return failure{err}
	}
	if err := b.finish(cmd, j, writer, file, written); err != nil {
		return failure{err}
	}
	if interrupted && written == 0 {
		tell(cmd, "interrupted before anything was finished")
	} else if interrupted {
		tell(cmd, "interrupted; the output has the work that was finished")
	}
	return err
}

func (b *batch) finish(cmd *cobra.Command, j job, writer *report.Writer, file *safefile.File, rows int) error {
	var findings []string
	if j.findings != nil {
		findings = j.findings()
	}
	// With nothing to show, files that exist are worth more than empty ones.
	if err := writer.Close(findings...); err != nil || rows == 0 {
		return err
	}
	if file != nil {
		if err := file.Commit(); err != nil {
			return fmt.Errorf("%s: %w", b.outPath, err)
		}
	}
	if b.format == report.CSV || file != nil {
		for _, finding := range findings {
			tell(cmd, finding)
		}
	}
	if b.plotPath == "" {
		return nil
	}
	data, err := j.figure().Render(b.plotPath)
	if err == nil {
		err = safefile.Write(b.plotPath, data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", b.plotPath, err)
	}
	return nil
}
