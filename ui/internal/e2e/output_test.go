//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestALinkToStandardOutputAppendsToALog(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /proc")
	}
	got := run(t, t.TempDir(), "ln -s /proc/self/fd/1 link; echo before > log; "+
		"{ shufflescope run -s 5 --rounds 0 --out link"+small+
		"; echo after; } >> log; test -L link; cut -c1-5 log")
	if want := "befor\nround\n0,10,\nafter\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAHangUpKeepsTheFinishedWorkUnlessItIsIgnored(t *testing.T) {
	for _, prefix := range []string{"", "trap '' HUP; "} {
		dir := t.TempDir()
		cmd := shell(dir,
			prefix+"exec shufflescope sweep -s 5 --warmup 0,90000000"+small+"--out rows.csv --plot rows.svg")
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = cmd.Process.Kill() })
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
			if parts, _ := filepath.Glob(dir + "/.*.part"); len(parts) == 1 {
				if data, _ := os.ReadFile(parts[0]); strings.Count(string(data), "\n") == 2 {
					break
				}
			}
			if time.Now().After(deadline) {
				t.Fatal("no row was written")
			}
		}
		ended := make(chan struct{})
		go func() { _ = cmd.Wait(); close(ended) }()
		// The shell and the kernel each send one.
		_ = cmd.Process.Signal(syscall.SIGHUP)
		time.Sleep(time.Millisecond)
		_ = cmd.Process.Signal(syscall.SIGHUP)
		if prefix != "" {
			select {
			case <-ended:
				t.Fatal("a hang-up ended a run under nohup")
			case <-time.After(200 * time.Millisecond):
				_ = cmd.Process.Signal(syscall.SIGTERM)
			}
		}
		<-ended
		rows, _ := os.ReadFile(filepath.Join(dir, "rows.csv"))
		if files, _ := os.ReadDir(dir); strings.Count(string(rows), "\n") != 2 || len(files) != 2 {
			t.Errorf("%q: files %v, rows %q", prefix, files, rows)
		}
	}
}
