package ui

import (
	"cmp"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/chrome"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/terminal"
	"shufflescope/ui/internal/view"
)

// explorer is the root model. It only routes: input to the chrome, news and ticks
// to the session, and then a refresh and a frame to the views.
type explorer struct {
	look *theme.Look
	fps  int

	session *session.Session
	chrome  *chrome.Chrome
	zones   input.Zones

	views []view.View

	width, height int
	screen        canvas.Canvas
	buffer        []byte
	frame         string
	garbage       int // the collector's setting, or 0 if it is not ours to set
	pending       []tea.Cmd
}

func newExplorer(options Options, look *theme.Look) *explorer {
	e := &explorer{look: look, fps: cmp.Or(options.FPS, 60)}
	e.session = session.New(options.Scenario, options.Network, e.fps)
	e.chrome = chrome.New(e.session, &e.zones, e.command)
	e.openViews(options)
	e.refresh()
	return e
}

// Headless is the explorer without a terminal, for the tests of its views. Other
// programs have no Look to give it, and use Run.
func Headless(options Options, look *theme.Look) (tea.Model, *session.Session) {
	e := newExplorer(options, look)
	return e, e.session
}

func (e *explorer) Init() tea.Cmd { return e.awaitNews }

func (e *explorer) awaitNews() tea.Msg {
	if e.session.Group.Await() {
		return session.News{}
	}
	return nil
}

func (e *explorer) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	e.pending = nil
	if e.session.Group.Crash() == nil {
		e.handle(msg)
	}
	if e.session.Group.Crash() != nil || e.session.Failure() != nil {
		return e, tea.Quit
	}
	return e, tea.Batch(e.pending...)
}

func (e *explorer) View() string { return e.frame }

// command has bubbletea run something after this message.
func (e *explorer) command(cmd tea.Cmd) { e.pending = append(e.pending, cmd) }

func (e *explorer) handle(msg tea.Msg) {
	defer e.session.Group.Recover()
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.width, e.height = msg.Width, msg.Height
		e.zones.Release()
	case tea.KeyMsg:
		for _, key := range terminal.SplitKeys(msg) {
			e.chrome.Press(key)
			e.refresh()
		}
	case tea.MouseMsg:
		if !e.chrome.Point(msg) {
			return
		}
	case tea.ResumeMsg:
		e.command(tea.EnableMouseCellMotion)
	case session.Tick:
		e.session.Advance(msg)
	case session.News:
		e.session.Receive()
		e.limitGarbage()
		e.command(e.awaitNews)
	default:
		return
	}
	e.refresh()
	e.render()
}

// refresh brings background work in line with what is to be shown.
func (e *explorer) refresh() {
	e.refreshViews()
	e.session.Sync()
	if tick := e.session.ScheduleTick(); tick != nil {
		e.command(tick)
	}
}

func (e *explorer) render() {
	e.screen = e.screen.Reset(e.width, e.height, e.look)
	e.chrome.Draw(e.screen, e.drawView)
	e.buffer = e.screen.Append(e.buffer[:0])
	e.frame = string(e.buffer)
}
