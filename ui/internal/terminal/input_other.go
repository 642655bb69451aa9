//go:build !unix

// Package terminal mends what arrives from the terminal before it is parsed.
package terminal

import (
	"errors"
	"io"
	"os"
)

// Input leaves the Windows console alone: it delivers whole events.
func Input(file *os.File) io.Reader { return file }

// ErrClosed is never returned here.
var ErrClosed = errors.New("the terminal was closed")
