// Package textfile is the one place where a user's file becomes text.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Read returns the text of a file, unpacked if it is gzip or bzip2, as Decode
// gives it. It refuses a file of more than limit bytes, before or after
// unpacking. Errors leave out the path, for the caller to add.
func Read(path string, limit int64) (Text, error) {
	file, err := os.Open(path)
	if err != nil {
		return Text{}, withoutPath(err)
	}
	defer func() { _ = file.Close() }()
	return ReadOpen(file, limit)
}

// ReadOpen is Read for what is left of an open file, which may be a pipe.
func ReadOpen(file *os.File, limit int64) (Text, error) {
	stored, err := rereadable(file, limit)
	if err != nil {
		return Text{}, withoutPath(err)
	}
	data, err := unpack(stored, limit)
	if err != nil {
		return Text{}, withoutPath(err)
	}
	return Decode(data)
}

// rereadable leaves a regular file on its disk, and takes a pipe into memory.
func rereadable(file *os.File, limit int64) (*io.SectionReader, error) {
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		if info.Size() > limit {
			return nil, fmt.Errorf("the file has %d bytes, over the limit of %d MiB", info.Size(), limit>>20)
		}
		if at, err := file.Seek(0, io.SeekCurrent); err == nil {
			return io.NewSectionReader(file, at, max(0, info.Size()-at)), nil
		}
	}
	var pieces [][]byte // joined only if they fit, which a growing buffer would not wait for
	for size := int64(0); size <= limit; {
		piece, err := io.ReadAll(io.LimitReader(file, 1<<20))
		if err != nil {
			return nil, err
		}
		pieces, size = append(pieces, piece), size+int64(len(piece))
		if len(piece) < 1<<20 && size <= limit {
			return io.NewSectionReader(bytes.NewReader(bytes.Join(pieces, nil)), 0, size), nil
		}
	}
	return nil, fmt.Errorf("the input is over the limit of %d MiB", limit>>20)
}

func withoutPath(err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}
