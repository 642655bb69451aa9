package ui

import (
	"errors"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/view"
	"shufflescope/ui/internal/view/exchange"
	"shufflescope/ui/internal/view/explore"
	"shufflescope/ui/internal/view/learn"
	"shufflescope/ui/internal/view/theory"
	"shufflescope/ui/internal/view/tune"
)

// tabs lists the views in the order of their keys.
var tabs = []func(view.Env) view.View{
	explore.New,
	exchange.New,
	tune.New,
	theory.New,
	learn.New,
}

func (e *explorer) openViews(options Options) {
	env := view.Env{Session: e.session, Zones: &e.zones, Ask: e.chrome.Ask, WalkGuest: e.walkGuest}
	if options.Learn {
		env.Lesson = options.Lesson
	}
	env.Record = options.Record
	var names []string
	var keys []input.Group
	for tab, open := range tabs {
		v := open(env)
		e.views, names = append(e.views, v), append(names, v.Name())
		for _, group := range v.Keys() {
			keys = append(keys, group.While(func() bool { return e.showing(v).Visible && !e.showing(v).Conceal }))
		}
		if options.Learn && v.Name() == "Learn" {
			e.chrome.Select(tab)
		}
	}
	e.chrome.SetViews(names, keys)
}

func (e *explorer) closeViews() (err error) {
	for _, v := range e.views {
		if closer, ok := v.(view.Closer); ok {
			err = errors.Join(err, closer.Close())
		}
	}
	return err
}

func (e *explorer) active() view.View { return e.views[e.chrome.Active()] }

func (e *explorer) showing(v view.View) view.Showing {
	if host, ok := e.active().(view.Host); ok {
		if name, subject := host.Guest(); strings.EqualFold(name, v.Name()) {
			return view.Showing{Visible: true, Guest: true, Conceal: host.Conceals(), Subject: subject}
		}
	}
	return view.Showing{Visible: v == e.active()}
}

func (e *explorer) walkGuest() bool {
	for _, v := range e.views {
		if walker, ok := v.(view.Walker); ok && e.showing(v).Guest {
			return walker.Walk()
		}
	}
	return false
}

// refreshViews takes the active view first, as it decides who its guest is.
func (e *explorer) refreshViews() {
	e.active().Refresh(e.showing(e.active()))
	host, isHost := e.active().(view.Host)
	e.session.Conceal(isHost && host.Conceals())
	var sliders []string
	if isHost {
		sliders = host.Sliders()
	}
	e.chrome.Offer(sliders)
	for _, v := range e.views {
		if v != e.active() {
			v.Refresh(e.showing(v))
		}
	}
}

func (e *explorer) drawView(c canvas.Canvas) {
	if note := e.active().Note(); note != "" {
		var line canvas.Canvas
		c, line = c.CutTop(c.Height - 1)
		line.Write(1, 0, canvas.Muted(note))
	}
	for _, v := range e.views {
		if e.showing(v).Guest {
			v.Draw(e.active().(view.Host).GuestArea(c))
		}
	}
	e.active().Draw(c)
}
