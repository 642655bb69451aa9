// Package view says what a view is, and what it is given. Each view is a package
// below this one, and sees nothing of the root or of another view.
package view

import (
	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
)

// A View is one of the screens between the header and the sliders.
type View interface {
	Name() string
	// Keys work only while the view is on screen.
	Keys() []input.Group
	// Refresh runs after every message. A visible view starts the background work
	// that it needs, and a hidden one stops it.
	Refresh(showing Showing)
	Draw(c canvas.Canvas)
	// Note is the line under the view, or empty to give the view that row too.
	Note() string
}

// Env is what a view is given.
type Env struct {
	Session *session.Session
	Zones   *input.Zones
	// Ask opens the prompt. It stays open while submit refuses what was typed.
	Ask func(question string, submit func(text string) error)
	// WalkGuest is Walk for the guest on screen, and false if that is no Walker.
	WalkGuest func() bool
	// Lesson, unless nil, is one that the user asked to start with.
	Lesson *lesson.Lesson
	// Record, unless empty, is the file that keeps a student's guesses.
	Record string
}

// Showing is whether a view is on screen, and how.
type Showing struct {
	Visible bool
	Guest   bool   // within a Host
	Conceal bool   // the host is asking a question, which the guest must not answer
	Subject string // what the host wants it to open on, or empty
}

// LostReply is a Subject for the Exchange view.
const LostReply = "lost-reply"

// A Host is a view that can show another within itself, as a lesson does. The
// root draws the guest first.
type Host interface {
	View
	// Guest is the Name of the view to show, in any case, or empty, and its Showing.Subject.
	Guest() (name, subject string)
	// Conceals is the guest's Showing.Conceal.
	Conceals() bool
	// Sliders are the scenario keys of those to show, or nil for all.
	Sliders() []string
	// GuestArea is the guest's part of the host's canvas.
	GuestArea(c canvas.Canvas) canvas.Canvas
}

// A Closer is a view with something to finish when the program ends.
type Closer interface {
	Close() error
}

// A Walker is a view that has stages of its own, through which a Host can lead.
type Walker interface {
	// Walk goes to the next stage, or reports that there is none.
	Walk() bool
}
