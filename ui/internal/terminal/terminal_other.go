//go:build !unix

package terminal

import (
	"io"
	"os"
)

// Input leaves the Windows console alone: it delivers whole events.
func Input(file *os.File) io.Reader { return file }

// CanSuspend is false where there is no job control.
func CanSuspend() bool { return false }

func askBackground(_, _ *os.File) (received []byte) { return nil }
