// Package ui is the interactive explorer.
package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"

	"shufflescope/engine"
	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/session/budget"
	"shufflescope/ui/internal/terminal"
)

// Options say how the explorer opens.
type Options struct {
	Scenario scenario.Scenario
	Network  *topology.Network // the scenario's, if it is built already

	Learn  bool           // open in the Learn view
	Lesson *lesson.Lesson // and start this lesson
	Record string         // unless empty, the CSV file that keeps the first guesses

	Theme string // "dark" or "light"; anything else asks the terminal
	ASCII bool
	FPS   int // frames a second, at most; 0 means 60
}

// A CrashError is a panic in the explorer, caught so that the terminal could be
// restored. Its message has several lines.
type CrashError struct {
	cause, stack, flags string
}

func (e *CrashError) Error() string {
	const format = "%s\npanic: %s\nThis is a bug. To get back to the run:\n  shufflescope %s"
	return fmt.Sprintf(format, e.stack, e.cause, e.flags)
}

// Run shows the explorer on standard output, which must be a terminal, until
// the user quits or a signal ends it.
func Run(options Options) error {
	dark, typedAhead := options.Theme == "dark", []tea.KeyMsg(nil)
	if !dark && options.Theme != "light" {
		dark, typedAhead = terminal.DarkBackground(os.Stdin, os.Stdout)
	}
	return newExplorer(options, theme.NewLook(theme.DetectProfile(), dark, options.ASCII)).run(typedAhead...)
}

func (e *explorer) run(typedAhead ...tea.KeyMsg) error {
	defer debug.SetGCPercent(debug.SetGCPercent(budget.Garbage(0)))
	e.garbage = budget.Garbage(0)

	settings := []tea.ProgramOption{
		tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(e.fps),
		tea.WithoutSignalHandler(), tea.WithFilter(terminal.AssumeSize),
	}
	if term.IsTerminal(os.Stdin.Fd()) {
		settings = append(settings, tea.WithInput(terminal.Input(os.Stdin)))
	}
	program := tea.NewProgram(terminal.TypeAhead(e, typedAhead), settings...)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(signals)
	e.session.Group.Go(func(ctx context.Context) {
		select {
		case <-signals:
			program.Quit()
		case <-ctx.Done():
		}
	})

	_, err := program.Run()
	closeErr := e.closeViews()
	select {
	case <-e.session.Group.Stop(): // lets a file that is being written be finished
	case <-time.After(time.Second):
	}
	if crash := e.session.Group.Crash(); crash != nil {
		flags := report.Flags(e.session.Moment(), nil)
		if errors.As(crash.Err, new(*engine.RivalError)) {
			return fmt.Errorf("%w (the run was %s)", crash.Err, flags)
		}
		return &CrashError{crash.Cause, crash.Stack, flags}
	}
	if errors.Is(err, terminal.ErrClosed) {
		return closeErr
	}
	return errors.Join(err, closeErr, e.session.Failure())
}

// limitGarbage follows the size of the network.
func (e *explorer) limitGarbage() {
	if percent := budget.Garbage(e.session.Nodes()); e.garbage != 0 && percent != e.garbage {
		e.garbage = percent
		debug.SetGCPercent(percent)
	}
}
