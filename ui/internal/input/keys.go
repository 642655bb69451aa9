// Package input is how a part of the screen says which keys and which mouse
// gestures it answers.
package input

import (
	"image"
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A Binding is the one definition of a key: what it does, and its help.
type Binding struct {
	key.Binding
	Hint string // for the bottom line; empty to leave it out
	do   func(which int)
}

// Bind makes a binding of several keys. do hears which of them was pressed.
func Bind(label, help string, do func(which int), keys ...string) Binding {
	return Binding{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), do: do}
}

// Key is Bind for a single key that is its own label.
func Key(name, help string, do func()) Binding {
	return Bind(name, help, func(int) { do() }, name)
}

// Pair is Bind for two keys that move forwards and backwards.
func Pair(label, help string, move func(by int), forwards, backwards string) Binding {
	return Bind(label, help, func(which int) { move(1 - 2*which) }, forwards, backwards)
}

// Hinted also offers the binding in the bottom line.
func (b Binding) Hinted(hint string) Binding {
	b.Hint = hint
	return b
}

// A Group is bindings that apply together.
type Group struct {
	Title    string
	Applies  func() bool // nil for always
	Extra    bool        // its hints come after those of other groups
	Bindings []Binding
}

// Active reports whether the group's keys work now.
func (g Group) Active() bool { return g.Applies == nil || g.Applies() }

// While is the group, limited to when a further condition holds.
func (g Group) While(condition func() bool) Group {
	inner := g
	g.Applies = func() bool { return condition() && inner.Active() }
	return g
}

// Press gives a key to the first active group that binds it.
func Press(groups []Group, name string) {
	for _, group := range groups {
		for _, b := range group.Bindings {
			if which := slices.Index(b.Keys(), name); which >= 0 && group.Active() {
				b.do(which)
				return
			}
		}
	}
}

// HelpWidth is the columns that a group's help takes.
const HelpWidth = 38

// DrawHelp lists the group's keys under its title.
func (g Group) DrawHelp(c canvas.Canvas, at image.Point) {
	const labelWidth = 11
	c.Write(at.X, at.Y, canvas.Bold(theme.Accent, g.Title))
	for i, b := range g.Bindings {
		c.Write(at.X, at.Y+1+i, canvas.Bold(theme.Plain, b.Help().Key))
		c.Write(at.X+labelWidth, at.Y+1+i, canvas.Muted(b.Help().Desc))
	}
}
