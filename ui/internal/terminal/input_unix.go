//go:build unix

package terminal

import (
	"bytes"
	"errors"
	"io"
	"os"
	"regexp"
	"time"
	"unicode/utf8"

	"golang.org/x/sys/unix"
)

// Input wraps a terminal so that no read ends inside an escape sequence.
// bubbletea parses each read on its own, and would take the tail of a split
// mouse event for typed keys.
func Input(file *os.File) io.Reader { return wholeSequences{file} }

type wholeSequences struct{ *os.File }

// Read drops an answer about the background that came too late, which would
// also be taken for keys.
func (w wholeSequences) Read(buffer []byte) (int, error) {
	n, err := w.readWhole(buffer)
	return copy(buffer, withoutAnswers(buffer[:n])), err
}

func (w wholeSequences) readWhole(buffer []byte) (int, error) {
	// The buffer is never filled, as bubbletea then holds keys back for more.
	const spare = 64
	n, err := w.File.Read(buffer[:max(1, len(buffer)-spare)])
	if errors.Is(err, io.EOF) || errors.Is(err, unix.EIO) {
		return 0, ErrClosed
	}
	for err == nil && n < len(buffer)-1 && w.readyWithin(patience(buffer[:n])) {
		more, _ := w.File.Read(buffer[n : n+1])
		n += more
		if more == 0 {
			break
		}
	}
	return n, err
}

var unfinishedAnswer = regexp.MustCompile(`\x1b\](1|11|11;[\w:/]*\x1b?)?$`)

// patience is how long to wait for the rest of what data ends in.
func patience(data []byte) time.Duration {
	const maybeTheEscapeKey, surelyCutShort = 15 * time.Millisecond, 500 * time.Millisecond
	if unfinishedAnswer.Match(data) {
		return surelyCutShort
	}
	if start := bytes.LastIndexByte(data, '\x1b'); start >= 0 {
		tail := data[start+1:]
		switch {
		case len(tail) == 0:
			return maybeTheEscapeKey
		case string(tail) == "O", bytes.HasPrefix(tail, []byte("[M")) && len(tail) < len("[Mbxy"):
			return surelyCutShort
		case tail[0] == '[' && len(bytes.TrimLeft(tail[1:], "0123456789;<?")) == 0:
			return surelyCutShort
		}
	}
	for start := len(data) - 1; start >= max(0, len(data)-utf8.UTFMax); start-- {
		if !utf8.FullRune(data[start:]) {
			return maybeTheEscapeKey
		}
	}
	return 0
}

// readyWithin uses select, because poll does not work on macOS terminals.
func (w wholeSequences) readyWithin(wait time.Duration) bool {
	for fd := int(w.Fd()); wait > 0; {
		var readable unix.FdSet
		readable.Set(fd)
		timeout := unix.NsecToTimeval(wait.Nanoseconds())
		if ready, err := unix.Select(fd+1, &readable, nil, nil, &timeout); !errors.Is(err, unix.EINTR) {
			return err == nil && ready > 0
		}
	}
	return false
}
