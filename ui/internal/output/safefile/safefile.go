// Package safefile writes files that are either whole or absent. Descriptors,
// devices and pipes are opened once and written as they are.
package safefile

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A File is written under a temporary name and takes its place on Commit.
type File struct {
	*os.File
	path string // empty when there is no temporary file to rename or remove
}

// Create fails at once if the path could not be written, and stops waiting for a
// pipe's reader once ctx is done. The caller must call Discard, which does nothing
// after Commit.
func Create(ctx context.Context, path string) (*File, error) {
	t, err := locate(path)
	if err != nil {
		return nil, err
	}
	if !t.isStream() {
		return t.createBeside()
	}
	stream, err := t.openStream(ctx)
	if err != nil {
		return nil, err
	}
	return &File{File: stream}, nil
}

func (t target) createBeside() (*File, error) {
	mode := fs.FileMode(0o666)
	if t.info != nil {
		// A rename would replace even a file that is protected from writing.
		existing, err := os.OpenFile(t.path, os.O_WRONLY, 0)
		if err != nil {
			return nil, cause(err)
		}
		_ = existing.Close()
		mode = t.info.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(t.path), ".shufflescope-"+rand.Text()[:10]+".part")
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, cause(err)
	}
	if t.info != nil {
		keepOwner(file, t.info)
		_ = file.Chmod(mode) // to undo the umask; some file systems have no modes
	}
	return &File{file, t.path}, nil
}

// cause strips the paths from an error, as one may be the temporary one.
func cause(err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return pathErr.Err
	} else if linkErr := new(os.LinkError); errors.As(err, &linkErr) {
		return linkErr.Err
	}
	return err
}

// Write is that of os.File, without the temporary name in its errors.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.File.Write(data)
	return n, cause(err)
}

// Commit closes the file and puts it in place. If it is whole but cannot be put
// there, it is kept, and the error says where.
func (f *File) Commit() error {
	if f.path == "" {
		return cause(f.Close())
	}
	if _, err := os.Lstat(f.Name()); err != nil {
		return f.rescue(cause(err))
	}
	if err := cmp.Or(f.Sync(), f.Close()); err != nil {
		return cause(err)
	}
	path := f.path
	f.path = ""
	err := os.Rename(f.Name(), path)
	if err == nil {
		return nil
	}
	kept := filepath.Join(filepath.Dir(path), "shufflescope-"+rand.Text()[:10]+filepath.Ext(path))
	if os.Rename(f.Name(), kept) != nil {
		kept = f.Name()
	}
	return keptIn(kept, cause(err))
}

// rescue copies a file that is still open, but whose directory has gone.
func (f *File) rescue(why error) error {
	kept, err := os.CreateTemp("", "shufflescope-*"+filepath.Ext(f.path))
	if err != nil {
		return why
	}
	_, seekErr := f.Seek(0, io.SeekStart)
	_, err = io.Copy(kept, f.File)
	if cmp.Or(seekErr, err, kept.Close()) != nil {
		_ = os.Remove(kept.Name())
		return why
	}
	return keptIn(kept.Name(), why)
}

func keptIn(path string, why error) error {
	return fmt.Errorf("%w; the results are kept in %s", why, path)
}

// Discard removes what was not committed.
func (f *File) Discard() {
	_ = f.Close()
	if f.path != "" {
		_ = os.Remove(f.Name())
	}
}

// Check reports whether Create would succeed. It leaves nothing behind, and opens
// no descriptor, device or pipe.
func Check(path string) error {
	t, err := locate(path)
	if err != nil {
		return err
	}
	if t.isStream() {
		return t.checkStream()
	}
	file, err := t.createBeside()
	if err == nil {
		file.Discard()
	}
	return err
}

// Write creates or replaces a file, as Create does.
func Write(ctx context.Context, path string, data []byte) error {
	file, err := Create(ctx, path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(data); err != nil {
		return err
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
