//go:build unix

package safefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s has %q, want %q; %v", path, got, want, err)
	}
}

func TestADescriptorIsWrittenWhereItStands(t *testing.T) {
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		t.Skip(err)
	}
	for _, dir := range []string{
		"/proc/self/fd", "/proc/thread-self/fd", fmt.Sprintf("/proc/%d/fd", os.Getpid()), "descriptors",
	} {
		for _, flag := range []int{os.O_APPEND, 0} {
			t.Chdir(t.TempDir())
			log, err := os.OpenFile("log", os.O_WRONLY|os.O_CREATE|flag, 0o600)
			must(t, err, os.Symlink("/proc/self/fd", "descriptors"),
				os.Symlink(fmt.Sprint(dir, "/", log.Fd()), "inner"), os.Symlink("inner", "link"))
			_, before := log.WriteString("before ")
			must(t, before, Check("link"), Write(t.Context(), "link", []byte("rows ")))
			_, after := log.WriteString("after")
			if !Same("link", "log") {
				t.Error("the descriptor is not known for its file")
			}
			must(t, after, log.Close())
			wantContent(t, "log", "before rows after")
		}
	}
}

func TestADescriptorThatCannotBeWrittenIsRefused(t *testing.T) {
	if _, err := os.Stat("/proc/self/fd"); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	must(t, Write(t.Context(), "input", []byte("kept")))
	input, err := os.Open("input")
	must(t, err, os.Symlink(fmt.Sprint("/proc/self/fd/", input.Fd()), "reading"),
		os.Symlink("/proc/self/fd/9999", "closed"))
	for _, link := range []string{"reading", "closed"} {
		err := Write(t.Context(), link, []byte("lost"))
		if err == nil || Check(link) == nil || !strings.Contains(err.Error(), "not open") {
			t.Errorf("%s: %v", link, err)
		}
	}
	must(t, input.Close())
	wantContent(t, "input", "kept")
}

func TestDescriptorNames(t *testing.T) {
	for path, want := range map[string]bool{
		"/dev/fd/3": true, "/proc/7/task/8/fd/1": true, "/home/dev/fd/3": false, "/proc/7/fdinfo/1": false,
	} {
		if descriptorPath.MatchString(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestCheckDoesNotWaitForAPipeAndCreateCanBeCancelled(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600), Check("pipe"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Create(ctx, "pipe"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheNullDeviceCanBeShared(t *testing.T) {
	must(t, Check(os.DevNull))
	if Same(os.DevNull, os.DevNull) {
		t.Error("it clashes with itself")
	}
}

func TestAFileKeepsItsModeWhateverTheUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o077))
	for _, mode := range []fs.FileMode{0o664, 0o600, 0o755} {
		must(t, Write(t.Context(), "file", nil), os.Chmod("file", mode), Write(t.Context(), "file", []byte("new")))
		if info, _ := os.Stat("file"); info.Mode() != mode {
			t.Errorf("%v became %v", mode, info.Mode())
		}
	}
}

func TestADanglingLinkIsFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "short"), os.Symlink("../new", "a/b/link"),
		os.Symlink("loop", "loop"), os.Symlink("a/made", "dir"))
	must(t, Write(t.Context(), "short/link", []byte("rows")), MakeDir("dir/"), Write(t.Context(), "dir/x", []byte("x")))
	wantContent(t, "a/new", "rows")
	wantContent(t, "a/made/x", "x")
	if _, err := os.Readlink("a/b/link"); err != nil || Check("loop") == nil || Check("missing/") == nil {
		t.Errorf("the link is gone (%v), or a loop or a missing directory is accepted", err)
	}
}

func TestResultsAreKeptWhenTheyCannotBePutInPlace(t *testing.T) {
	for name, spoil := range map[string]func() error{
		"a directory took the name": func() error { return os.Mkdir("dir/rows.csv", 0o777) },
		"the directory is gone":     func() error { return os.RemoveAll("dir") },
	} {
		t.Chdir(t.TempDir())
		t.Setenv("TMPDIR", ".")
		must(t, os.Mkdir("dir", 0o777))
		file, err := Create(t.Context(), "dir/rows.csv")
		must(t, err)
		_, err = file.WriteString("rows")
		must(t, err, spoil())
		err = file.Commit()
		file.Discard()
		_, kept, said := strings.Cut(fmt.Sprint(err), "kept in ")
		wantContent(t, kept, "rows")
		if !said || !strings.HasSuffix(kept, ".csv") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
