package ui_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers are the folders of the architecture page, from the top down.
var layers = []string{"view/", "view", "chrome", "stage", "input", "session", "output", "draw", "terminal"}

func layerOf(folder string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(folder, layer) })
}

func TestAFolderImportsOnlyFromThoseBelowIt(t *testing.T) {
	checked := 0
	err := filepath.WalkDir("internal", func(path string, entry fs.DirEntry, err error) error {
		folder := strings.TrimPrefix(filepath.ToSlash(path), "internal/")
		if err != nil || !entry.IsDir() || layerOf(folder) < 0 {
			return err
		}
		pkg, _ := build.ImportDir(path, 0) // a folder without Go files imports nothing
		for _, imported := range pkg.Imports {
			other, inUI := strings.CutPrefix(imported, "shufflescope/ui")
			if !inUI {
				continue
			}
			other = strings.TrimPrefix(other, "/internal/")
			checked++
			if layerOf(other) < max(1, layerOf(folder)) {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Errorf("%d imports checked: %v", checked, err)
	}
}
