//go:build unix

package ui

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/muesli/termenv"
	"go.uber.org/goleak"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/e2e/ptytest"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/view"
)

// crashVariable makes the test binary an explorer that panics on the ! key.
const crashVariable = "SHUFFLESCOPE_TEST_CRASH"

func TestMain(m *testing.M) {
	if place := os.Getenv(crashVariable); place != "" {
		fmt.Fprintln(os.Stderr, explorerThatPanics(place).run())
		os.Exit(1)
	}
	goleak.VerifyTestMain(m)
}

type brokenView struct{ view.View }

func (brokenView) Draw(canvas.Canvas) { panic("on purpose") }

func explorerThatPanics(place string) *explorer {
	s := scenario.Default()
	if place == "rival" {
		s.Rival = "mine"
		_ = engine.Register(engine.Rival{Kind: s.Rival, Rule: func(engine.Call) { panic("on purpose") }})
	}
	e := newExplorer(Options{Scenario: s}, theme.NewLook(termenv.ANSI, true, false))
	crash := input.Key("!", "", map[string]func(){
		"update":     func() { panic("on purpose") },
		"view":       func() { e.views[0] = brokenView{e.views[0]} },
		"background": func() { e.session.Group.Go(func(context.Context) { panic("on purpose") }) },
	}[place])
	e.chrome.SetViews([]string{"Explore"}, []input.Group{{Bindings: []input.Binding{crash}}})
	return e
}

func TestAPanicRestoresTheTerminalAndSaysHowToRepeatTheRun(t *testing.T) {
	for _, place := range []string{"update", "view", "background"} {
		cmd := exec.Command(os.Args[0])
		cmd.Env = []string{crashVariable + "=" + place}
		terminal := ptytest.Start(t, cmd, 100, 24)
		terminal.Await("round 0")
		terminal.Type("o..!")
		terminal.Wait()
		terminal.Await("panic: on purpose")
		terminal.Await("shufflescope --topology grid:50x50 -n 500 -c 100 -s 70 --seed 1 --round 2")
		terminal.RequireRestored()
	}
}

func TestARivalsPanicRestoresTheTerminalAndSaysWhereItWas(t *testing.T) {
	cmd := exec.Command(os.Args[0])
	cmd.Env = []string{crashVariable + "=rival"}
	terminal := ptytest.Start(t, cmd, 200, 24)
	terminal.Await("round 0")
	terminal.Type(".")
	terminal.Wait()
	terminal.Await("protocol mine, round 1, node ")
	terminal.Await("on purpose (the run was ")
	terminal.RequireRestored()
}
