//go:build unix

package safefile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// ownDescriptor is the number of the target, if this process has it open.
func (t target) ownDescriptor() (fd int, ok bool) {
	match := descriptorPath.FindStringSubmatch(t.path)
	if match == nil {
		return 0, false
	}
	self, _ := os.Readlink("/proc/self") // not Getpid, which differs in some containers
	fd, err := strconv.Atoi(match[2])
	return fd, err == nil && (match[1] == "" || match[1] == self)
}

// checkStream opens nothing: a pipe's reader would take the close for the end.
func (t target) checkStream() error {
	fd, own := t.ownDescriptor()
	if !own && t.info.Mode()&fs.ModeSocket != 0 {
		return errors.New("it is a socket")
	} else if !own {
		return unix.Access(t.path, unix.W_OK)
	}
	flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	// A number that the shell did not open may be the runtime's poller, which has no type.
	stat, ok := t.info.Sys().(*syscall.Stat_t)
	if err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY || ok && stat.Mode&unix.S_IFMT == 0 {
		return errors.New("that descriptor is not open for writing")
	}
	return nil
}

func (t target) openStream(ctx context.Context) (*os.File, error) {
	if err := t.checkStream(); err != nil {
		return nil, err
	}
	// Opening a descriptor by name would start at the top of its file. A copy
	// shares its position, and appends if it does.
	if fd, own := t.ownDescriptor(); own {
		copied, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 3)
		if err != nil {
			return nil, err
		}
		return os.NewFile(uintptr(copied), t.path), nil
	}
	if t.info.Mode()&fs.ModeNamedPipe != 0 {
		return openPipe(ctx, t.path)
	}
	file, err := os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND|unix.O_NOCTTY, 0)
	return file, cause(err)
}

// openPipe waits for a reader by asking again, as a blocked open cannot be cancelled.
func openPipe(ctx context.Context, path string) (*os.File, error) {
	for {
		fd, err := unix.Open(path, unix.O_WRONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
		if err == nil {
			_ = unix.SetNonblock(fd, false) // fails only for a closed descriptor
			return os.NewFile(uintptr(fd), path), nil
		} else if !errors.Is(err, unix.ENXIO) && !errors.Is(err, unix.EINTR) {
			return nil, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// keepOwner does what it may: only root can give a file away, but a member of a
// group can keep the group.
func keepOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
