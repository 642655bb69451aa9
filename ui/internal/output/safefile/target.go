package safefile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// A target is where a path leads.
type target struct {
	path string      // with no link in it, unless it names a descriptor
	info fs.FileInfo // nil if nothing is there yet
}

// descriptorPath matches the names of open files, once their directory is resolved.
var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// locate follows links one at a time, so that it can go on to a file that does
// not exist, and stop at a descriptor, whose link only describes the open file.
func locate(path string) (target, error) {
	const mostLinks = 40
	for range mostLinks {
		// Nothing is cleaned before it is resolved: link/.. is not the link's directory.
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return target{}, cause(err)
		}
		path = filepath.Join(dir, name)
		if descriptorPath.MatchString(path) {
			info, err := os.Stat(path)
			if err != nil {
				return target{}, errors.New("that descriptor is not open")
			}
			return target{path, info}, nil
		}
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return target{path: path}, nil
		} else if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return target{path, info}, cause(err)
		}
		if path, err = os.Readlink(path); err != nil {
			return target{}, cause(err)
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return target{}, errors.New("too many levels of symbolic links")
}

// isStream reports a descriptor, a device or a pipe: what cannot be replaced.
func (t target) isStream() bool {
	return descriptorPath.MatchString(t.path) || t.info != nil && !t.info.Mode().IsRegular() && !t.info.IsDir()
}

// Same reports whether writing to one path would spoil what is at the other,
// though neither need exist yet. A device such as /dev/null can be shared.
func Same(a, b string) bool {
	first, firstErr := locate(a)
	second, secondErr := locate(b)
	if firstErr != nil || secondErr != nil {
		return false
	}
	if first.info != nil || second.info != nil {
		return os.SameFile(first.info, second.info) && first.info.Mode()&fs.ModeDevice == 0
	}
	firstDir, _ := os.Stat(filepath.Dir(first.path))
	secondDir, _ := os.Stat(filepath.Dir(second.path))
	a, b = filepath.Base(first.path), filepath.Base(second.path)
	ignoresCase := runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	return os.SameFile(firstDir, secondDir) && (a == b || ignoresCase && strings.EqualFold(a, b))
}

// MakeDir is os.MkdirAll, and also follows a link to a directory yet to be made.
func MakeDir(path string) error {
	if t, err := locate(strings.TrimRight(path, "/")); err == nil && t.info == nil {
		path = t.path
	}
	return cause(os.MkdirAll(path, 0o777))
}
