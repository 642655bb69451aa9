// Package safefile writes files that are either whole or absent.
package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A File is written under a temporary name and takes its place on Commit.
type File struct {
	*os.File
	path string // empty for a device or a pipe, which is written directly
}

// Create fails at once if the path could not be written. The caller must call
// Discard, which does nothing after Commit.
func Create(path string) (*File, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // replace what a link points to, not the link
	}
	existing, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return createBeside(path, 0o666)
	} else if err != nil {
		return nil, cause(err)
	}
	info, err := existing.Stat()
	if err == nil && !info.Mode().IsRegular() {
		return &File{File: existing}, nil
	}
	if err = errors.Join(err, existing.Close()); err != nil {
		return nil, cause(err)
	}
	return createBeside(path, info.Mode().Perm())
}

func createBeside(path string, mode fs.FileMode) (*File, error) {
	name := filepath.Join(filepath.Dir(path), ".shufflescope-"+rand.Text()[:10]+".part")
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, cause(err)
	}
	return &File{file, path}, nil
}

// cause strips the path from an error, as it may be the temporary one.
func cause(err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// Commit closes the file and puts it in place.
func (f *File) Commit() error {
	if f.path == "" {
		return f.Close()
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return cause(err)
	}
	return os.Rename(f.Name(), f.path)
}

// Discard removes what was not committed.
func (f *File) Discard() {
	_ = f.Close()
	if f.path != "" {
		_ = os.Remove(f.Name())
	}
}

// Check reports whether Create would succeed, and leaves nothing behind.
func Check(path string) error {
	file, err := Create(path)
	if err == nil {
		file.Discard()
	}
	return err
}

// Write creates or replaces a file.
func Write(path string, data []byte) error {
	file, err := Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(data); err != nil {
		return cause(err)
	}
	return file.Commit()
}

// WriteNew writes a file for each extension, all with one stem, and returns the
// stem. It never overwrites: the stem gets -2, -3, … until all names are free.
func WriteNew(stem string, byExtension map[string][]byte) (string, error) {
	for attempt := 1; ; attempt++ {
		name := stem
		if attempt > 1 {
			name = fmt.Sprintf("%s-%d", stem, attempt)
		}
		if err := writeAllOrNone(name, byExtension); !errors.Is(err, fs.ErrExist) {
			return name, cause(err)
		}
	}
}

func writeAllOrNone(stem string, byExtension map[string][]byte) (err error) {
	for extension, data := range byExtension {
		file, openErr := os.OpenFile(stem+extension, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if openErr != nil {
			return openErr
		}
		defer func() {
			if err != nil {
				_ = os.Remove(file.Name())
			}
		}()
		_, err = file.Write(data)
		if err = errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	return nil
}
