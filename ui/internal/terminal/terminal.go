// Package terminal asks the terminal what the explorer must know about it, and
// mends what arrives from it before that is parsed.
package terminal

import (
	"errors"

	"shufflescope/ui/internal/terminal/hush"
)

// This package imports bubbletea, which is therefore initialised by now.
func init() { hush.End() }

// ErrClosed replaces the end of input, on which bubbletea would wait for ever.
var ErrClosed = errors.New("the terminal was closed")
