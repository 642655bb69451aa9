// Package cli is shufflescope's commands and flags.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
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

// Main runs a command line and returns the exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	root := exploreCommand()
	root.AddCommand(learnCommand(), runCommand(), sweepCommand(), theoryCommand(), topologyCommand(), paperCommand())
	root.Version, root.SilenceErrors, root.SilenceUsage = buildVersion(), true, true
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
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

	err := checkDashes(root, args)
	if err == nil {
		err = root.Execute()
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

// checkDashes catches -seed, which would otherwise be read as -s eed.
func checkDashes(root *cobra.Command, args []string) error {
	cmd, _, _ := root.Find(args)
	for _, arg := range args {
		name, _, _ := strings.Cut(arg, "=")
		if len(name) > 2 && name[0] == '-' && cmd != nil && cmd.Flags().Lookup(name[1:]) != nil {
			return fmt.Errorf("%s: a long flag takes two dashes, as in -%s", arg, name)
		}
	}
	return nil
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

func reject(flag, value, rule string) error {
	return &model.ParamError{Name: flag, Value: value, Rule: rule}
}

// tell writes one line to standard error.
func tell(cmd *cobra.Command, text string) {
	_, _ = fmt.Fprintln(cmd.ErrOrStderr(), safetext.Line(text))
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(file.Fd()) && os.Getenv("TERM") != "dumb"
}

// interruptible is cancelled by the first Ctrl+C. A second one kills as usual.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// noArguments is cobra.NoArgs with a message of one line.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if cmd.SuggestionsMinimumDistance = 2; !cmd.HasSubCommands() {
		return fmt.Errorf("unexpected argument %q; see %s --help", args[0], cmd.CommandPath())
	}
	if similar := cmd.SuggestionsFor(args[0]); similar != nil {
		return fmt.Errorf("unknown command %q; did you mean %s?", args[0], similar[0])
	}
	return fmt.Errorf("unknown command %q; see %s --help (a saved run opens with --scenario FILE)", args[0], cmd.CommandPath())
}

// show writes a command's whole output.
func show(cmd *cobra.Command, text string) error {
	if _, err := io.WriteString(cmd.OutOrStdout(), text); err != nil {
		return failure{err}
	}
	return nil
}
