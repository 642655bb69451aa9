// Package uitest drives the whole explorer without a terminal, for the tests of its parts.
package uitest

import (
	"fmt"
	"image"
	"os"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/session"
)

// A Driver feeds messages to an explorer, in place of bubbletea.
type Driver struct {
	tea.Model
	Session *session.Session
	window  *image.Point
	tb      testing.TB
}

// Tiny is a scenario in which everything is over quickly.
var Tiny = []string{"topology", "grid:12x12", "n", "60", "c", "12", "s", "6"}

// FullColour is a dark terminal with every colour.
var FullColour = theme.NewLook(termenv.TrueColor, true, false)

// ScenarioWith takes pairs of a field's name and its value.
func ScenarioWith(tb testing.TB, settings ...string) scenario.Scenario {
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

// Drive opens the explorer at 80×24, and waits for its first picture.
func Drive(tb testing.TB, options ui.Options, look *theme.Look) Driver {
	return start(tb, options, look).Settle()
}

// OpenPlain is Open with the forecast turned off, which spares waiting for it.
func OpenPlain(tb testing.TB, settings ...string) Driver {
	return start(tb, ui.Options{Scenario: ScenarioWith(tb, settings...)}, FullColour).Keys("a")
}

func start(tb testing.TB, options ui.Options, look *theme.Look) Driver {
	root, s := ui.Headless(options, look)
	d := Driver{root, s, new(image.Point), tb}
	tb.Cleanup(func() { <-d.Session.Group.Stop() })
	return d.Resize(80, 24)
}

// Open is Drive for the default scenario with some settings.
func Open(tb testing.TB, settings ...string) Driver {
	return Drive(tb, ui.Options{Scenario: ScenarioWith(tb, settings...)}, FullColour)
}

// OpenTiny is Open for the Tiny scenario.
func OpenTiny(tb testing.TB, settings ...string) Driver {
	return Open(tb, slices.Concat(Tiny, settings)...)
}

// Send delivers one message.
func (d Driver) Send(msg tea.Msg) Driver {
	d.tb.Helper()
	d.Update(msg)
	if d.Session.Group.Crash() != nil {
		d.tb.Fatalf("%v\n%s", d.Session.Group.Crash(), d.Session.Group.Crash().Stack)
	}
	return d
}

// Resize changes the window.
func (d Driver) Resize(width, height int) Driver {
	*d.window = image.Pt(width, height)
	return d.Send(tea.WindowSizeMsg{Width: width, Height: height})
}

// Size is the window's.
func (d Driver) Size() image.Point { return *d.window }

// Settle waits for all background work, and takes in its last word.
func (d Driver) Settle() Driver {
	d.tb.Helper()
	for {
		// Only a task that had ended before the news has surely had its last word.
		_, before := d.Session.Group.Tasks()
		d.Send(session.News{})
		if d.Session.Failure() != nil {
			d.tb.Fatal(d.Session.Failure())
		}
		if started, _ := d.Session.Group.Tasks(); started == before && d.Session.Answered() {
			return d
		}
		d.Session.Group.Await()
	}
}

var namedKeys = func() map[string]tea.KeyType {
	named := map[string]tea.KeyType{"space": tea.KeySpace}
	for key := tea.KeyF1; key <= tea.KeyBackspace; key++ {
		named[key.String()] = key
	}
	return named
}()

// KeyMsg is a key by its name, or typed text.
func KeyMsg(name string) tea.KeyMsg {
	if key, ok := namedKeys[name]; ok {
		return tea.KeyMsg{Type: key}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// Keys presses keys that are separated by spaces, and settles after each.
func (d Driver) Keys(names string) Driver {
	d.tb.Helper()
	for name := range strings.FieldsSeq(names) {
		d.Send(KeyMsg(name)).Settle()
	}
	return d
}

// Left uses the left mouse button.
func (d Driver) Left(action tea.MouseAction, x, y int) Driver {
	return d.Send(tea.MouseMsg{X: x, Y: y, Action: action, Button: tea.MouseButtonLeft})
}

// Text is the frame without its colours.
func (d Driver) Text() string { return ansi.Strip(d.View()) }

// Find is where a text starts on screen.
func (d Driver) Find(text string) (x, y int) {
	d.tb.Helper()
	for y, line := range strings.Split(d.Text(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	d.tb.Fatalf("%q is not on screen:\n%s", text, d.Text())
	return 0, 0
}

// See requires texts to be on screen.
func (d Driver) See(texts ...string) Driver {
	d.tb.Helper()
	for _, text := range texts {
		d.Find(text)
	}
	return d
}

// Miss requires texts not to be on screen.
func (d Driver) Miss(texts ...string) Driver {
	d.tb.Helper()
	for _, text := range texts {
		if strings.Contains(d.Text(), text) {
			d.tb.Fatalf("%q is on screen:\n%s", text, d.Text())
		}
	}
	return d
}

// RequireParams takes n, c and s as "{500 100 50}".
func (d Driver) RequireParams(want string) {
	d.tb.Helper()
	if got := fmt.Sprint(d.Session.Scenario().Params); got != want {
		d.tb.Fatalf("n, c and s are %s, want %s", got, want)
	}
}

// Body is the screen between the header and the note.
func (d Driver) Body() string {
	lines := strings.Split(d.View(), "\n")
	return strings.Join(lines[1:len(lines)-4], "\n")
}

// RequireFits fails if the frame is larger than the window.
func (d Driver) RequireFits() {
	d.tb.Helper()
	lines := strings.Split(d.View(), "\n")
	if len(lines) > max(1, d.window.Y) {
		d.tb.Fatalf("%d lines at %d×%d", len(lines), d.window.X, d.window.Y)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) > d.window.X {
			d.tb.Fatalf("at %d×%d this line is too long: %q", d.window.X, d.window.Y, line)
		}
	}
}

// Read is a file's contents.
func Read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
