//go:build unix

package terminal

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// CanSuspend reports whether a shell with job control could resume this process.
// Without one, as under "tmux new shufflescope", it would wait for ever.
func CanSuspend() bool {
	// Such a shell gives each job a process group of its own, in the shell's session.
	group, _ := unix.Getpgid(0)
	session, err := unix.Getsid(0)
	if err != nil || group == session {
		return false
	}
	process, known := statusOf(os.Getpid())
	if !known { // only Linux tells more
		return true
	}
	if process.ignoresStop {
		return false
	}
	// So do timeout and a container's init, which resume nothing. A shell differs
	// from them in guarding itself against Ctrl+Z.
	for known {
		pid := process.parent
		itsGroup, _ := unix.Getpgid(pid)
		itsSession, _ := unix.Getsid(pid)
		process, known = statusOf(pid)
		if itsGroup != group {
			return itsSession == session && (process.ignoresStop || process.catchesStop)
		}
	}
	return false
}

type status struct {
	parent                   int
	ignoresStop, catchesStop bool
}

func statusOf(pid int) (s status, known bool) {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return s, false
	}
	hasStop := func(mask string) bool {
		signals, _ := strconv.ParseUint(mask, 16, 64)
		return signals>>(unix.SIGTSTP-1)&1 == 1
	}
	for line := range strings.Lines(string(text)) {
		switch key, value, _ := strings.Cut(strings.TrimSpace(line), ":\t"); key {
		case "PPid":
			s.parent, _ = strconv.Atoi(value)
			known = true
		case "SigIgn":
			s.ignoresStop = hasStop(value)
		case "SigCgt":
			s.catchesStop = hasStop(value)
		}
	}
	return s, known
}
