package ui

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/chrome"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/terminal"
)

// A view is one of the screens between the header and the sliders.
type view interface {
	name() string
	keys() []input.Group
	// refresh runs after every message. A visible view starts the background work
	// that it needs, and a hidden one stops it.
	refresh(visible bool)
	draw(c canvas.Canvas)
	// note is the line under the view, or empty to give the view that row too.
	note() string
}

// explorer is the root model. It routes messages, and holds what views share.
type explorer struct {
	look *theme.Look
	fps  int

	session *session.Session
	chrome  *chrome.Chrome
	zones   input.Zones

	explore  *exploreView
	exchange *exchangeView
	learn    *learnView
	views    []view

	width, height int
	screen        canvas.Canvas
	buffer        []byte
	frame         string
	pending       []tea.Cmd
	fatal         error
}

// newsMsg says that background work has something new to show.
type newsMsg struct{}

func newExplorer(options Options, look *theme.Look) *explorer {
	e := &explorer{look: look, fps: cmp.Or(options.FPS, 60)}
	e.session = session.New(options.Scenario, options.Network, e.fps)
	e.chrome = chrome.New(e.session, &e.zones, e.command)
	e.explore = &exploreView{explorer: e}
	e.exchange = &exchangeView{explorer: e}
	e.learn = &learnView{explorer: e}
	e.views = []view{e.explore, e.exchange, &tuneView{explorer: e}, &theoryView{explorer: e}, e.learn}
	var names []string
	var keys []input.Group
	for _, v := range e.views {
		names, keys = append(names, v.name()), append(keys, v.keys()...)
	}
	e.chrome.SetViews(names, keys)
	if options.Learn {
		e.chrome.Select(len(e.views) - 1)
		e.learn.open(options.Lesson)
	}
	e.refresh()
	return e
}

func (e *explorer) Init() tea.Cmd { return e.awaitNews }

func (e *explorer) awaitNews() tea.Msg {
	if e.session.Group.Await() {
		return newsMsg{}
	}
	return nil
}

func (e *explorer) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	e.pending = nil
	if e.session.Group.Crash() == nil {
		e.handle(msg)
	}
	if e.session.Group.Crash() != nil || e.fatal != nil {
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
	case newsMsg:
		e.fatal = e.session.Receive()
		e.command(e.awaitNews)
	default:
		return
	}
	e.refresh()
	e.render()
}

// refresh brings background work in line with what is to be shown.
func (e *explorer) refresh() {
	// Backwards, because a lesson decides what the other views show.
	for _, v := range slices.Backward(e.views) {
		v.refresh(e.shows(v))
	}
	e.session.Sync()
	if tick := e.session.ScheduleTick(); tick != nil {
		e.command(tick)
	}
}

// shows reports whether a view is on screen, by itself or within a lesson.
func (e *explorer) shows(v view) bool {
	return e.views[e.chrome.Active()] == v || e.views[e.chrome.Active()] == e.learn && e.learn.stage() == v
}

func (e *explorer) render() {
	e.screen = e.screen.Reset(e.width, e.height, e.look)
	e.chrome.Draw(e.screen, e.drawView)
	e.buffer = e.screen.Append(e.buffer[:0])
	e.frame = string(e.buffer)
}

func (e *explorer) drawView(c canvas.Canvas) {
	v := e.views[e.chrome.Active()]
	if note := v.note(); note != "" {
		var line canvas.Canvas
		c, line = c.CutTop(c.Height - 1)
		line.Write(1, 0, canvas.Muted(note))
	}
	v.draw(c)
}
