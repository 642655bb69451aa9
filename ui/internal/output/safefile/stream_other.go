//go:build !unix

package safefile

import (
	"context"
	"io/fs"
	"os"
)

func (target) checkStream() error { return nil }

func (t target) openStream(context.Context) (*os.File, error) {
	file, err := os.OpenFile(t.path, os.O_WRONLY, 0)
	return file, cause(err)
}

func keepOwner(*os.File, fs.FileInfo) {}
