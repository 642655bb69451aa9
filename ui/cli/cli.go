// Package cli is shufflescope's commands and flags.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"shufflescope/model"
	"shufflescope/ui"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/output/report"
)

// version is set when release archives are built.
var version string

// Exit codes.
const (
	exitFailure     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// A failure is an error that is not the fault of the command line.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

func rootCommand(stdout, stderr io.Writer) *cobra.Command {
	root := exploreCommand()
	root.AddCommand(learnCommand(), runCommand(), forecastCommand(), sweepCommand(), planCommand(),
		theoryCommand(), topologyCommand(), paperCommand())
	root.Version, root.SilenceErrors, root.SilenceUsage = buildVersion(), true, true
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
		if cmd.Name() == "completion" {
			cmd.Example = "  shufflescope completion bash"
		}
	}
	root.Flags().SortFlags = false
	guardFlags(root)
	return root
}

// Main runs a command line and returns the exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	return mainContext(context.Background(), args, stdout, stderr)
}

func mainContext(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := rootCommand(stdout, stderr)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	err := checkDashes(root, args)
	if err == nil {
		err = root.ExecuteContext(ctx)
	}
	var crash *ui.CrashError
	var bad *model.ParamError
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return 0
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.As(err, &crash):
		_, _ = fmt.Fprintln(stderr, crash)
		return exitFailure
	case errors.As(err, new(failure)):
		tell(root, err.Error())
		return exitFailure
	case errors.As(err, &bad):
		tell(root, describe(bad))
	default:
		tell(root, err.Error())
	}
	return exitBadInput
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return strings.Trim(info.Main.Version, "()")
	}
	return version
}

// describe words a bad value as the flag that gave it.
func describe(bad *model.ParamError) string {
	return report.Flag(bad.Name, bad.Value) + ": " + bad.Rule
}

// tell writes lines to standard error.
func tell(cmd *cobra.Command, lines ...string) {
	for _, line := range lines {
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), safetext.Line(line))
	}
}

func tellf(cmd *cobra.Command, format string, values ...any) {
	tell(cmd, fmt.Sprintf(format, values...))
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd()) && os.Getenv("TERM") != "dumb"
}

// show writes a command's whole output.
func show(cmd *cobra.Command, text string) error {
	if _, err := io.WriteString(cmd.OutOrStdout(), text); err != nil {
		return failure{err}
	}
	return nil
}

func showJSON(cmd *cobra.Command, document any) error {
	data, err := report.EncodeJSON(document)
	if err != nil {
		return failure{err}
	}
	return show(cmd, string(data))
}
