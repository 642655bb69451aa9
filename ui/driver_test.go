package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/theme"
)

// A driver feeds messages to an explorer, in place of bubbletea.
type driver struct {
	*explorer
	tb testing.TB
}

// tiny is a scenario in which everything is over quickly.
var tiny = []string{"topology", "grid:12x12", "n", "60", "c", "12", "s", "6"}

var fullColour = theme.NewLook(termenv.TrueColor, true, false)

// scenarioWith takes pairs of a field's name and its value.
func scenarioWith(tb testing.TB, settings ...string) scenario.Scenario {
	tb.Helper()
	s := scenario.Default()
	for pair := range slices.Chunk(settings, 2) {
		field, _ := scenario.Lookup(pair[0])
		if err := field.Set(&s, pair[1]); err != nil {
			tb.Fatal(err)
		}
	}
	return s
}

func drive(tb testing.TB, options Options, look *theme.Look) driver {
	d := driver{newExplorer(options, look), tb}
	tb.Cleanup(func() { <-d.session.Group.Stop() })
	return d.resize(80, 24).settle()
}

func open(tb testing.TB, settings ...string) driver {
	return drive(tb, Options{Scenario: scenarioWith(tb, settings...)}, fullColour)
}

func openTiny(tb testing.TB, settings ...string) driver {
	return open(tb, slices.Concat(tiny, settings)...)
}

func (d driver) send(msg tea.Msg) driver {
	d.tb.Helper()
	if d.Update(msg); d.session.Group.Crash() != nil {
		d.tb.Fatalf("%v\n%s", d.session.Group.Crash(), d.session.Group.Crash().Stack)
	}
	return d
}

func (d driver) resize(width, height int) driver {
	return d.send(tea.WindowSizeMsg{Width: width, Height: height})
}

func (d driver) busy() bool {
	o := &d.explore.overlays
	doing, _ := d.session.Progress()
	return !d.session.Answered() || o.average.Busy() || o.finite.Busy() || d.views[2].(*tuneView).task.Busy() || doing != ""
}

// settle waits for all background work, and takes in its last word.
func (d driver) settle() driver {
	d.tb.Helper()
	for d.busy() {
		d.session.Group.Await()
		d.send(newsMsg{})
	}
	return d.send(newsMsg{})
}

var namedKeys = func() map[string]tea.KeyType {
	named := map[string]tea.KeyType{"space": tea.KeySpace}
	for key := tea.KeyF1; key <= tea.KeyBackspace; key++ {
		named[key.String()] = key
	}
	return named
}()

func keyMsg(name string) tea.KeyMsg {
	if key, ok := namedKeys[name]; ok {
		return tea.KeyMsg{Type: key}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// keys presses keys that are separated by spaces, and settles after each.
func (d driver) keys(names string) driver {
	d.tb.Helper()
	for name := range strings.FieldsSeq(names) {
		d.send(keyMsg(name)).settle()
	}
	return d
}

func (d driver) left(action tea.MouseAction, x, y int) driver {
	return d.send(tea.MouseMsg{X: x, Y: y, Action: action, Button: tea.MouseButtonLeft})
}

func (d driver) text() string { return ansi.Strip(d.View()) }

// find is where a text starts on screen.
func (d driver) find(text string) (x, y int) {
	d.tb.Helper()
	for y, line := range strings.Split(d.text(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	d.tb.Fatalf("%q is not on screen:\n%s", text, d.text())
	return 0, 0
}

func (d driver) see(texts ...string) driver {
	d.tb.Helper()
	for _, text := range texts {
		d.find(text)
	}
	return d
}

func (d driver) requireParams(want string) {
	d.tb.Helper()
	if got := fmt.Sprint(d.session.Scenario().Params); got != want {
		d.tb.Fatalf("n, c and s are %s, want %s", got, want)
	}
}

// body is the screen between the header and the note.
func (d driver) body() string {
	lines := strings.Split(d.View(), "\n")
	return strings.Join(lines[1:len(lines)-4], "\n")
}
