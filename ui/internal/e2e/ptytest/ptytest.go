//go:build unix

// Package ptytest runs a program in an emulated terminal, for tests.
package ptytest

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// patience only bounds a test that is failing anyway.
const patience = 60 * time.Second

// A Terminal has one program running in it.
type Terminal struct {
	tb            testing.TB
	cmd           *exec.Cmd
	master, slave *os.File
	exited        chan struct{}

	mutex   sync.Mutex
	screen  *vt.Emulator
	output  bytes.Buffer
	changed chan struct{}
}

// Start runs a command in a truecolor UTF-8 terminal; cmd.Env overrides that.
// The program is killed when the test ends.
func Start(tb testing.TB, cmd *exec.Cmd, width, height int) *Terminal {
	tb.Helper()
	return start(tb, cmd, width, height, true)
}

// StartSilent is Start in a terminal that answers no question.
func StartSilent(tb testing.TB, cmd *exec.Cmd, width, height int) *Terminal {
	tb.Helper()
	return start(tb, cmd, width, height, false)
}

func start(tb testing.TB, cmd *exec.Cmd, width, height int, answers bool) *Terminal {
	tb.Helper()
	t := &Terminal{
		tb: tb, cmd: cmd, screen: vt.NewEmulator(width, height),
		exited: make(chan struct{}), changed: make(chan struct{}, 1),
	}
	var err error
	t.master, t.slave, err = pty.Open()
	t.must(err)
	t.must(pty.Setsize(t.master, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
	t.master = t.interruptible(t.master)
	usual := []string{"PATH=" + os.Getenv("PATH"), "TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8"}
	cmd.Env = append(usual, cmd.Env...)
	cmd.Stdin, cmd.Stderr, cmd.SysProcAttr = t.slave, t.slave, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if cmd.Stdout == nil {
		cmd.Stdout = t.slave
	}
	t.must(cmd.Start())

	var running sync.WaitGroup
	running.Go(func() { _ = cmd.Wait(); close(t.exited) })
	running.Go(func() { _, _ = io.Copy(writerFunc(t.show), t.master) })
	// The emulator's answers to queries must be drained, or it blocks.
	running.Go(func() {
		_, _ = io.Copy(writerFunc(func(answer []byte) {
			if answers {
				_, _ = t.master.Write(answer)
			}
		}), t.screen)
	})
	tb.Cleanup(func() {
		_ = cmd.Process.Kill()
		t.HangUp()
		_ = t.screen.InputPipe().(io.Closer).Close()
		running.Wait()
	})
	return t
}

// interruptible reopens a file so that closing it ends a read under way.
func (t *Terminal) interruptible(file *os.File) *os.File {
	fd, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	t.must(err)
	t.must(unix.SetNonblock(fd, true))
	t.must(file.Close())
	return os.NewFile(uintptr(fd), file.Name())
}

type writerFunc func([]byte)

func (w writerFunc) Write(data []byte) (int, error) { w(data); return len(data), nil }

func (t *Terminal) show(data []byte) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.output.Write(data)
	_, _ = t.screen.Write(data)
	select {
	case t.changed <- struct{}{}:
	default:
	}
}

func (t *Terminal) must(err error) {
	t.tb.Helper()
	if err != nil {
		t.tb.Fatal(err)
	}
}

// Type sends bytes as the keyboard would.
func (t *Terminal) Type(keys string) {
	t.tb.Helper()
	_, err := io.WriteString(t.master, keys)
	t.must(err)
}

// Signal sends a signal to the program.
func (t *Terminal) Signal(signal os.Signal) { t.must(t.cmd.Process.Signal(signal)) }

// HangUp closes the terminal, as closing its window does.
func (t *Terminal) HangUp() { _, _ = t.master.Close(), t.slave.Close() }

// Look calls see with the screen and all the bytes written so far.
func (t *Terminal) Look(see func(screen *vt.Emulator, output string)) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	see(t.screen, t.output.String())
}

// Output is all the bytes written so far.
func (t *Terminal) Output() (all string) {
	t.Look(func(_ *vt.Emulator, output string) { all = output })
	return all
}

// Until waits for a condition on the screen.
func (t *Terminal) Until(what string, met func(screen *vt.Emulator) bool) {
	t.tb.Helper()
	deadline := time.After(patience)
	for {
		t.mutex.Lock()
		done := met(t.screen)
		t.mutex.Unlock()
		if done {
			return
		}
		select {
		case <-t.changed:
		case <-deadline:
			t.Look(func(screen *vt.Emulator, _ string) {
				t.tb.Fatalf("never saw %s; the screen is\n%s", what, screen.String())
			})
		}
	}
}

// Await waits until the screen shows a text.
func (t *Terminal) Await(text string) {
	t.tb.Helper()
	t.Until(text, func(screen *vt.Emulator) bool { return strings.Contains(screen.String(), text) })
}

// AwaitOutput waits until the bytes written after an offset include a text.
func (t *Terminal) AwaitOutput(offset int, text string) {
	t.tb.Helper()
	t.Until(text, func(*vt.Emulator) bool { return bytes.Contains(t.output.Bytes()[offset:], []byte(text)) })
}

// Wait returns the program's exit code.
func (t *Terminal) Wait() int {
	t.tb.Helper()
	select {
	case <-t.exited:
	case <-time.After(patience):
		t.tb.Fatal("the program did not end")
	}
	return t.cmd.ProcessState.ExitCode()
}

// RequireRestored checks that the terminal is fit for a shell again.
func (t *Terminal) RequireRestored() {
	t.tb.Helper()
	t.Until("the main screen and its cursor", func(screen *vt.Emulator) bool {
		return !screen.IsAltScreen() && !screen.CursorHidden()
	})
	output := t.Output()
	for _, mode := range []string{"1002", "1006", "2004"} { // mouse, its encoding, and pastes
		if strings.LastIndex(output, "?"+mode+"h") > strings.LastIndex(output, "?"+mode+"l") {
			t.tb.Errorf("mode %s was left on", mode)
		}
	}
	// Only a terminal that is no longer raw echoes.
	t.Type("echoed")
	t.Await("echoed")
}
